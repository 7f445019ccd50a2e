package dev.sfpc.render;

import static dev.sfpc.render.Samples.parallel;
import static dev.sfpc.render.Samples.sequence;
import static dev.sfpc.render.Samples.step;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sfpc.execute.Home;
import dev.sfpc.limits.Deadline;
import dev.sfpc.process.Invocation;
import dev.sfpc.process.Subprocess;
import dev.sfpc.render.script.ScriptCall;
import dev.sfpc.task.QualifiedName;
import dev.sfpc.task.Value;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs playbooks with the real ansible-playbook, every host on a local connection. */
class AnsibleIT {
  private static final String LOG = "echo \"$SFP_OBJECT $SFP_ACTION\" >> \"$SFP_HOME/log\"";

  private final ByteArrayOutputStream output = new ByteArrayOutputStream();
  private final Map<String, String> environment = new HashMap<>(System.getenv());
  private Home home;

  @BeforeEach
  void makeHome(@TempDir Path folder) throws IOException {
    home = new Home(Files.createDirectory(folder.resolve("my home")).toRealPath());
  }

  @Test
  void valuesReachTheScriptAsTheyAre() throws IOException {
    Path script =
        home.write(
            "modules/Box/set{{nope}}",
            "printf '%s\\0' \"$@\" \"$SFP_EFFECTS\" > \"$SFP_HOME/got\"");
    List<String> texts = new ArrayList<>(Samples.AWKWARD);
    texts.addAll(List.of(script.toString(), "\u00e9\ud83d\ude80", "ends with a newline\n"));
    PlannedStep plain = Samples.withTexts("xs[0].set{{nope}}", texts);
    PlannedStep step =
        new PlannedStep(
            plain.path(),
            plain.parameters(),
            Map.of(),
            plain.effect(),
            1,
            List.of("Box"),
            List.of());
    assertThat(play(sequence(step), "xs-0")).as(output::toString).isZero();
    assertThat(output.toString(StandardCharsets.UTF_8)).contains("TASK [xs[0].set{{nope}}]");
    texts.add(ScriptCall.of(step, "0").environment().get("SFP_EFFECTS"));
    assertThat(Files.readString(home.folder().resolve("got")).split("\0"))
        .containsExactlyElementsOf(texts);
  }

  @Test
  void stagesRunInOrderAndAFailureStopsEveryHost() throws IOException {
    for (String path : List.of("prepare", "a/go", "a/again", "b/go", "b/again")) {
      home.script(path, LOG);
    }
    home.script("a/fail", LOG + "; exit 1");
    StepGraph workflow =
        parallel(
            step("prepare"),
            step("a.fail", 0),
            step("b.go", 0),
            step("a.again", 0),
            step("b.again", 2));
    assertThat(play(workflow, "a", "b")).as(output::toString).isNotZero();
    assertThat(home.log())
        .startsWith("$ prepare")
        .containsExactlyInAnyOrder("$ prepare", "$.a fail", "$.b go");
  }

  @Test
  void anUnreachableHostStopsTheOthers() throws IOException {
    home.script("a/go", LOG);
    home.script("b/go", LOG);
    Path ssh = home.script("../ssh", "exit 255");
    String unreachable = "b ansible_connection=ssh ansible_ssh_executable=" + ssh.normalize();
    StepGraph workflow = parallel(step("a.go"), step("b.go"), step("a.go", 0));
    assertThat(play(workflow, "a", unreachable)).isNotZero();
    assertThat(home.log()).as(output::toString).containsExactly("$.a go");
  }

  @Test
  void nothingRunsIfAHostIsMissing() throws IOException {
    home.script("a/go", LOG);
    home.script("b/go", LOG);
    assertThat(play(sequence(step("a.go"), step("b.go")), "a")).isNotZero();
    assertThat(output.toString(StandardCharsets.UTF_8)).contains("and no group: b");
    assertThat(home.log()).isEmpty();
  }

  @Test
  void nothingRunsIfAScriptIsMissingOrOutside() throws IOException {
    home.script("a/go", LOG);
    Files.createSymbolicLink(home.folder().resolve("a/out"), home.script("../outside", LOG));
    assertThat(play(sequence(step("a.go"), step("a.out"), step("a.{{6*7}}")), "a")).isNotZero();
    assertThat(output.toString(StandardCharsets.UTF_8))
        .contains("a/out leads outside", "tried modules/a/{{6*7}}");
    assertThat(home.log()).isEmpty();
  }

  @Test
  void aHostCannotBeATemplate() {
    assertThatThrownBy(() -> Samples.print(sequence(step("{{x}}.go")), WorkflowFormat.ANSIBLE))
        .hasMessageContaining("cannot be in a playbook");
  }

  @Test
  void aHostIsItsBareNameAndNeverAPatternAlsoUnderNativeJinja() throws IOException {
    home = new Home(Files.createDirectory(home.folder().resolveSibling("it's mine")));
    environment.put("ANSIBLE_JINJA2_NATIVE", "1");
    home.script("modules/Box/go", "echo \"$SFP_OBJECT $1\" >> \"$SFP_HOME/log\"");
    List<String> names = List.of("web-01.example.com", "db/primary", "web*", "it's a,b");
    PlannedStep[] steps =
        names.stream()
            .map(
                name ->
                    new PlannedStep(
                        QualifiedName.ROOT.child(name).child("go"),
                        Map.of("p", new Value.Text("it's")),
                        Map.of(),
                        Map.of(),
                        1,
                        List.of("Box"),
                        List.of()))
            .toArray(PlannedStep[]::new);
    String[] hosts = names.stream().map(name -> '"' + name + '"').toArray(String[]::new);
    assertThat(play(parallel(steps), hosts)).as(output::toString).isZero();
    assertThat(home.log())
        .containsExactlyInAnyOrderElementsOf(
            names.stream().map(name -> "$." + name + " it's").toList());
  }

  @Test
  void hostsPastTheForksDoNotStartAfterAFailure() throws IOException {
    environment.put("ANSIBLE_FORKS", "2");
    String[] hosts = {"a", "b", "c", "d", "e"};
    for (String host : hosts) {
      home.script(host + "/go", LOG + "; [ $SFP_STEP != 0 ]");
    }
    PlannedStep[] steps =
        Stream.of(hosts).map(host -> step(host + ".go")).toArray(PlannedStep[]::new);
    assertThat(play(parallel(steps), hosts)).isNotZero();
    assertThat(home.log()).as(output::toString).containsExactlyInAnyOrder("$.a go", "$.b go");
  }

  private int play(StepGraph workflow, String... hosts) throws IOException {
    assumeTrue(Samples.isInstalled("ansible-playbook"));
    home.write("../playbook.yml", Samples.print(workflow, WorkflowFormat.ANSIBLE));
    home.write("../hosts", String.join("\n", hosts) + "\n[all:vars]\nansible_connection=local\n");
    Path folder = home.folder().getParent();
    environment.put("SFP_HOME", home.folder().toString());
    environment.put("ANSIBLE_CONFIG", home.write("../ansible.cfg", "[defaults]\n").toString());
    environment.put("LC_ALL", "C.UTF-8");
    environment.put("ANSIBLE_HOME", folder.resolve("ansible").toString());
    environment.put("ANSIBLE_REMOTE_TMP", folder.resolve("ansible").toString());
    Invocation command =
        new Invocation(
            List.of("ansible-playbook", "-i", "hosts", "playbook.yml"), folder, environment);
    return Subprocess.run(command, output, output, Deadline.after(Duration.ofMinutes(10)));
  }
}
