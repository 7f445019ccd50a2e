package dev.sfpc.process;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/** A process and all that it started: its descendants and, on Linux, the rest of its session. */
final class ProcessFamily {
  private static final Duration GRACE = Duration.ofSeconds(2);
  private static final Duration PAUSE = Duration.ofMillis(10);

  // Positions in /proc/PID/stat, counted from after the program's name.
  private static final int STATE = 0;
  private static final int SESSION = 3;

  private final ProcessHandle root;
  private final Set<ProcessHandle> members = new LinkedHashSet<>();

  ProcessFamily(ProcessHandle root) {
    this.root = root;
    members.add(root);
  }

  /** Asks every member to end, then kills those that do not. An interrupt does not cut it short. */
  synchronized void end() {
    boolean interrupted = Thread.interrupted();
    refresh();
    members.forEach(ProcessHandle::destroy);
    long start = System.nanoTime();
    // A process stuck in the kernel cannot be killed, so the wait has an end.
    while (!members.isEmpty() && System.nanoTime() - start < 3 * GRACE.toNanos()) {
      if (System.nanoTime() - start > GRACE.toNanos()) {
        members.forEach(ProcessHandle::destroyForcibly);
      }
      LockSupport.parkNanos(PAUSE.toNanos());
      interrupted |= Thread.interrupted();
      refresh();
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void refresh() {
    ProcessHandle.allProcesses()
        .filter(process -> isInSession(root.pid(), process))
        .forEach(members::add);
    members.removeIf(ProcessFamily::hasEnded);
    for (ProcessHandle member : List.copyOf(members)) {
      if (member.parent().filter(members::contains).isEmpty()) {
        member.descendants().filter(child -> !hasEnded(child)).forEach(members::add);
      }
    }
  }

  static boolean isInSession(long leader, ProcessHandle process) {
    return status(process, SESSION).equals(Long.toString(leader));
  }

  static boolean hasEnded(ProcessHandle process) {
    return !process.isAlive() || status(process, STATE).equals("Z");
  }

  /** One field of the kernel's record of a process; empty where there is none. */
  private static String status(ProcessHandle process, int field) {
    try {
      Path file = Path.of("/proc", Long.toString(process.pid()), "stat");
      String line = Files.readString(file, StandardCharsets.ISO_8859_1);
      String[] fields = line.substring(line.lastIndexOf(')') + 1).strip().split(" ", field + 2);
      return field < fields.length ? fields[field] : "";
    } catch (IOException goneOrNotLinux) {
      return "";
    }
  }
}
