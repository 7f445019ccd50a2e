package dev.sfpc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.limits.SizeLimit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Data past a limit is refused by its count, before it can fill the memory. */
class LargeInputsTest {
  private static final String MODEL = "fixtures/objects/cluster.sfp";

  @TempDir Path folder;

  @Test
  void aListOfTooManyValuesIsRefused() throws IOException {
    Path state = write("state.json", "{\"a\":[" + "1,".repeat(SizeLimit.MEMBERS.most()) + "1]}");
    assertPast(SizeLimit.MEMBERS, "--check", "--state", state, MODEL);
  }

  @Test
  void aTableOfTooManyCellsIsRefused() throws IOException {
    String row = "vm" + ",1".repeat(1000) + "\n";
    Path table =
        write("vms.csv", "name,memory\n" + row.repeat(SizeLimit.MEMBERS.most() / 1000 + 1));
    assertPast(SizeLimit.MEMBERS, "--check", "--objects", "VM=" + table, MODEL);
  }

  @Test
  void aRowOfTooManyCellsIsRefused() throws IOException {
    Path table = write("vms.csv", "name,memory\nvm" + ",".repeat(SizeLimit.ROW_CELLS.most()));
    assertPast(SizeLimit.ROW_CELLS, "--check", "--objects", "VM=" + table, MODEL);
  }

  @Test
  void aPlanOfTooManyStepsIsRefused() throws IOException {
    Path plan = write("plan.txt", "(a)".repeat(SizeLimit.PLAN_STEPS.most() + 1));
    assertPast(SizeLimit.PLAN_STEPS, "--decode", plan, CommandRun.TASK);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static void assertPast(SizeLimit limit, Object... words) {
    assertThat(CommandRun.sfpc(words).exits(3).err()).contains(limit.template());
  }
}
