package dev.sfpc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.execute.Home;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The system is a folder with a file for each variable. */
class ClosedLoopTest {
  private static final String TASK =
      """
      schema Disk {
        mounted = true; wiped = false; label = "old"
        procedure unmount { condition { this.mounted }; effect { this.mounted = false } }
        procedure mount { condition { this.mounted = false }; effect { this.mounted = true } }
        procedure rename(to : String) { condition { this.mounted = false }; effect { this.label = to } }
        procedure wipe { condition { this.label = "new"; this.mounted = false }; effect { this.wiped = true } }
      }
      initial state { `sd.a` isa Disk }
      goal { `sd.a`.label = "new"; `sd.a`.wiped; `sd.a`.mounted }
      """;

  private Home home;
  private Path task;
  private Path plan;
  private String observe;

  @BeforeEach
  void makeSystem(@TempDir Path folder) throws IOException {
    home = new Home(folder);
    task = home.write("task.sfp", TASK);
    plan = folder.resolve("plan.json");
    Map.of("mounted", "true", "wiped", "false", "label", "old").forEach(this::set);
    Map<String, String> effects =
        Map.of(
            "unmount",
            "false > mounted",
            "mount",
            "true > mounted",
            "rename",
            "$1 > label",
            "wipe",
            "true > wiped");
    for (String action : effects.keySet()) {
      home.script(
          "modules/Disk/" + action,
          "[ ! -e fail-$SFP_ACTION ] && echo $SFP_ACTION >> log && echo " + effects.get(action));
    }
    Path observer =
        home.script(
            "look here",
            "cd \"$1\"; echo \"$SFP_VARIABLES\" >> asked; for v in mounted wiped label; do echo \"sd.a.$v: $(cat $v)\"; done");
    observe = "--observe='" + observer + "' \"" + folder + '"';
    sfpc("--plan", task, "-o", plan).exits(0);
  }

  @Test
  void theObserverGivesTheStartAndIsToldEachStepsVariables() throws IOException {
    set("label", "new");
    assertThat(sfpc("--plan", "--format=text", observe, task).exits(0).out()).contains("3 steps");
    assertThat(sfpc("--emit=state", observe, task).exits(0).out()).contains("\"new\"");
    sfpc("--solve-execute", observe, task).exits(0);
    assertThat(home.log()).containsExactly("unmount", "wipe", "mount");
    assertThat(Files.readAllLines(home.folder().resolve("asked"))).contains("", "sd.a.wiped");
  }

  @Test
  void aWorkflowThatNoLongerFitsIsInvalidUnlessItMayBePlannedAgain() throws IOException {
    set("mounted", "false");
    sfpc("--validate", plan, observe, task).exits(1);
    sfpc("--execute", plan, observe, task).exits(1);
    assertThat(sfpc("--execute", plan, observe, "--replan=1", task).exits(0).err())
        .contains("Drift", "1 new plan");
    assertThat(home.log()).containsExactly("rename", "wipe", "mount");
  }

  @Test
  void aWorkflowThatNeverFittedIsNotReplaced() throws IOException {
    home.write("plan.json", Files.readString(plan).replace(".unmount", ".mount"));
    sfpc("--execute", plan, observe, "--replan=1", task).exits(1);
  }

  @Test
  void driftExitsWith5AndResumesWithANewPlan() throws IOException {
    home.script("modules/Disk/rename", "echo $1 > label; echo true > mounted");
    assertThat(sfpc("--execute", plan, observe, task).exits(5).err())
        .contains("`sd.a`.mounted: expected false, saw true");
    sfpc("--execute", plan, observe, "--resume", task).exits(5);
    sfpc("--execute", plan, observe, "--resume", "--replan=1", "--optimal", task).exits(0);
    assertThat(home.log()).containsExactly("unmount", "unmount", "wipe", "mount");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      value = {
        "sh -c 'echo denied >&2; exit 7' | 5 | exited with 7",
        "no-such-observer | 5 | cannot be started",
        "echo '{\"sd.a\": 1}' | 3 | <observed>:1:",
        "true | 3 | <observed>",
        "echo $HOME; true | 3 | $HOME; true",
        "echo 'open | 2 | never closed"
      })
  void anObserverThatFailsAtTheStartLetsNothingRun(String command, int status, String message)
      throws IOException {
    assertThat(sfpc("--execute", plan, "--observe", command, task).exits(status).err())
        .contains(message);
    assertThat(home.log()).isEmpty();
  }

  @Test
  void aRunThatWasNotObservedResumesObserved() throws IOException {
    Path failing = home.write("fail-wipe", "");
    sfpc("--execute", plan).exits(5);
    Files.delete(failing);
    sfpc("--execute", plan, "--resume", observe, task).exits(0);
    assertThat(home.log()).containsExactly("unmount", "rename", "wipe", "mount");
  }

  @ParameterizedTest
  @CsvSource({"y, 0, 4", "' YES ', 0, 4", "n, 130, 0", "'', 130, 0"})
  void confirmShowsThePlanAndAsks(String answer, int status, int steps) throws IOException {
    CommandRun.Result result =
        run().reading(answer).with("--solve-execute", "--confirm", "-q", task);
    assertThat(result.exits(status).err()).contains("rename(to = \"new\")", "Run this workflow?");
    assertThat(home.log()).hasSize(steps);
  }

  @ParameterizedTest
  @ValueSource(strings = {"journal", "observer", "observed run"})
  void aRunIsRolledBackFromWhereItStands(String source) throws IOException {
    home.write("fail-wipe", "");
    Path back = home.folder().resolve("back.json");
    sfpc("--execute", plan, source.equals("observed run") ? observe : "-q", task).exits(5);
    if (source.equals("observer")) {
      Files.delete(home.folder().resolve("plan.json.journal"));
    }
    sfpc("--rollback", plan, source.equals("observer") ? observe : "-q", task, "-o", back).exits(0);
    sfpc("--validate", back, "--rollback", plan, observe, task).exits(0);
    sfpc("--validate", plan, "--rollback", plan, observe, task).exits(1);
    sfpc("--execute", back, "--rollback", plan, observe, task).exits(0);
    assertThat(home.log()).containsExactly("unmount", "rename", "rename", "mount");
    assertThat(home.folder().resolve("label")).hasContent("old");
  }

  @Test
  void theStepThatCannotBeUndoneIsNamed() {
    assertThat(sfpc("--rollback", plan, task).exits(3).err()).contains("no run to roll back");
    sfpc("--solve-execute", task).exits(0);
    String named = "no way back: step 2 `sd.a`.wipe cannot be undone";
    assertThat(sfpc("--rollback", home.folder().resolve("task.sfp.journal"), task).exits(1).err())
        .contains(named);
    assertThat(sfpc("--rollback", plan, observe, task).exits(1).err()).contains(named);
  }

  @Test
  void aRunThatWasRolledBackIsNotResumedBlind() throws IOException {
    Path failing = home.write("fail-wipe", "");
    Path back = home.folder().resolve("back.json");
    sfpc("--execute", plan).exits(5);
    Files.delete(failing);
    sfpc("--rollback", plan, task, "-o", back).exits(0);
    sfpc("--execute", back, "--rollback", plan, "--dry-run", task).exits(0);
    sfpc("--execute", plan, "--resume", "--dry-run").exits(0);
    sfpc("--execute", back, "--rollback", plan, task).exits(0);

    assertThat(sfpc("--execute", plan, "--resume", task).exits(3).err()).contains("rolled back");
    assertThat(sfpc("--rollback", plan, task).exits(0).err()).contains("rolled back");
    assertThat(home.folder().resolve("wiped")).content().startsWith("false");
    sfpc("--execute", plan, "--resume", observe, "--replan=1", task).exits(0);
    assertThat(home.folder().resolve("label")).content().startsWith("new");
  }

  @Test
  void aStepInDoubtMustBeDecidedForARollback() throws IOException {
    sfpc("--execute", plan).exits(0);
    Path journal = home.folder().resolve("plan.json.journal");
    Files.write(
        journal,
        Files.readAllLines(journal).stream()
            .takeWhile(line -> !line.startsWith("{\"event\":\"done\",\"step\":2"))
            .toList());
    assertThat(sfpc("--rollback", plan, task).exits(3).err())
        .contains("step 2 `sd.a`.wipe is in doubt");
    sfpc("--rollback", plan, "--in-doubt=skip", task).exits(1);
    assertThat(sfpc("--rollback", plan, "--in-doubt=retry", "--format=text", task).exits(0).out())
        .contains("2 steps");
  }

  @ParameterizedTest
  @CsvSource({
    "--solve-execute --replan 1 t, needs --observe",
    "--execute p --observe x, none is given",
    "--execute p --optimal t, needs --replan",
    "--solve-execute --confirm -, standard input",
    "--execute p --retries -1, from 0 up",
    "--validate p --journal j t, needs --rollback",
    "--rollback p, no file"
  })
  void aFlagThatCannotWorkIsRefused(String words, String message) {
    assertThat(run().with((Object[]) words.split(" ")).exits(2).err()).contains(message);
  }

  private void set(String variable, String value) {
    try {
      home.write(variable, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private CommandRun run() {
    return new CommandRun().setting("SFP_HOME", home.folder());
  }

  private CommandRun.Result sfpc(Object... words) {
    return run().with(words);
  }
}
