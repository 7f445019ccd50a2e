package dev.sfpc.ground.compile;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.ground.lifted.NormalForm;
import dev.sfpc.ground.regress.Given;
import dev.sfpc.ground.regress.Regression;
import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Atom;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.WeightedSum;
import dev.sfpc.source.Span;
import dev.sfpc.task.Formula;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Requirement;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Compiles global constraints. Under repair, a part that is broken at the start becomes a goal, and
 * no step may take it from true to false. Only the steps that could do so are asked.
 */
public final class Globals {
  /**
   * The most literals of a part that is written into preconditions rather than watched by a flag.
   */
  private static final int SMALL_PART = 32;

  private final Draft draft;
  private final Formulas formulas;
  private final VariableTable variables;
  private final Regression regression = new Regression();
  private @Nullable Map<Integer, IntArrayList> writers;
  private int flags;

  private Globals(Draft draft, Formulas formulas) {
    this.draft = draft;
    this.formulas = formulas;
    this.variables = formulas.variables();
  }

  public static void addTo(Draft draft, PlanningTask task, Formulas formulas) {
    Globals compiler = new Globals(draft, formulas);
    for (Requirement global : task.globals()) {
      if (task.repair()) {
        compiler.split(global.formula(), GroundScope.EMPTY, Conditions.TRUE, global.at());
      } else {
        draft.addInvariant(
            formulas.statement(global.formula(), GroundScope.EMPTY, global.at()), global.at());
      }
    }
  }

  /** Adds the parts of "where {@code guard} holds, so does the formula". */
  private void split(Formula formula, GroundScope scope, Condition guard, Span at) {
    if (formula instanceof Formula.And and) {
      and.parts().forEach(part -> split(part, scope, guard, at));
      return;
    }
    Condition whole = Conditions.implies(guard, formulas.statement(formula, scope, at));
    if (formula instanceof Formula.ForAll all && !variables.holdsInitially(whole)) {
      Members members = formulas.quantifiers().members(all.range(), scope);
      addPart(Conditions.implies(guard, members.defined()), at);
      Term.Sum breaches = ((NormalForm.Cardinality) NormalForm.of(all, true)).count();
      for (Value member : formulas.quantifiers().counted(breaches, members, scope)) {
        Condition inner = Conditions.and(guard, members.isMember().apply(member));
        split(all.body(), scope.bind(all.name(), member), inner, at);
      }
    } else {
      addPart(whole, at);
    }
  }

  private void addPart(Condition part, Span at) {
    if (variables.holdsInitially(part)) {
      draft.addInvariant(part, at);
      return;
    }
    draft.addGoal(part, at);
    List<Atom> literals = new ArrayList<>();
    Conditions.forEachAtom(part, new HashSet<>(), literals::add);
    variables.spend(literals.size());
    Condition broken = Conditions.not(part);
    Condition brokenOrWatched = null;
    for (int index : threats(literals)) {
      Operator step = draft.steps().get(index);
      if (literals.size() <= SMALL_PART && isPlain(step)) {
        variables.spend(literals.size() / 4);
        draft.demand(index, keptBy(step, part, broken));
      } else {
        brokenOrWatched =
            brokenOrWatched == null ? Conditions.or(broken, watch(part, at)) : brokenOrWatched;
        draft.demand(index, brokenOrWatched);
      }
    }
  }

  /** What a plain step needs so as not to take the part from true to false. */
  private Condition keptBy(Operator step, Condition part, Condition broken) {
    List<Condition> touched = new ArrayList<>();
    Regression.Transition transition = regression.through(step);
    for (Condition conjunct : Conditions.conjuncts(part)) {
      Condition before = transition.after(conjunct);
      if (!before.equals(transition.before(conjunct))) {
        touched.add(before);
      }
    }
    Condition holdsAfter = new Given(step.precondition()).simplify(Conditions.all(touched));
    Given otherwise = new Given(Conditions.and(step.precondition(), Conditions.not(holdsAfter)));
    return Conditions.or(holdsAfter, otherwise.simplify(broken));
  }

  /** A flag that can be raised where the part holds, and makes it an invariant from then on. */
  private Condition watch(Condition part, Span at) {
    String name = "repair " + ++flags;
    int flag = variables.addFlag(name + " done", false);
    Condition raised = VariableTable.isRaised(flag);
    draft.addInvariant(Conditions.implies(raised, part), at);
    draft.addBookkeeping(
        "meet " + name,
        at,
        Conditions.and(Conditions.not(raised), part),
        List.of(new Assignment(flag, VariableTable.TRUE)));
    return raised;
  }

  /** The steps that may make one of the atoms false, in ascending order. */
  private int[] threats(List<Atom> atoms) {
    Map<Integer, List<Atom>> byVariable = new HashMap<>();
    for (Atom atom : atoms) {
      for (int variable : atom.variables()) {
        byVariable.computeIfAbsent(variable, unused -> new ArrayList<>()).add(atom);
      }
    }
    IntHashSet found = new IntHashSet();
    byVariable.forEach(
        (variable, tests) -> {
          IntArrayList steps = writers().getOrDefault(variable, new IntArrayList(0));
          variables.spend(steps.size() / 8);
          Atom opposite = tests.get(0).negate();
          for (int step : steps.toArray()) {
            if (tests.size() > 1 || draft.steps().get(step).mayAchieve(opposite)) {
              found.add(step);
            }
          }
        });
    return Arrays.stream(found.toArray()).sorted().toArray();
  }

  private Map<Integer, IntArrayList> writers() {
    if (writers == null) {
      writers = Operator.byWritten(draft.steps());
    }
    return writers;
  }

  private static boolean isPlain(Operator step) {
    return step.effects().size() <= WeightedSum.SMALL
        && step.effects().stream().noneMatch(Assignment::isConditional);
  }
}
