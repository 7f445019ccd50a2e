package dev.sfpc.cli;

import static dev.sfpc.cli.CommandRun.sfpc;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.Input;
import dev.sfpc.LoadOptions;
import dev.sfpc.Reference;
import dev.sfpc.Specification;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ObjectsTest {
  private static final String MODEL = "fixtures/objects/cluster.sfp";
  private static final String INVENTORY = "fixtures/objects/inventory.yaml";
  private static final String HOSTS = "Host=fixtures/objects/hosts.csv";
  private static final String WRITTEN =
      """
      include "fixtures/objects/cluster.sfp"
      `node-01.example.com` isa Host { rack = "a" }
      `node-02.example.com` isa Host { rack = "b"; patched = true }
      `db/primary` isa VM { host = `node-01.example.com`; memory = 40; tags = ("prod", "sql") }
      `10.0.0.7` isa VM { host = `node-02.example.com` }
      """;
  private static final String TYPED =
      """
      enum Role { web, db }
      schema Host {
        name = ""; role = Role.web; load: float = 0; up = false; peer: *Host = null;
        copy := load;
        def start { effect { this.up = true; } }
      }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"--emit=state", "--emit=sas", "--emit=pddl", "--plan", "-p", "--check"})
  void everyModeGivesWhatItDoesForTheSameObjectsInSfp(String mode) {
    assertThat(sfpc(mode, "--objects", INVENTORY, MODEL).exits(0).out().replaceAll(", from .*", ""))
        .isEqualTo(
            new CommandRun().reading(WRITTEN).with(mode, "-").out().replaceAll(", from .*", ""));
  }

  @Test
  void thePrintedSpecificationHasTheObjects() {
    String written = new CommandRun().reading(WRITTEN).with("-").out();
    String objects =
        written.substring(written.indexOf("\"node-01.example.com\":"), written.lastIndexOf('}'));
    assertThat(sfpc("--objects", INVENTORY, MODEL).exits(0).out())
        .contains(objects, "\"memory\":40");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,host,memory,tags\ndb/primary,node-01.example.com,40,sql\u00A0;\u00A0prod\n10.0.0.7,node-02.example.com",
        "\uFEFFsep=;\r\nMachines, by name;;\r\n\r\n Host ;NAME;Memory;Tags;\r\n"
            + "node-01.example.com;db/primary;40,0;\"sql\r\nprod\";\r\n;;;;\r\nnode-02.example.com;10.0.0.7;;;\r\n# the end",
        "name\thost\tmemory\ttags\n\"db/primary\"\t node-01.example.com\t040\t['sql', \"prod\"]\n"
            + "name\thost\tmemory\ttags\n10.0.0.7\tnode-02.example.com\t8\t[]\n",
        "{\"db/primary\": {\"host\": \"node-01.example.com\", \"memory\": 40, \"tags\": [\"sql\", \"prod\"]},"
            + " \"10.0.0.7\": {\"host\": \"$.`node-02.example.com`\"}}",
        "- {name: db/primary, host: node-01.example.com, memory: 40, tags: [sql, prod]}\n- name: 10.0.0.7\n  host: node-02.example.com"
      })
  void standardInputTakesEachFormatAsPeopleSaveIt(String machines) {
    assertThat(
            new CommandRun()
                .reading(machines)
                .with("--emit=state", "--objects", HOSTS, "--objects", "VM=-", MODEL)
                .exits(0))
        .isEqualTo(sfpc("--emit=state", "--objects", INVENTORY, MODEL));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
          VM=v.csv | Title~~name,memory~a,lots    | v.csv:4:3: error: expected int for 'a.memory' | in row 4, column 2 (memory)
          VM=v.csv | name;memory~a;1.000          | found the string "1.000"          | in row 2, column 2
          VM=v.csv | name,memry~a,1               | has no attribute 'memry'          | did you mean 'memory'
          VM=v.csv | name,memry~a,                | has no attribute 'memry'          | in row 1, column 2
          VM=v.csv | name,host~a,node-1.example.com | there is no object              | did you mean 'node-01.example.com'
          VM=v.csv | name,host~a,a                | expected *Host                    | of type VM
          VM=v.csv | name,memory~a,1~a,2          | 'a' is given twice                | v.csv:2
          VM=v.csv | name~node-01.example.com     | is given twice                    | hosts.csv:2
          VM=v.csv | name,memory,Memory~a,1,2     | two columns for 'memory'          | column 3
          VM=v.csv | name,memory~a,1,2            | in no column                      | in row 2, column 3
          VM=v.csv | name,memory~,1               | has no name                       | in row 2, column 1
          VM=v.csv | name,memory~a,1~Saved today  | this row has one cell             | in row 3
          VM=v.csv | name,memory~"a,1             | never closed                      | v.csv:2:1
          VM=v.csv | id,memory~a,1                | has a column 'name'               | v.csv:1:1
          v.csv    | name,memory~a,1              | which schema                      | --objects Host=
          Vm=v.csv | name,memory~a,1              | no schema 'Vm'                    | did you mean 'VM'
          v.yaml   | VM:~  a: {}~Disk:~  b: {}    | v.yaml:3:1                        | no schema 'Disk'
          v.yaml   | VM: 3                        | expected the objects of VM        | v.yaml:1:5
          v.json   | [1]                          | maps each schema                  | SCHEMA=FILE
          v.json   | {"VM": {"Host": {}}}         | 'Host' is given twice             | cluster.sfp:2
          """)
  void aFaultHasItsPlace(String argument, String text, String first, String second)
      throws IOException {
    String name = argument.substring(argument.indexOf('=') + 1);
    Path file = write(name, text.replace('~', '\n'));
    assertThat(
            sfpc(
                    "--plan",
                    "--objects",
                    HOSTS,
                    "--objects",
                    argument.replace(name, file.toString()),
                    MODEL)
                .exits(3)
                .err())
        .contains(first, second);
  }

  @Test
  void aStateFileIsLaidOverTheObjects() throws IOException {
    Path state = write("now.yaml", "db/primary.host: node-02.example.com\n10.0.0.7: {memory: 1}");
    assertThat(sfpc("--plan", "--objects", INVENTORY, "--state", state, MODEL).exits(0).out())
        .contains("\"total\":1", "$.`node-01.example.com`.patch");
  }

  @Test
  void aTypedPairNamesTheObjectsAndLinksCopyTheirValues() throws IOException {
    Path hosts = write("hosts.csv", "Name;Role;Load;Peer\n7;db;0,5;own\nweb1;;2;7\n");
    Path initial =
        write(
            "initial.sfp",
            TYPED
                + "main { first isa Host { } own := first; twin := web1; role = web1.peer.role; }");
    Path goal =
        write("goal.sfp", "main { web1 { up = true; } global if web1.up; then web1.peer.up; }");
    assertThat(sfpc("--emit=state", "--objects", "Host=" + hosts, initial).exits(0).out())
        .contains(
            "\"twin\":{\"name\":\"web1\",\"role\":\"$.Role.web\",\"load\":2,\"up\":false,\"peer\":\"$.`7`\",\"copy\":2}",
            "\"role\":\"$.Role.db\",\"7\":{\"name\":\"7\",\"role\":\"$.Role.db\",\"load\":0.5,\"up\":false,\"peer\":\"$.own\"");
    assertThat(
            sfpc("--plan", "--format=text", "--objects", "Host=" + hosts, initial, goal)
                .exits(0)
                .out())
        .containsSubsequence("0. `7`.start", "1. web1.start", "2 steps");
  }

  @Test
  void objectsBesideADesiredConfigurationAreNoGoals() throws IOException {
    Path desired =
        write(
            "desired.sfp",
            TYPED + "main { app isa Host { up = true; } global if app.up; then db.up; }");
    Path objects = write("objects.yaml", "Host:\n  db:");
    assertThat(
            sfpc(
                    "--plan",
                    "--format=text",
                    "--objects",
                    objects,
                    "--state",
                    write("now.yaml", "app.up: no"),
                    desired)
                .exits(0)
                .out())
        .containsSubsequence("0. db.start", "1. app.start", "2 steps");
  }

  @Test
  void anAttributeThatStartsAsNullTakesAnObject() throws IOException {
    Path model =
        write(
            "m.sfp",
            "schema S { next = null; up = false; sub go { effect { this.up = true } } }\ngoal { a.next.up }");
    assertThat(
            sfpc("--plan", "--objects", write("o.yaml", "S: {a: {next: b}, b: {}}"), model)
                .exits(0)
                .out())
        .contains("$.b.go");
  }

  @Test
  void theApiLoadsALargeTable() {
    int rows = 100_000;
    StringBuilder table = new StringBuilder("name,next\n");
    for (int i = 0; i < rows; i++) {
      table.append("n.").append(i).append(",n.").append((i + 1) % rows).append('\n');
    }
    LoadOptions options =
        LoadOptions.defaults().withObjects("Node", Input.text("nodes.csv", table.toString()));
    assertThat(
            Specification.load(Input.text("m.sfp", "schema Node { next isref Node }"), options)
                .values())
        .hasSize(rows)
        .containsEntry("n.99999", Map.of("next", new Reference("`n.0`")));
  }

  @Test
  void wrongUsageIsRefused() {
    for (List<String> words :
        List.of(
            List.of("--objects", "=x", MODEL),
            List.of("--objects", "VM=-", "-"),
            List.of("--objects", INVENTORY, "-o", INVENTORY, MODEL))) {
      assertThat(sfpc(words.toArray()).status()).as("%s", words).isEqualTo(2);
    }
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void planningWarnsOfAForgottenOrEmptyInventory() {
    String warning = "cluster.sfp:16:8: warning: the task has no objects";
    assertThat(sfpc("--plan", MODEL).exits(0).err()).contains(warning, "--objects");
    assertThat(
            new CommandRun()
                .reading("[]")
                .with("--plan", "--objects", "Host=-", MODEL)
                .exits(0)
                .err())
        .contains(warning);
    assertThat(sfpc("--plan", "--objects", HOSTS, MODEL).exits(0).err()).isEmpty();
    assertThat(sfpc("--check", MODEL).exits(0).err()).isEmpty();
  }
}
