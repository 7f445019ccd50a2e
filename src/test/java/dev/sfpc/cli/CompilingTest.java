package dev.sfpc.cli;

import static dev.sfpc.cli.CommandRun.GOAL;
import static dev.sfpc.cli.CommandRun.INITIAL;
import static dev.sfpc.cli.CommandRun.TASK;
import static dev.sfpc.cli.CommandRun.sfpc;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompilingTest {
  private static final String BROKEN_GLOBAL = "main {\n  a = 1;\n  global { a = 2; }\n}\n";

  @TempDir Path folder;

  @Test
  void printsJsonByDefault() {
    CommandRun.Result result = sfpc(INITIAL).exits(0);
    assertThat(result.out()).startsWith("{").contains("\"east\"").hasLineCount(1);
    assertThat(result.err()).isEmpty();
    assertThat(sfpc("--emit", "json", INITIAL)).isEqualTo(result);
  }

  @Test
  void printsPrettyJsonAndYaml() {
    assertThat(sfpc("-r", TASK).exits(0).out()).startsWith("{\n  \"");
    assertThat(sfpc("-y", TASK).exits(0).out()).contains("\ninitial:\n");
  }

  @Test
  void printsTheRootOnRequest() {
    assertThat(sfpc(INITIAL).out()).doesNotContain("\"main\"");
    assertThat(sfpc("-m", INITIAL).exits(0).out()).contains("\"main\"");
  }

  @Test
  void refusesAFalseGlobalConstraintUnlessToldNotTo() {
    CommandRun.Result refused = new CommandRun().reading(BROKEN_GLOBAL).with("-").exits(3);
    assertThat(refused.err()).startsWith("<stdin>:3:").contains("is false", "-g");
    assertThat(refused.out()).isEmpty();
    assertThat(new CommandRun().reading(BROKEN_GLOBAL).with("-g", "-").exits(0).out())
        .contains("\"a\":1");
  }

  @Test
  void printsValuesWithObservedOnesLaidOver() {
    assertThat(sfpc("--emit", "state", TASK).exits(0).out()).contains("{\"group\":\"$.blue\"}");
    CommandRun.Result observed =
        new CommandRun()
            .reading("http.group: $.green")
            .with("--emit", "state", "--state", "-", TASK);
    assertThat(observed.exits(0).out()).contains("\"http\":{\"group\":\"$.green\"}");
  }

  @Test
  void checksSilently() {
    CommandRun.Result silence = new CommandRun.Result(0, "", "");
    assertThat(sfpc("--check", TASK)).isEqualTo(silence);
    assertThat(sfpc("--check", INITIAL, GOAL)).isEqualTo(silence);
    assertThat(sfpc("--check", "fixtures/examples/cloud-move/model.sfp")).isEqualTo(silence);
  }

  @Test
  void warnsUnlessQuiet() {
    assertThat(new CommandRun().reading(CommandRun.IMPOSSIBLE).with("--check", "-").exits(0).err())
        .startsWith("<stdin>:2:8: warning: ");
    assertThat(
            new CommandRun()
                .reading(CommandRun.IMPOSSIBLE)
                .with("--check", "-q", "-")
                .exits(0)
                .err())
        .isEmpty();
  }

  @Test
  void checksOnlySyntaxOnRequest() {
    String undefined = "main { a isa Missing { } }";
    new CommandRun().reading(undefined).with("-x", TASK, INITIAL, "-").exits(0);
    new CommandRun().reading(undefined).with("--check", "-").exits(3);
    new CommandRun().reading("main { a = ; }").with("--check", "-x", "-").exits(3);
  }

  @Test
  void listsTypes() {
    assertThat(sfpc("-t", INITIAL).exits(0).out()).containsPattern("pool.paused.*bool");
  }

  @Test
  void showsThePlaceTheLineAndACaret() {
    String err = new CommandRun().reading("main {\n  a = ;\n}").with("-").exits(3).err();
    assertThat(err).startsWith("<stdin>:2:7: error: ").contains("  2 |   a = ;\n    |       ^");
  }

  @Test
  void colorsOnlyATerminalThatWantsIt() {
    assertThat(sfpc("missing.sfp").exits(3).err()).contains("missing.sfp").doesNotContain("\u001b");
    assertThat(new CommandRun().onTerminal().with("missing.sfp").err()).contains("\u001b[1;31m");
    assertThat(new CommandRun().onTerminal().setting("NO_COLOR", 1).with("missing.sfp").err())
        .doesNotContain("\u001b[1");
    assertThat(new CommandRun().onTerminal().setting("TERM", "dumb").with("missing.sfp").err())
        .doesNotContain("\u001b");
  }

  @Test
  void obeysTheChosenDialect() {
    sfpc("--dialect", "classic", TASK).exits(0);
    sfpc("--dialect", "typed", TASK).exits(3);
  }

  @Test
  void findsIncludesInTheLibraryFolders() throws IOException {
    Files.writeString(folder.resolve("base.sfp"), "web { port = 80 }");
    new CommandRun().reading("include \"base.sfp\"").with("-").exits(3);
    CommandRun run = new CommandRun().setting("SFP_LIB", "nowhere" + File.pathSeparator + folder);
    assertThat(run.reading("include \"base.sfp\"").with("-").exits(0).out()).contains("80");
  }

  @Test
  void exportsSasUnderEverySpelling() {
    CommandRun.Result sas = sfpc("--emit", "sas", INITIAL, GOAL).exits(0);
    assertThat(sas.out()).startsWith("begin_version\n3\n");
    assertThat(sfpc("-f", INITIAL, GOAL)).isEqualTo(sas);
    assertThat(sfpc("-d", INITIAL, GOAL)).isEqualTo(sas);
  }

  @Test
  void exportsPddlToAFolderOrInOneStream() throws IOException {
    Path made = folder.resolve("new/pddl");
    sfpc("--emit", "pddl", "-o", made, TASK).exits(0);
    String domain = Files.readString(made.resolve("domain.pddl"));
    String problem = Files.readString(made.resolve("problem.pddl"));
    assertThat(domain).contains("(define (domain");
    assertThat(problem).contains("(define (problem");
    assertThat(made.toFile().list()).hasSize(2);
    assertThat(sfpc("--emit", "pddl", TASK).out()).isEqualTo(domain + problem);
  }
}
