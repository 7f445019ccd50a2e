package dev.sfpc;

import static java.util.Objects.requireNonNull;

import dev.sfpc.execute.AttemptHandler;
import dev.sfpc.execute.ClosedLoop;
import dev.sfpc.execute.ExecutionOptions;
import dev.sfpc.execute.ExecutionReport;
import dev.sfpc.execute.Executor;
import dev.sfpc.execute.Scripts;
import dev.sfpc.execute.WayBack;
import dev.sfpc.execute.journal.JournalPlace;
import dev.sfpc.render.json.SavedWorkflow;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Runs workflows, by scripts or by a Java handler. By default it runs one step at a time, with no
 * time limit and no journal, and takes a step to be done when its handler returns. After a failure
 * it starts nothing new.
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

  private record Observation(Task task, StateObserver observer) {}

  /** Changed only between its copying and its publication in a final field. */
  private static final class RunSettings {
    int jobs = 1;
    Duration stepTimeout = Duration.ZERO;
    @Nullable JournalPlace journal;
    Start start = Start.FRESH;
    Monitor monitor = new Monitor() {};
    int retries;
    @Nullable Observation observation;
    int replans;
    PlanOptions planning = PlanOptions.defaults();
    @Nullable Predicate<Workflow> approval;
    @Nullable Path undoes;
  }

  private final Function<RunAdapter, AttemptHandler> handlers;
  private final RunSettings settings;

  private Runner(Function<RunAdapter, AttemptHandler> handlers, RunSettings settings) {
    this.handlers = handlers;
    this.settings = settings;
  }

  /** Hands each step to {@code handler}. */
  public static Runner of(StepHandler handler) {
    requireNonNull(handler);
    return new Runner(adapter -> adapter.handling(handler), new RunSettings());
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
    return new Runner(adapter -> scripts, new RunSettings());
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

  /**
   * Tries a failed step again, up to this many times, after pauses that double.
   *
   * @throws IllegalArgumentException if it is negative
   */
  public Runner withRetries(int times) {
    return with(copy -> copy.retries = notNegative(times));
  }

  /**
   * Watches the real system. A step is done only when its effects show, and the run only when the
   * goal does. If what is seen breaks a global constraint of {@code task}, or the rest of the
   * workflow, nothing more starts.
   */
  public Runner withObserver(Task task, StateObserver observer) {
    return with(
        copy -> copy.observation = new Observation(requireNonNull(task), requireNonNull(observer)));
  }

  /**
   * On drift, plans again from what is there and goes on, up to this many times. It needs {@link
   * #withObserver}. A new plan is parallel if the workflow was, whatever {@code options} say.
   *
   * @throws IllegalArgumentException if {@code times} is negative
   */
  public Runner withReplanning(int times, PlanOptions options) {
    return with(
        copy -> {
          copy.replans = notNegative(times);
          copy.planning = requireNonNull(options);
        });
  }

  /**
   * Shows {@code approval} the steps that are to run, and each new plan, and stops if it says no.
   */
  public Runner withApproval(Predicate<Workflow> approval) {
    return with(copy -> copy.approval = requireNonNull(approval));
  }

  /**
   * Says that the workflow to run is a {@linkplain #rollback way back} from the run in this
   * journal. Before the first step that is noted there, and only an observed run can then resume
   * it.
   */
  public Runner withRollbackOf(Path journal) {
    return with(copy -> copy.undoes = requireNonNull(journal));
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
   * @throws ToolException before any step runs, if the observer fails while a run is resumed
   */
  public RunResult run(Workflow workflow) {
    RunAdapter adapter = new RunAdapter(workflow, settings.monitor);
    ExecutionReport report =
        Worker.callToEnd(
            () ->
                Executor.run(
                    workflow.saved().workflow(),
                    handlers.apply(adapter),
                    options(workflow, adapter),
                    adapter));
    return new RunResult(adapter.workflow(), report);
  }

  /**
   * Makes the checks of {@link #run}, changes nothing, and says what would run, a line each.
   *
   * @throws InputException if {@link #run} would
   */
  public List<String> dryRun(Workflow workflow) {
    RunAdapter adapter = new RunAdapter(workflow, settings.monitor);
    return Worker.call(
        () ->
            Executor.dryRun(
                workflow.saved().workflow(), handlers.apply(adapter), options(workflow, adapter)));
  }

  /**
   * The task of undoing a run of {@code workflow}: from where the run stands, back to where it
   * began, under the same global constraints. If {@code task} was {@linkplain
   * LoadOptions#withObserver loaded with an observer}, that tells where the run stands; otherwise
   * the journal does. Where the result has no plan, the reason names the step that cannot be
   * undone.
   *
   * @throws InputException if the journal is needed and is missing, is of another workflow, or has
   *     a step in doubt for which the {@link Start} does not decide
   */
  public Task rollback(Task task, Workflow workflow) {
    SavedWorkflow saved = workflow.saved();
    return Task.undoing(
        Worker.call(
            () ->
                new WayBack(
                    task.movable(),
                    saved.workflow(),
                    saved.ids(),
                    journal().orElse(null),
                    inDoubt())));
  }

  private Runner with(Consumer<RunSettings> change) {
    RunSettings copy = new RunSettings();
    copy.jobs = settings.jobs;
    copy.stepTimeout = settings.stepTimeout;
    copy.journal = settings.journal;
    copy.start = settings.start;
    copy.monitor = settings.monitor;
    copy.retries = settings.retries;
    copy.observation = settings.observation;
    copy.replans = settings.replans;
    copy.planning = settings.planning;
    copy.approval = settings.approval;
    copy.undoes = settings.undoes;
    change.accept(copy);
    return new Runner(handlers, copy);
  }

  private ExecutionOptions options(Workflow workflow, RunAdapter adapter) {
    Predicate<Workflow> approval = settings.approval;
    return new ExecutionOptions(
        settings.jobs,
        settings.stepTimeout.isZero() ? null : settings.stepTimeout,
        settings.journal,
        switch (settings.start) {
          case FRESH -> ExecutionOptions.StartMode.FRESH;
          case RESTART -> ExecutionOptions.StartMode.RESTART;
          case RESUME, RESUME_RETRY_IN_DOUBT, RESUME_SKIP_IN_DOUBT ->
              ExecutionOptions.StartMode.RESUME;
        },
        inDoubt(),
        workflow.saved().ids(),
        settings.retries,
        loop(),
        approval == null ? null : adapter.asking(approval),
        settings.undoes);
  }

  private ExecutionOptions.InDoubt inDoubt() {
    return switch (settings.start) {
      case RESUME_RETRY_IN_DOUBT -> ExecutionOptions.InDoubt.RETRY;
      case RESUME_SKIP_IN_DOUBT -> ExecutionOptions.InDoubt.SKIP;
      case FRESH, RESUME, RESTART -> ExecutionOptions.InDoubt.ASK;
    };
  }

  private @Nullable ClosedLoop loop() {
    Observation observation = settings.observation;
    if (observation != null) {
      return new ClosedLoop(
          observation.task().movable(),
          new ObserverSource(observation.observer()),
          settings.replans,
          this::replan);
    } else if (settings.replans > 0) {
      throw new IllegalStateException("planning again needs an observer");
    }
    return null;
  }

  private dev.sfpc.workflow.StepGraph replan(dev.sfpc.task.PlanningTask task, boolean parallel) {
    try {
      Outcome outcome = Task.posed(task).plan(settings.planning.withParallel(parallel));
      if (outcome instanceof Outcome.Planned planned) {
        return planned.workflow().saved().workflow();
      }
      throw new ClosedLoop.NoNewPlan(
          outcome instanceof Outcome.GaveUp gaveUp
              ? new LimitException(gaveUp.limit(), List.of()).getMessage() + "; a plan may exist"
              : outcome.toString());
    } catch (SfpException e) {
      throw new ClosedLoop.NoNewPlan(String.valueOf(e.getMessage()));
    }
  }

  private static int notNegative(int times) {
    if (times < 0) {
      throw new IllegalArgumentException("a negative number of times: " + times);
    }
    return times;
  }
}
