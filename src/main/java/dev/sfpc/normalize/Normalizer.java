package dev.sfpc.normalize;

import dev.sfpc.normalize.bind.Binder;
import dev.sfpc.normalize.evaluate.FileEvaluator;
import dev.sfpc.normalize.evaluate.References;
import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Model;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.normalize.model.Report;
import dev.sfpc.normalize.names.Setting;
import dev.sfpc.normalize.state.InitialData;
import dev.sfpc.normalize.state.Inventory;
import dev.sfpc.normalize.state.ObjectFile;
import dev.sfpc.normalize.state.Observations;
import dev.sfpc.parse.tree.ParsedFile;
import dev.sfpc.parse.tree.SourceDialect;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Requirement;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The entry to this stage. Every method throws {@link BadInput} with all the errors that it found.
 */
public final class Normalizer {
  /** A task with the model of its initial state, and what its actions can change there. */
  record BoundTask(PlanningTask task, Model initial, Predicate<Node> changeable) {}

  private final List<SourceFile> states;
  private final List<ObjectFile> objects;
  private final boolean checking;
  private final Consumer<Model> adjustStart;
  private final Report report = new Report();

  private Normalizer(InitialData data, boolean checking, Consumer<Model> adjustStart) {
    this.objects = data.objects();
    this.states = data.states();
    this.checking = checking;
    this.adjustStart = adjustStart;
  }

  /**
   * The task of one file, or of an initial file and a goal file.
   *
   * @param observedState values to lay over the initial state; if the only file holds just a
   *     configuration, they are the start and that file is the goal
   */
  public static Normalized task(List<ParsedFile> oneOrTwo, @Nullable SourceFile observedState) {
    return task(oneOrTwo, InitialData.of(observedState), false);
  }

  /**
   * The same, with any data.
   *
   * @param checking whether the files need not be a whole task. It then also looks into the actions
   *     that no object has, and only warns of what is sound but cannot be planned.
   */
  public static Normalized task(List<ParsedFile> oneOrTwo, InitialData data, boolean checking) {
    Normalizer normalizer = new Normalizer(data, checking, model -> {});
    return normalizer.run(() -> normalizer.taskOf(oneOrTwo).task());
  }

  /**
   * The task, whose initial state {@code adjustStart} may change before anything is bound to it.
   */
  static BoundTask bound(List<ParsedFile> oneOrTwo, InitialData data, Consumer<Model> adjustStart) {
    Normalizer normalizer = new Normalizer(data, false, adjustStart);
    BoundTask bound = normalizer.report.guard(() -> normalizer.taskOf(oneOrTwo));
    normalizer.report.stopOnErrors();
    return bound;
  }

  /** Whether the files say where to start and where to end, so that there is something to plan. */
  public static boolean isTask(List<ParsedFile> oneOrTwo, InitialData data) {
    return oneOrTwo.size() == 2 || !data.states().isEmpty() || holdsTask(oneOrTwo.get(0));
  }

  /** The values of a file alone, as a task with no action and no requirement. */
  public static Normalized state(ParsedFile specification, InitialData data) {
    Normalizer normalizer = new Normalizer(data, false, model -> {});
    return normalizer.run(() -> Entities.taskOf(normalizer.start(specification)));
  }

  /**
   * The values and the global constraints of a file that can be printed, as a task with no action.
   * Their paths are not checked: one that names nothing leads nowhere.
   */
  public static PlanningTask constraints(ParsedFile specification, List<ObjectFile> objects) {
    Report muted = Report.muted();
    Model model = Inventory.evaluate(specification, FileEvaluator.Top.MAIN_OR_FILE, objects, muted);
    References.forPrinting(model, muted).resolveAll();
    Setting setting = new Setting(model, List.of(model), false, muted);
    return Binder.requirements(() -> Entities.taskOf(model), setting);
  }

  private Normalized run(Supplier<PlanningTask> passes) {
    PlanningTask task = report.guard(passes);
    return new Normalized(task, report.finish());
  }

  private BoundTask taskOf(List<ParsedFile> files) {
    if (files.size() == 2) {
      return twoFiles(files.get(0), files.get(1));
    } else if (holdsTask(files.get(0))
        && (states.isEmpty() || files.get(0).dialect() == SourceDialect.CLASSIC)) {
      return bind(List.of(start(files.get(0))), List.of());
    }
    return states.isEmpty() ? noTask(files.get(0)) : desired(files.get(0));
  }

  private BoundTask twoFiles(ParsedFile initialFile, ParsedFile goalFile) {
    if (initialFile.dialect() != goalFile.dialect()) {
      throw new BadInput(NormalizeMessage.TWO_DIALECTS.error(new Span(goalFile.file(), 0, 0)));
    }
    Model initial = start(initialFile);
    Model goal = FileEvaluator.evaluate(goalFile, FileEvaluator.Top.MAIN, report);
    List<Requirement> goals = GoalValues.of(goal, resolve(goal, initial), member -> true);
    GoalFile.merge(goal, initial, report);
    return bind(List.of(goal, initial), goals);
  }

  /** The file is the goal, and its values stand in for what the state omits and nothing changes. */
  private BoundTask desired(ParsedFile file) {
    Model model = Inventory.evaluate(file, FileEvaluator.Top.MAIN, objects, report);
    References references = resolve(model, model);
    Predicate<Node> isDesired = member -> !Inventory.holds(objects, member);
    List<Requirement> goals = GoalValues.of(model, references, isDesired);
    states.forEach(state -> Observations.apply(state, model, references, report));
    // What refers to a free variable had no desired value until that one was observed.
    model.attributes().stream()
        .filter(attribute -> references.freeTermOf(attribute) != null)
        .forEach(Attribute::reset);
    references.resolveAll();
    BoundTask bound = bind(List.of(model), goals);
    Leftovers.unobserved(model, bound.changeable().and(isDesired), states.get(states.size() - 1));
    return bound;
  }

  private BoundTask noTask(ParsedFile file) {
    FileEvaluator.Top top = checking ? FileEvaluator.Top.MAIN_IF_ANY : FileEvaluator.Top.MAIN;
    Model model = Inventory.evaluate(file, top, objects, report);
    resolve(model, model);
    if (!checking) {
      report.stopOnErrors();
      throw new BadInput(NormalizeMessage.NO_GOAL.problem(true, model.state().at()));
    }
    return bind(List.of(model), List.of());
  }

  /** The model of an initial state. Its data references follow the values that were observed. */
  private Model start(ParsedFile file) {
    Model model = Inventory.evaluate(file, FileEvaluator.Top.MAIN, objects, report);
    References references = resolve(model, model);
    if (!states.isEmpty()) {
      states.forEach(state -> Observations.apply(state, model, references, report));
      model.attributes().forEach(Attribute::reset);
      references.resolveAll();
    }
    return model;
  }

  /** Takes the goal file, if there is one, and then the file that gives the state. */
  private BoundTask bind(List<Model> files, List<Requirement> goals) {
    Model initial = files.get(files.size() - 1);
    adjustStart.accept(initial);
    Leftovers.openValues(initial, checking, report);
    files.forEach(file -> Leftovers.outsideState(file, report));
    Setting setting = new Setting(initial, files, checking, report);
    Binder.BinderResult bound = Binder.bind(() -> Entities.taskOf(initial), goals, setting);
    files.forEach(file -> Leftovers.strayPlacements(file, report));
    Leftovers.namedAsValues(initial, report);
    if (!checking) {
      Leftovers.noObjects(bound.task(), report);
    }
    return new BoundTask(bound.task(), initial, bound.changeable());
  }

  private References resolve(Model model, Model initial) {
    References references = References.forTask(model, initial, report);
    references.resolveAll();
    return references;
  }

  /** Whether a file is more than a configuration: one with an initial state or a goal. */
  private static boolean holdsTask(ParsedFile file) {
    return holdsTask(file.statements(), file.dialect() == SourceDialect.TYPED);
  }

  private static boolean holdsTask(List<Statement> statements, boolean atAnyDepth) {
    for (Statement statement : statements) {
      if (statement instanceof Statement.Goal
          || (statement instanceof Statement.StateSyntax state
              && state.name().typeName().equals(Model.INITIAL))
          || (atAnyDepth && blocksOf(statement).anyMatch(block -> holdsTask(block, true)))) {
        return true;
      }
    }
    return false;
  }

  private static Stream<List<Statement>> blocksOf(Statement statement) {
    if (statement instanceof Statement.ObjectDefinition object) {
      return object.prototypes().stream()
          .flatMap(
              one ->
                  one instanceof Statement.Prototype.Body body
                      ? Stream.of(body.members())
                      : Stream.empty());
    }
    return statement instanceof Statement.SchemaSyntax schema
        ? Stream.of(schema.members())
        : Stream.empty();
  }
}
