package dev.sfpc.normalize.bind;

import static java.util.Objects.requireNonNull;

import dev.sfpc.normalize.model.ActionNode;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.names.Candidates;
import dev.sfpc.normalize.names.Setting;
import dev.sfpc.normalize.names.Terms;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.task.Action;
import dev.sfpc.task.Entity;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Requirement;
import dev.sfpc.task.Subexpressions;
import dev.sfpc.task.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Adds the actions and the requirements to a task that has its objects and variables. */
public final class Binder {
  /**
   * A whole task.
   *
   * @param changeable whether an effect may change an attribute
   */
  public record BinderResult(PlanningTask task, Predicate<Node> changeable) {}

  /** Rounds in which effects pass objects on from one attribute to the next. */
  private static final int MOST_ROUNDS = 200;

  private final Setting setting;
  private final Candidates candidates;
  private final Terms terms;
  private final FormulaBinder formulas;

  private final Procedures procedures;

  private Binder(Setting setting, Candidates candidates) {
    this.setting = setting;
    this.candidates = candidates;
    this.terms = new Terms(setting, candidates);
    this.formulas = new FormulaBinder(setting, terms);

    this.procedures =
        new Procedures(setting, formulas, new EffectBinder(setting, terms, formulas, candidates));
  }

  /**
   * Binds all that the state can do, and all that the first of the files requires.
   *
   * @param state gives the objects and variables, once all paths are bound
   */
  public static BinderResult bind(
      Supplier<PlanningTask> state, List<Requirement> goals, Setting setting) {
    Candidates candidates = new Candidates(setting.initial());
    Binder scout = new Binder(setting.muted(), candidates);
    List<ActionNode> actions = new ArrayList<>();
    setting.initial().objects().values().forEach(object -> addActions(object, actions));
    List<Procedures.ProcedureGroup> groups = scout.procedures.group(actions);
    int rounds = 0;
    do {
      groups.forEach(scout.procedures::bind);
    } while (candidates.learn() && ++rounds < MOST_ROUNDS);

    Binder binder = new Binder(setting, candidates);
    List<Procedures.ProcedureDraft> drafts = groups.stream().map(binder.procedures::bind).toList();
    PlanningTask task = binder.withActions(binder.withRequirements(state, goals), actions, drafts);
    if (setting.checking()) {
      scout.procedures.group(unusedActions(setting, actions)).forEach(binder.procedures::bind);
    }
    return new BinderResult(
        MissingValues.tellApart(task, setting.initial()), candidates::mayChange);
  }

  /** Adds the requirements alone. */
  public static PlanningTask requirements(Supplier<PlanningTask> state, Setting setting) {
    Binder binder = new Binder(setting, new Candidates(setting.initial()));
    return MissingValues.tellApart(binder.withRequirements(state, List.of()), setting.initial());
  }

  private PlanningTask withRequirements(Supplier<PlanningTask> state, List<Requirement> goals) {
    for (Requirement goal : goals) {
      Subexpressions.walk(
          goal.formula(),
          part -> {
            if (part instanceof Term term) {
              terms.mention(term);
            }
          });
    }
    return new Requirements(setting, formulas).addTo(state, goals);
  }

  private PlanningTask withActions(
      PlanningTask task, List<ActionNode> nodes, List<Procedures.ProcedureDraft> drafts) {
    Parameters ranges = new Parameters(setting.initial(), candidates, terms.mentioned());
    IdentityHashMap<ActionNode, Procedure> bound = new IdentityHashMap<>(nodes.size());
    for (Procedures.ProcedureDraft draft : drafts) {
      Procedure procedure = draft.finish(ranges);
      draft.uses().forEach(use -> bound.put(use, procedure));
    }
    List<Action> actions = new ArrayList<>(nodes.size());
    for (ActionNode node : nodes) {
      Entity owner = requireNonNull(task.objects().get(node.holder().path()));
      actions.add(new Action(owner, requireNonNull(bound.get(node))));
    }
    return new PlanningTask(
        task.objects(),
        task.variables(),
        List.copyOf(actions),
        task.goals(),
        task.globals(),
        task.trajectories(),
        task.repair());
  }

  /** The actions of schemas and prototypes whose definitions no object of the state has. */
  private static List<ActionNode> unusedActions(Setting setting, List<ActionNode> used) {
    List<ActionNode> actions = new ArrayList<>();
    setting.files().forEach(file -> addOutsideState(file.root(), actions));
    Set<Statement> definitions = Collections.newSetFromMap(new IdentityHashMap<>());
    used.forEach(action -> definitions.add(action.definition()));
    actions.removeIf(action -> definitions.contains(action.definition()));
    return actions;
  }

  private static void addOutsideState(ObjectNode object, List<ActionNode> actions) {
    if (!object.inState()) {
      addActions(object, actions);
    }
    for (Node member : object.members().values()) {
      if (member instanceof ObjectNode inner && !inner.inState()) {
        addOutsideState(inner, actions);
      }
    }
  }

  private static void addActions(ObjectNode object, List<ActionNode> actions) {
    for (Node member : object.members().values()) {
      if (member instanceof ActionNode action) {
        actions.add(action);
      }
    }
  }
}
