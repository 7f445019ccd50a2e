package dev.sfpc.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Looks at processes that a test started. */
public final class Processes {
  private Processes() {}

  /** False also for a process that has ended but that no parent has collected. */
  public static boolean isRunning(long pid) {
    try {
      return !Files.readString(Path.of("/proc/" + pid + "/stat")).contains(") Z ");
    } catch (IOException goneOrNotLinux) {
      return ProcessHandle.of(pid).isPresent();
    }
  }
}
