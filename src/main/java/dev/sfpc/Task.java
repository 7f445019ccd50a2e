package dev.sfpc;

import dev.sfpc.execute.WayBack;
import dev.sfpc.normalize.MovableTask;
import dev.sfpc.normalize.Normalized;
import dev.sfpc.pipeline.Loader;
import dev.sfpc.pipeline.Planner;
import dev.sfpc.render.json.SavedWorkflow;
import dev.sfpc.source.SourceFile;
import dev.sfpc.translators.fdr.FdrTask;
import dev.sfpc.translators.lifted.syntax.LiftedPddlWriter;
import dev.sfpc.translators.pddl.PddlWriter;
import dev.sfpc.translators.sas.SasWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A change to plan: an initial state, a goal, actions, and constraints that hold on the way. It is
 * loaded from one file, or from an initial and a goal file.
 */
public final class Task {
  private final Normalized normalized;
  private final @Nullable Supplier<MovableTask> movable;
  private final @Nullable WayBack wayBack;

  private Task(
      Normalized normalized, @Nullable Supplier<MovableTask> movable, @Nullable WayBack wayBack) {
    this.normalized = normalized;
    this.movable = movable;
    this.wayBack = wayBack;
  }

  /** A task that a run has posed, which no caller gets to hold. */
  static Task posed(dev.sfpc.task.PlanningTask task) {
    return new Task(new Normalized(task, List.of()), null, null);
  }

  static Task undoing(WayBack wayBack) {
    return new Task(
        new Normalized(wayBack.task().task(), wayBack.warnings()), wayBack::task, wayBack);
  }

  /**
   * Loads a task that is one file, with the default options.
   *
   * @throws InputException if it is faulty or unreadable
   */
  public static Task load(Path file) {
    return load(List.of(Input.file(file)), LoadOptions.defaults());
  }

  /**
   * Loads a task that is two files, with the default options.
   *
   * @throws InputException if either is faulty or unreadable
   */
  public static Task load(Path initial, Path goal) {
    return load(List.of(Input.file(initial), Input.file(goal)), LoadOptions.defaults());
  }

  /**
   * Loads a task.
   *
   * @param inputs the one file, or the initial and the goal file
   * @throws InputException if an input is faulty, or uses what cannot be planned
   * @throws IllegalArgumentException if there are not one or two inputs
   */
  public static Task load(List<Input> inputs, LoadOptions options) {
    List<SourceFile> files = oneOrTwo(inputs);
    Loader loader = options.loader();
    return new Task(Worker.call(() -> loader.task(files)), () -> loader.movable(files), null);
  }

  /**
   * Checks inputs as {@link #load} does, and also warns of actions that can never run and of goals
   * that no action can reach. A file that is only part of a task, such as one of schemas, passes.
   *
   * @return the warnings
   * @throws InputException if an input is faulty
   * @throws IllegalArgumentException if there are not one or two inputs
   */
  public static List<Diagnostic> check(List<Input> inputs, LoadOptions options) {
    List<SourceFile> files = oneOrTwo(inputs);
    Loader loader = options.loader();
    return Diagnostic.all(Worker.call(() -> loader.check(files)));
  }

  private static List<SourceFile> oneOrTwo(List<Input> inputs) {
    if (inputs.isEmpty() || inputs.size() > 2) {
      throw new IllegalArgumentException("a task is one input or two, not " + inputs.size());
    }
    return inputs.stream().map(Input::source).toList();
  }

  /** What loading found doubtful. */
  public List<Diagnostic> warnings() {
    return Diagnostic.all(normalized.warnings());
  }

  /**
   * Plans with the default options.
   *
   * @throws InputException if the task expands past a limit on size
   */
  public Outcome plan() {
    return plan(PlanOptions.defaults());
  }

  /**
   * Plans. With the built-in search, the same task and options always give the same workflow.
   *
   * @throws InputException if the task expands past a limit on size
   * @throws ToolException if Fast Downward was asked for, and failed
   */
  public Outcome plan(PlanOptions options) {
    return Outcome.of(
        options.start(),
        planner -> blame(planner.plan(internal(), options.backend()), options),
        this);
  }

  /** Where there is no way back, also says from which step on there was none. */
  private Planner.Result blame(Planner.Result result, PlanOptions options) {
    if (wayBack == null || !(result instanceof Planner.Impossible none)) {
      return result;
    }
    PlanOptions anyPlan = options.withOptimal(false).withParallel(false);
    return new Planner.Impossible(
        wayBack.explain(
            none.explanation(), task -> posed(task).plan(anyPlan) instanceof Outcome.NoPlan));
  }

  /**
   * Checks a workflow that was saved, edited or made elsewhere. Only the names, parameters and
   * order of its steps are trusted.
   */
  public Validation validate(Workflow workflow, WorkOptions options) {
    SavedWorkflow saved = workflow.saved();
    return Validation.of(
        Worker.call(() -> options.start(false).validate(internal(), saved)), this, saved.ids());
  }

  /**
   * Writes the task in SAS, version 3, as UTF-8.
   *
   * @throws InputException if the task expands past a limit on size; nothing is written then
   */
  public void writeSas(WorkOptions options, OutputStream out) throws IOException {
    FdrTask exported = encode(options);
    Worker.writeText(out, text -> SasWriter.write(exported, text));
  }

  /**
   * Writes the task in PDDL, as UTF-8: the whole domain and then the problem, so the two streams
   * may be one.
   *
   * @throws InputException if the task expands past a limit on size; nothing is written then
   */
  public void writePddl(WorkOptions options, OutputStream domain, OutputStream problem)
      throws IOException {
    FdrTask exported = encode(options);
    Worker.writeText(domain, text -> PddlWriter.writeDomain(exported, text));
    Worker.writeText(problem, text -> PddlWriter.writeProblem(exported, text));
  }

  /**
   * Writes the task as {@link #writePddl} does, but with a type for each schema and an action with
   * parameters for each procedure.
   *
   * @throws InputException at a construct that has no such form; nothing is written then
   */
  public void writeLiftedPddl(WorkOptions options, OutputStream domain, OutputStream problem)
      throws IOException {
    LiftedPddlWriter writer =
        Worker.call(() -> new LiftedPddlWriter(options.start(false).lift(internal())));
    Worker.writeText(domain, writer::writeDomain);
    Worker.writeText(problem, writer::writeProblem);
  }

  /**
   * Turns another planner's plan for any export into a checked workflow. There is no search, so the
   * options that steer one do not apply.
   *
   * @throws InputException if a line of the plan is unreadable, or names no exported operator
   */
  public Validation decode(Input plan, PlanOptions options) {
    return Validation.of(
        Worker.call(() -> options.start().decode(internal(), plan.source())), this, List.of());
  }

  private FdrTask encode(WorkOptions options) {
    return Worker.call(() -> options.start(false).encode(internal()));
  }

  MovableTask movable() {
    return Objects.requireNonNull(movable).get();
  }

  dev.sfpc.task.PlanningTask internal() {
    return normalized.task();
  }
}
