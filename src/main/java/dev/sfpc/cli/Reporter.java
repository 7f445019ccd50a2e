package dev.sfpc.cli;

import dev.sfpc.Diagnostic;
import dev.sfpc.Monitor;
import dev.sfpc.Step;
import dev.sfpc.StepResult;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Everything that goes to standard error. A failure to write there is not the run's failure. */
final class Reporter implements Monitor {
  private static final long FIRST_PROGRESS_NANOS = 1_000_000_000;
  private static final long PROGRESS_INTERVAL_NANOS = 100_000_000;
  private static final String ERASE_LINE = "\r\u001b[K";

  private final PrintStream err;
  private final boolean isTerminal;
  private final boolean color;
  private final boolean quiet;
  private final boolean verbose;
  private final boolean stats;
  private final boolean showsProgress;
  private final long startNanos = System.nanoTime();
  private long nextProgressNanos = FIRST_PROGRESS_NANOS;
  private boolean progressShown;

  /** Where a run stands. Steps take long, so this is drawn again below each line of theirs. */
  private String runStatus = "";

  Reporter(Surroundings surroundings, Set<Flag> flags) {
    err = new PrintStream(surroundings.err(), false, StandardCharsets.UTF_8);
    isTerminal = surroundings.errIsTerminal();
    color = isTerminal && surroundings.takesColor();
    quiet = flags.contains(Flag.QUIET);
    verbose = flags.contains(Flag.VERBOSE);
    stats = flags.contains(Flag.STATS);
    showsProgress = surroundings.errIsTerminal() && surroundings.takesControlCodes() && !quiet;
  }

  /** Prints text whatever the flags say. */
  synchronized void say(String text) {
    clearProgress();
    err.print(text + "\n");
  }

  synchronized void ask(String question) {
    clearProgress();
    err.print(question);
    err.flush();
  }

  /** A terminal has shown the line break of the answer. */
  void endQuestion() {
    if (!isTerminal) {
      say("");
    }
  }

  void error(String message) {
    say("sfpc: " + (color ? "\u001b[1;31merror:\u001b[0m " : "error: ") + tame(message));
  }

  void show(Diagnostic diagnostic) {
    say(diagnostic.render(color));
  }

  /** Shows the errors, and the warnings unless asked to be quiet. */
  void report(List<Diagnostic> diagnostics) {
    for (Diagnostic diagnostic : diagnostics) {
      if (!quiet || diagnostic.severity() == Diagnostic.Severity.ERROR) {
        show(diagnostic);
      }
    }
  }

  void fault(Throwable fault) {
    error("this is a fault in sfpc, not in your input; please report it with what follows");
    fault.printStackTrace(err);
  }

  synchronized void clearProgress() {
    if (progressShown) {
      err.print(ERASE_LINE);
      progressShown = false;
    }
  }

  @Override
  public void note(String text) {
    if (!quiet) {
      say(text);
    }
  }

  @Override
  public void stageStarted(String stage) {
    if (verbose) {
      say("sfpc: stage " + stage);
    }
    progress(stage, 0, 0);
  }

  @Override
  public void stageFinished(String stage, Duration time, Map<String, Long> sizes) {
    clearProgress();
    if (stats) {
      StringBuilder line = new StringBuilder();
      line.append(String.format(Locale.ROOT, "%-12s%7d ms", stage, time.toMillis()));
      sizes.forEach((name, size) -> line.append("  ").append(name).append('=').append(size));
      say(line.toString());
    }
  }

  @Override
  public void progress(String activity, long done, long total) {
    if (showsProgress) {
      draw(activity, done, total);
    }
  }

  private synchronized void draw(String activity, long done, long total) {
    long elapsed = System.nanoTime() - startNanos;
    if (elapsed >= (progressShown ? nextProgressNanos : FIRST_PROGRESS_NANOS)) {
      String count = total > 0 ? ": " + done + " of " + total : done > 0 ? ": " + done : "";
      err.print(ERASE_LINE + activity + count + " (" + elapsed / 1_000_000_000 + " s)");
      progressShown = true;
      nextProgressNanos = elapsed + PROGRESS_INTERVAL_NANOS;
    }
  }

  @Override
  public synchronized void runProgress(int done, int total, Optional<Duration> timeLeft) {
    runStatus =
        "steps done: "
            + done
            + " of "
            + total
            + timeLeft
                .filter(left -> done < total)
                .map(left -> ", about " + roughly(left) + " left")
                .orElse("");
    drawRun();
  }

  private synchronized void drawRun() {
    if (showsProgress && !runStatus.isEmpty()) {
      err.print(ERASE_LINE + runStatus);
      progressShown = true;
    }
  }

  private static String roughly(Duration time) {
    long seconds = Math.max(1, time.plusMillis(500).toSeconds());
    long minutes = (seconds + 30) / 60;
    return seconds < 90
        ? seconds + " s"
        : minutes < 90 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
  }

  @Override
  public void stepStarted(Step step) {
    note(label(step) + " started");
    drawRun();
  }

  @Override
  public synchronized void stepPrintedLines(Step step, List<String> lines) {
    String label = label(step) + " | ";
    StringBuilder text = new StringBuilder();
    for (String line : lines) {
      text.append(label).append(line).append('\n');
    }
    clearProgress();
    err.writeBytes(text.toString().getBytes(StandardCharsets.UTF_8));
    drawRun();
  }

  @Override
  public void stepEnded(StepResult result) {
    String state = result.state().name().toLowerCase(Locale.ROOT).replace('_', ' ');
    note(
        label(result.step())
            + " "
            + state
            + (result.reason().isEmpty() ? "" : ": " + result.reason()));
  }

  private static String label(Step step) {
    return "[" + tame(step.id()) + " " + step + "]";
  }

  /** Arguments and file names may hold control codes, which must not reach a terminal. */
  private static String tame(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\n]]", "?");
  }
}
