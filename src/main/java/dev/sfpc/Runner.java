package dev.sfpc;

import static java.util.Objects.requireNonNull;

import dev.sfpc.execute.AttemptHandler;
import dev.sfpc.execute.ExecutionListener;
import dev.sfpc.execute.ExecutionOptions;
import dev.sfpc.execute.Executor;
import dev.sfpc.execute.Scripts;
import dev.sfpc.execute.StepContext;
import dev.sfpc.execute.StepStatus;
import dev.sfpc.execute.journal.JournalPlace;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs workflows, by scripts or by a Java handler. By default it runs one step at a time, with no
 * time limit and no journal. After a failure it starts nothing new.
 */
public final class Runner {
  /** What to do about the journal of an earlier run. */
  public enum Start {
    /** Replace it if that run finished, and refuse to run if not. This is the default. */
    FRESH,
    /** Go on after its finished steps, and retry a failed one. Refuse if a step is in doubt. */
    RESUME,
    /** Resume, and run again the steps that may or may not have run. */
    RESUME_RETRY_IN_DOUBT,
    /** Resume, and count as done the steps that may or may not have run. */
    RESUME_SKIP_IN_DOUBT,
    /** Discard it, and run every step. */
    RESTART
  }

  /** Changed only between its copying and its publication in a final field. */
  private static final class Settings {
    int jobs = 1;
    Duration stepTimeout = Duration.ZERO;
    @Nullable JournalPlace journal;
    Start start = Start.FRESH;
    Monitor monitor = new Monitor() {};
  }

  private final Function<Workflow, AttemptHandler> handlers;
  private final Settings settings;

  private Runner(Function<Workflow, AttemptHandler> handlers, Settings settings) {
    this.handlers = handlers;
    this.settings = settings;
  }

  /** Hands each step to {@code handler}. */
  public static Runner of(StepHandler handler) {
    requireNonNull(handler);
    return new Runner(
        workflow -> attempt -> handler.run(workflow.step(attempt.step().index())), new Settings());
  }

  /**
   * Runs a script for each step, as the command does.
   *
   * @param home the folder that holds the scripts and in which they run, like {@code SFP_HOME}
   * @param environment what the scripts inherit, such as {@link System#getenv()}
   * @throws InputException if {@code home} is not a folder
   */
  public static Runner scripts(Path home, Map<String, String> environment) {
    Scripts scripts = Worker.call(() -> new Scripts(home, environment));
    return new Runner(workflow -> scripts, new Settings());
  }

  /**
   * Runs up to this many steps of a parallel workflow side by side.
   *
   * @throws IllegalArgumentException if it is less than 1
   */
  public Runner withJobs(int jobs) {
    if (jobs < 1) {
      throw new IllegalArgumentException("jobs must be at least 1, not " + jobs);
    }
    return with(copy -> copy.jobs = jobs);
  }

  /**
   * Fails a step that takes longer than this; zero for never.
   *
   * @throws IllegalArgumentException if it is negative
   */
  public Runner withStepTimeout(Duration timeout) {
    return with(copy -> copy.stepTimeout = WorkOptions.notNegative(timeout));
  }

  /** Records the run in a file, before and after each step, so that it can be resumed. */
  public Runner withJournal(Path journal, Start start) {
    return withJournal(new JournalPlace(requireNonNull(journal), ""), start);
  }

  /**
   * Records the run where the command does, which {@link #journal} then tells: in {@code folder},
   * under the name of the last of {@code sources}. Runs from different sources never share a
   * journal.
   *
   * @param sources the file of the workflow, or the files that it is planned from
   * @throws IllegalArgumentException if there is no source
   * @throws InputException if another run of this process holds the journal of that name
   */
  public Runner withJournalIn(Path folder, List<Path> sources, Start start) {
    if (sources.isEmpty()) {
      throw new IllegalArgumentException("a journal is named after a source, and none is given");
    }
    return withJournal(Worker.call(() -> JournalPlace.in(folder, sources)), start);
  }

  /** The file in which the run is recorded. */
  public Optional<Path> journal() {
    return Optional.ofNullable(settings.journal).map(JournalPlace::path);
  }

  private Runner withJournal(JournalPlace place, Start start) {
    return with(
        copy -> {
          copy.journal = place;
          copy.start = requireNonNull(start);
        });
  }

  /** Reports steps, their output and progress to {@code monitor}. */
  public Runner withMonitor(Monitor monitor) {
    return with(copy -> copy.monitor = requireNonNull(monitor));
  }

  /**
   * Runs the workflow as it is; {@link Task#validate} checks one first. An interrupt stops the
   * steps, and the result then says how far they got.
   *
   * @throws InputException before any step runs, if a script is missing or the journal forbids it
   */
  public RunResult run(Workflow workflow) {
    ExecutionListener listener = new Listener(workflow, settings.monitor);
    return new RunResult(
        workflow,
        Worker.callToEnd(
            () ->
                Executor.run(
                    workflow.saved().workflow(),
                    handlers.apply(workflow),
                    options(workflow),
                    listener)));
  }

  /**
   * Makes the checks of {@link #run}, changes nothing, and says what would run, a line each.
   *
   * @throws InputException if {@link #run} would
   */
  public List<String> dryRun(Workflow workflow) {
    return Worker.call(
        () ->
            Executor.dryRun(
                workflow.saved().workflow(), handlers.apply(workflow), options(workflow)));
  }

  private Runner with(Consumer<Settings> change) {
    Settings copy = new Settings();
    copy.jobs = settings.jobs;
    copy.stepTimeout = settings.stepTimeout;
    copy.journal = settings.journal;
    copy.start = settings.start;
    copy.monitor = settings.monitor;
    change.accept(copy);
    return new Runner(handlers, copy);
  }

  private ExecutionOptions options(Workflow workflow) {
    return new ExecutionOptions(
        settings.jobs,
        settings.stepTimeout.isZero() ? null : settings.stepTimeout,
        settings.journal,
        switch (settings.start) {
          case FRESH -> ExecutionOptions.Start.FRESH;
          case RESTART -> ExecutionOptions.Start.RESTART;
          case RESUME, RESUME_RETRY_IN_DOUBT, RESUME_SKIP_IN_DOUBT -> ExecutionOptions.Start.RESUME;
        },
        switch (settings.start) {
          case RESUME_RETRY_IN_DOUBT -> ExecutionOptions.InDoubt.RETRY;
          case RESUME_SKIP_IN_DOUBT -> ExecutionOptions.InDoubt.SKIP;
          case FRESH, RESUME, RESTART -> ExecutionOptions.InDoubt.ASK;
        },
        workflow.saved().ids());
  }

  private record Listener(Workflow workflow, Monitor monitor) implements ExecutionListener {
    @Override
    public void notice(String line) {
      monitor.note(line);
    }

    @Override
    public void started(StepContext step) {
      monitor.stepStarted(workflow.step(step.index()));
    }

    @Override
    public void output(StepContext step, List<String> lines) {
      monitor.stepPrintedLines(workflow.step(step.index()), lines);
    }

    @Override
    public void ended(StepContext step, StepStatus result, int done, int total) {
      monitor.stepEnded(new StepResult(workflow.step(step.index()), result));
      monitor.progress("steps done", done, total);
    }
  }
}
