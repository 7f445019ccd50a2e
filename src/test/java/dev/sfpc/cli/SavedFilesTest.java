package dev.sfpc.cli;

import static dev.sfpc.cli.CommandRun.sfpc;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that release 1.0 wrote still open, whole. They are never written again. */
class SavedFilesTest {
  private static final Path SAVED = Path.of("fixtures/saved-by-1.0");
  private static final Path INITIAL = SAVED.resolve("initial.sfp");
  private static final Path GOAL = SAVED.resolve("goal.sfp");

  @ParameterizedTest
  @CsvSource({"plan.json, json", "actions.json, actions"})
  void aWorkflowIsPrintedAsItWasReadAndIsValid(String name, String format) {
    Path file = SAVED.resolve(name);
    CommandRun.Result converted = sfpc("--convert", file, "--format", format).exits(0);
    assertThat(file).hasContent(converted.out());
    assertThat(converted.err()).isEmpty();
    assertThat(sfpc("--validate", file, INITIAL, GOAL).exits(0).out()).contains("4 steps, cost 5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"state.json", "state.yaml"})
  void aStateFileGivesEveryValue(String name) {
    assertThat(SAVED.resolve("state.json"))
        .hasContent(
            sfpc("--emit", "state", "--state", SAVED.resolve(name), INITIAL).exits(0).out());
  }

  @Test
  void aJournalResumesUnderItsOldName(@TempDir Path home) throws IOException {
    Files.copy(SAVED.resolve("plan.json.journal"), home.resolve("plan.json.journal"));
    for (String script : List.of("Server/start", "Server/announce", "Server/stop", "Proxy/aim")) {
      Path file = home.resolve("modules").resolve(script);
      Files.createDirectories(file.getParent());
      Files.writeString(file, "echo $SFP_ACTION >> log\n");
    }
    CommandRun.Result result =
        new CommandRun()
            .setting("SFP_HOME", home)
            .with("--execute", SAVED.resolve("plan.json"), "--resume", INITIAL, GOAL);
    assertThat(result.exits(0).err()).contains("does not say which file its run came from");
    assertThat(home.resolve("log")).hasContent("aim\nstop");
  }
}
