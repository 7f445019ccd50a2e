package dev.sfpc.execute.journal;

import dev.sfpc.process.Subprocess;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the processes that an attempt at a step has left running. */
public final class Survivors {
  /** The variable through which a script, and all that it starts, carries its attempt's mark. */
  public static final String MARK = "SFP_ATTEMPT";

  // A start time is worked out from the time of boot, which moves when the clock is set.
  private static final long START_TOLERANCE_MILLIS = 3_000;
  private static final Pattern DETAIL = Pattern.compile("(\\S+) pid (\\d{1,18}) since (\\d{1,18})");

  private Survivors() {}

  /** The detail of {@link Event#RUNNING}. Ids are reused, so the start time goes with the id. */
  public static String describe(String mark, ProcessHandle script) {
    return mark + " pid " + script.pid() + " since " + started(script);
  }

  /**
   * The process id of an attempt's script, if it has not ended.
   *
   * @param attempt the detail of its {@link Event#RUNNING}, or else of its {@link Event#STARTED}
   */
  public static Optional<Long> script(String attempt) {
    Matcher detail = DETAIL.matcher(attempt);
    if (!detail.matches()) {
      // The run may have died between starting the script and recording its id.
      return first(process -> carries(process, attempt));
    }
    long since = Long.parseLong(detail.group(3));
    return ProcessHandle.of(Long.parseLong(detail.group(2)))
        .filter(process -> !Subprocess.hasEnded(process))
        .filter(
            process ->
                Math.abs(started(process) - since) <= START_TOLERANCE_MILLIS
                    || carries(process, detail.group(1)))
        .map(ProcessHandle::pid);
  }

  /** The same for its script or anything that the script started. */
  public static Optional<Long> any(String attempt) {
    Optional<Long> script = script(attempt);
    Matcher detail = DETAIL.matcher(attempt);
    if (script.isPresent() || !detail.matches()) {
      return script;
    }
    long pid = Long.parseLong(detail.group(2));
    // The id names another session if it has been given out again, or the machine has restarted.
    long boot = ProcessHandle.of(1).map(Survivors::started).orElse(0L);
    boolean sameSession =
        ProcessHandle.of(pid).filter(process -> !Subprocess.hasEnded(process)).isEmpty()
            && boot <= Long.parseLong(detail.group(3));
    return first(
        process ->
            carries(process, detail.group(1))
                || (sameSession && Subprocess.isInSessionOf(pid, process)));
  }

  private static Optional<Long> first(Predicate<ProcessHandle> belongs) {
    return ProcessHandle.allProcesses()
        .filter(process -> belongs.test(process) && !Subprocess.hasEnded(process))
        .map(ProcessHandle::pid)
        .min(Long::compare);
  }

  private static long started(ProcessHandle process) {
    return process.info().startInstant().map(Instant::toEpochMilli).orElse(0L);
  }

  private static boolean carries(ProcessHandle process, String mark) {
    try {
      Path variables = Path.of("/proc", Long.toString(process.pid()), "environ");
      return !mark.isEmpty()
          && Files.readString(variables, StandardCharsets.ISO_8859_1)
              .contains(MARK + "=" + mark + "\0");
    } catch (IOException goneOrNotOursOrNotLinux) {
      return false;
    }
  }
}
