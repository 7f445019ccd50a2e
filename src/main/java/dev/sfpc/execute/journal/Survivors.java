package dev.sfpc.execute.journal;

import dev.sfpc.process.Subprocess;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the script of a step that is still running although the run that started it is dead. */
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

  /** The process id of the script that the entry is about, if it has not ended. */
  public static Optional<Long> find(History.Entry entry) {
    Matcher detail = DETAIL.matcher(entry.detail());
    if (entry.event() == Event.RUNNING && detail.matches()) {
      long since = Long.parseLong(detail.group(3));
      return ProcessHandle.of(Long.parseLong(detail.group(2)))
          .filter(process -> !Subprocess.hasEnded(process))
          .filter(
              process ->
                  Math.abs(started(process) - since) <= START_TOLERANCE_MILLIS
                      || carries(process, detail.group(1)))
          .map(ProcessHandle::pid);
    } else if (entry.event() == Event.STARTED) {
      // The run may have died between starting the script and recording its id.
      return ProcessHandle.allProcesses()
          .filter(process -> carries(process, entry.detail()))
          .map(ProcessHandle::pid)
          .min(Long::compare);
    }
    return Optional.empty();
  }

  private static long started(ProcessHandle process) {
    return process.info().startInstant().map(Instant::toEpochMilli).orElse(0L);
  }

  private static boolean carries(ProcessHandle process, String mark) {
    try {
      Path variables = Path.of("/proc", Long.toString(process.pid()), "environ");
      return Files.readString(variables, StandardCharsets.ISO_8859_1)
          .contains(MARK + "=" + mark + "\0");
    } catch (IOException goneOrNotOursOrNotLinux) {
      return false;
    }
  }
}
