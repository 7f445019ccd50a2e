package dev.sfpc.translators.lifted;

import static dev.sfpc.translators.lifted.syntax.PddlLogic.TRUE;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.and;

import dev.sfpc.limits.Deadline;
import dev.sfpc.source.Span;
import dev.sfpc.task.Formula;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Trajectory;
import dev.sfpc.translators.lifted.syntax.PddlKeyword;
import dev.sfpc.translators.lifted.syntax.PddlLogic;
import dev.sfpc.translators.lifted.syntax.PddlNames;
import dev.sfpc.translators.lifted.syntax.PddlNode;
import dev.sfpc.translators.lifted.syntax.PddlNode.Application;
import dev.sfpc.translators.lifted.syntax.PddlNode.Commented;
import dev.sfpc.translators.lifted.syntax.PddlNode.Compound;
import dev.sfpc.translators.lifted.syntax.PddlNode.PddlNumber;
import dev.sfpc.translators.lifted.syntax.PddlSymbol;
import dev.sfpc.translators.lifted.syntax.PddlTask;
import dev.sfpc.translators.lifted.syntax.PddlType;
import dev.sfpc.translators.lifted.vocabulary.ObjectUniverse;
import dev.sfpc.translators.lifted.vocabulary.PddlVocabulary;
import dev.sfpc.translators.lifted.vocabulary.ShapeInference;
import dev.sfpc.translators.lifted.vocabulary.SharedProcedure;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a task as PDDL with one action for each procedure. Nothing is grounded. */
public final class LiftedExporter {
  /** A goal with more terms than this has a derived predicate for each statement with a choice. */
  private static final int MOST_GOAL_TERMS = 8;

  private final PlanningTask task;
  private final List<SharedProcedure> procedures;
  private final Translation translation;
  private final PddlVocabulary vocabulary;

  private LiftedExporter(PlanningTask task, Deadline deadline) {
    this.task = task;
    procedures = SharedProcedure.in(task);
    translation = new Translation(task, procedures, deadline);
    vocabulary = translation.vocabulary();
  }

  /**
   * Translates a task.
   *
   * @throws BadInput at a construct that has no lifted form
   */
  public static LiftedExport export(PlanningTask task, Deadline deadline) {
    return new LiftedExporter(task, deadline).export();
  }

  private LiftedExport export() {
    new ShapeInference(vocabulary.universe(), translation.attributes(), translation.changing())
        .run(procedures, formulas());
    ConstraintEncoding constraints = new ConstraintEncoding(translation);
    PddlNode constraintsHold = constraints.precondition();
    List<ActionTranslation> actions = actions();
    actions.forEach(action -> action.addEffects(constraints.effects()));
    List<PddlNode> goals = goals(constraints.goal());
    List<PddlNode> trajectories = task.trajectories().stream().map(this::trajectory).toList();

    List<PddlNode> conditions = new ArrayList<>(List.of(constraintsHold));
    conditions.addAll(goals);
    conditions.addAll(trajectories);
    Set<PddlSymbol> used;
    do {
      used =
          vocabulary.usedBy(
              Stream.concat(conditions.stream(), actions.stream().flatMap(a -> a.nodes().stream()))
                  .toList());
    } while (translation.sums().maintain(used, actions));

    List<List<PddlNode>> facts = new ArrayList<>(translation.attributes().initialState(used));
    facts.addAll(vocabulary.facts(used, PddlVocabulary.Phase.BOUNDS));
    facts.addAll(vocabulary.facts(used, PddlVocabulary.Phase.NUMBERS));
    boolean withCosts = !actions.stream().allMatch(ActionTranslation::hasUnitCost);
    List<PddlTask.PddlAction> schemas =
        actions.stream().map(action -> action.finish(constraintsHold, withCosts)).toList();
    used.addAll(
        vocabulary.usedBy(schemas.stream().map(PddlTask.PddlAction::precondition).toList()));
    facts.addAll(vocabulary.facts(used, PddlVocabulary.Phase.LAST));
    if (withCosts) {
      facts.add(List.of(PddlKeyword.EQUAL.of(PddlSymbol.TOTAL_COST.of(), PddlNumber.of(0))));
    }
    return new LiftedExport(
        new PddlTask(
            vocabulary.universe().schemaTypes(),
            vocabulary.universe().objects(),
            vocabulary.derivations(used),
            schemas,
            facts,
            goals,
            trajectories),
        actions.stream().map(ActionTranslation::signature).toList());
  }

  private List<Formula> formulas() {
    List<Formula> formulas = new ArrayList<>();
    task.goals().forEach(goal -> formulas.add(goal.formula()));
    task.globals().forEach(global -> formulas.add(global.formula()));
    task.trajectories().forEach(trajectory -> formulas.addAll(formulasOf(trajectory)));
    return formulas;
  }

  /** An action has its procedure's name, after its owners' type if that name is not its alone. */
  private List<ActionTranslation> actions() {
    Map<String, Long> uses =
        procedures.stream()
            .collect(Collectors.groupingBy(each -> each.procedure().name(), Collectors.counting()));
    PddlNames names = new PddlNames();
    ObjectUniverse universe = vocabulary.universe();
    List<ActionTranslation> actions = new ArrayList<>();
    for (SharedProcedure shared : procedures) {
      String bare = shared.procedure().name();
      PddlType type = universe.typeOf(universe.shapesOf(shared.owners()));
      String owner =
          type.equals(PddlType.OBJECT)
              ? shared.owners().get(0).show()
              : type.name().toLowerCase(Locale.ROOT);
      String qualified = owner + "-" + bare;
      String name = names.claim(uses.getOrDefault(bare, 0L) > 1 ? qualified : bare, qualified);
      actions.add(new ActionTranslation(translation, shared, name));
    }
    return actions;
  }

  private List<PddlNode> goals(PddlNode constraintsHold) {
    List<PddlNode> statements =
        task.goals().stream().map(goal -> condition(goal.formula(), goal.at())).toList();
    boolean isLarge = NormalFormBound.terms(and(statements), true) > MOST_GOAL_TERMS;
    List<PddlNode> goals = new ArrayList<>();
    for (int i = 0; i < statements.size(); i++) {
      PddlNode goal = statements.get(i);
      String source = TranslationScope.cite(task.goals().get(i).at());
      if (isLarge && NormalFormBound.terms(goal, true) > 1) {
        goals.add(vocabulary.abbreviate("goal-" + (i + 1), source, goal));
      } else if (!goal.equals(TRUE)) {
        goals.add(
            goal instanceof Application || goal.is(PddlKeyword.NOT)
                ? goal
                : new Commented(source, goal));
      }
    }
    goals.addAll(constraintsHold.partsOf(PddlKeyword.AND));
    return goals;
  }

  private PddlNode trajectory(Trajectory trajectory) {
    List<PddlNode> parts = new ArrayList<>();
    formulasOf(trajectory).forEach(formula -> parts.add(condition(formula, trajectory.at())));
    // VAL drops all the constraints, without a word, if one has an empty conjunction.
    parts.replaceAll(part -> part.equals(TRUE) ? PddlKeyword.NOT.of(PddlLogic.FALSE) : part);
    PddlKeyword keyword = PddlKeyword.SOMETIME;
    if (trajectory instanceof Trajectory.Within within) {
      keyword = PddlKeyword.WITHIN;
      parts.add(0, PddlNumber.of(within.steps()));
    } else if (trajectory instanceof Trajectory.AfterWithin soon) {
      keyword = PddlKeyword.ALWAYS_WITHIN;
      parts.add(0, PddlNumber.of(soon.steps()));
    } else if (trajectory instanceof Trajectory.After) {
      keyword = PddlKeyword.SOMETIME_AFTER;
    } else if (trajectory instanceof Trajectory.Before) {
      keyword = PddlKeyword.SOMETIME_BEFORE;
    }
    return new Commented(TranslationScope.cite(trajectory.at()), new Compound(keyword, parts));
  }

  /** The trigger first, as PDDL3 also has it. */
  private static List<Formula> formulasOf(Trajectory trajectory) {
    List<Formula> formulas = new ArrayList<>();
    trajectory.map(
        formula -> {
          formulas.add(formula);
          return formula;
        });
    return formulas;
  }

  private PddlNode condition(Formula formula, Span at) {
    return translation
        .normalForms()
        .bound(translation.formulas().of(formula, translation.scopeAt(at)), at);
  }
}
