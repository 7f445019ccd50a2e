package dev.sfpc.normalize;

import dev.sfpc.normalize.bind.Binder;
import dev.sfpc.normalize.bind.Setting;
import dev.sfpc.normalize.evaluate.Evaluator;
import dev.sfpc.normalize.evaluate.References;
import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Model;
import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.normalize.model.Report;
import dev.sfpc.normalize.state.Observations;
import dev.sfpc.normalize.task.Requirement;
import dev.sfpc.normalize.task.Task;
import dev.sfpc.parse.tree.Specification;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.SourceFile;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The entry to this stage. Every method throws {@link BadInput} with all the errors that it found.
 */
public final class Normalizer {
  private final @Nullable SourceFile observed;
  private final boolean checking;
  private final Report report = new Report();

  private Normalizer(@Nullable SourceFile observed, boolean checking) {
    this.observed = observed;
    this.checking = checking;
  }

  /**
   * The task of one file, or of an initial file and a goal file.
   *
   * @param observedState values to lay over the initial state; if the only file holds just a
   *     configuration, they are the start and that file is the goal
   */
  public static Normalized task(List<Specification> oneOrTwo, @Nullable SourceFile observedState) {
    Normalizer normalizer = new Normalizer(observedState, false);
    return normalizer.run(() -> normalizer.taskOf(oneOrTwo));
  }

  /**
   * As {@link #task}, but for files that need not be a whole task. It also looks into the actions
   * that no object has, and only warns of what is sound but cannot be planned.
   */
  public static Normalized check(List<Specification> oneOrTwo, @Nullable SourceFile observedState) {
    Normalizer normalizer = new Normalizer(observedState, true);
    return normalizer.run(() -> normalizer.taskOf(oneOrTwo));
  }

  /** Whether the files say where to start and where to end, so that there is something to plan. */
  public static boolean isTask(List<Specification> oneOrTwo, @Nullable SourceFile observedState) {
    return oneOrTwo.size() == 2 || observedState != null || holdsTask(oneOrTwo.get(0));
  }

  /** The values of a file alone, as a task with no action and no requirement. */
  public static Normalized state(Specification specification, @Nullable SourceFile observedState) {
    Normalizer normalizer = new Normalizer(observedState, false);
    return normalizer.run(
        () -> {
          Model model = normalizer.evaluate(specification);
          normalizer.observe(model, normalizer.resolve(model, model), true);
          return Entities.taskOf(model, List.of());
        });
  }

  /**
   * The values and the global constraints of a file that can be printed, as a task with no action.
   * Their paths are not checked: one that names nothing leads nowhere.
   */
  public static Task constraints(Specification specification) {
    Report muted = Report.muted();
    Model model = Evaluator.evaluate(specification, Evaluator.Top.MAIN_OR_FILE, muted);
    References.forPrinting(model, muted).resolveAll();
    Setting setting = new Setting(model, List.of(model), false, muted);
    return Binder.requirements(Entities.taskOf(model, List.of()), setting);
  }

  private Normalized run(Supplier<Task> passes) {
    Task task = report.guard(passes);
    return new Normalized(task, report.finish());
  }

  private Task taskOf(List<Specification> files) {
    Model initial = evaluate(files.get(0));
    References references = resolve(initial, initial);
    boolean isDesired = files.size() == 1 && observed != null && !holdsTask(files.get(0));
    List<Requirement> goals = isDesired ? GoalValues.of(initial, references) : List.of();
    observe(initial, references, !isDesired);
    List<Model> models = List.of(initial);
    if (files.size() == 2) {
      Model goal = evaluateGoal(files.get(1), initial);
      goals = GoalValues.of(goal, resolve(goal, initial));
      GoalFile.merge(goal, initial, report);
      models = List.of(goal, initial);
    }
    Binder.Result bound =
        Binder.bind(
            Entities.taskOf(initial, goals), new Setting(initial, models, checking, report));
    if (isDesired && observed != null) {
      report.stopOnErrors();
      Leftovers.unobserved(initial, bound.changeable().get(), observed, report);
    }
    if (!checking && !isTask(files, observed)) {
      report.stopOnErrors();
      report.error(NormalizeMessage.NO_GOAL, initial.state().at());
      report.stopOnErrors();
    }
    Leftovers.openValues(initial, checking, report);
    models.forEach(model -> Leftovers.outsideState(model, report));
    return bound.task();
  }

  private Model evaluate(Specification file) {
    return Evaluator.evaluate(
        file, checking ? Evaluator.Top.MAIN_IF_ANY : Evaluator.Top.MAIN, report);
  }

  private Model evaluateGoal(Specification file, Model initial) {
    Model goal = evaluate(file);
    if (goal.isTyped() != initial.isTyped()) {
      report.error(NormalizeMessage.TWO_DIALECTS, goal.root().at());
      report.stopOnErrors();
    }
    return goal;
  }

  private References resolve(Model model, Model initial) {
    References references = References.forTask(model, initial, report);
    references.resolveAll();
    return references;
  }

  /** Lays the observed values over a model; data references follow them if {@code follow}. */
  private void observe(Model model, References references, boolean follow) {
    if (observed != null) {
      report.stopOnErrors();
      Observations.apply(observed, model, references, report);
      if (follow) {
        model.attributes().forEach(Attribute::reset);
        references.resolveAll();
      }
    }
  }

  /** Whether a file is more than a configuration: a classic one with an initial state or a goal. */
  private static boolean holdsTask(Specification file) {
    return file.statements().stream()
        .anyMatch(
            statement ->
                statement instanceof Statement.Goal
                    || (statement instanceof Statement.State state
                        && state.name().toString().equals(Model.INITIAL)));
  }
}
