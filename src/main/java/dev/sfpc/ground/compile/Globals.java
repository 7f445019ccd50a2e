package dev.sfpc.ground.compile;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import dev.sfpc.ground.lifted.Scope;
import dev.sfpc.ground.lifted.Syntax;
import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.Literal;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.source.Span;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Requirement;
import dev.sfpc.task.Task;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
  private final Variables variables;
  private @Nullable Map<Integer, IntArrayList> writers;
  private int flags;

  private Globals(Draft draft, Formulas formulas) {
    this.draft = draft;
    this.formulas = formulas;
    this.variables = formulas.variables();
  }

  public static void addTo(Draft draft, Task task, Formulas formulas) {
    Globals compiler = new Globals(draft, formulas);
    for (Requirement global : task.globals()) {
      if (task.repair()) {
        compiler.split(global.formula(), Scope.EMPTY, Conditions.TRUE, global.at());
      } else {
        draft.addInvariant(
            formulas.statement(global.formula(), Scope.EMPTY, global.at()), global.at());
      }
    }
  }

  /** Adds the parts of "where {@code guard} holds, so does the formula". */
  private void split(Formula formula, Scope scope, Condition guard, Span at) {
    if (formula instanceof Formula.And and) {
      and.parts().forEach(part -> split(part, scope, guard, at));
      return;
    }
    Condition whole = Conditions.implies(guard, formulas.statement(formula, scope, at));
    if (formula instanceof Formula.ForAll all && !variables.holdsInitially(whole)) {
      Members members = formulas.quantifiers().members(all.range(), scope);
      addPart(Conditions.implies(guard, members.defined()), at);
      Formula.Count breaches = Objects.requireNonNull(Syntax.asCount(all));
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
    List<Literal> literals = new ArrayList<>();
    Conditions.forEachLiteral(part, new HashSet<>(), literals::add);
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
  private static Condition keptBy(Operator step, Condition part, Condition broken) {
    List<Condition> touched = new ArrayList<>();
    for (Condition conjunct : Conditions.conjuncts(part)) {
      Condition before = regress(conjunct, step);
      if (!before.equals(conjunct)) {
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
    Condition raised = Variables.isRaised(flag);
    draft.addInvariant(Conditions.implies(raised, part), at);
    draft.addBookkeeping(
        "meet " + name,
        at,
        Conditions.and(Conditions.not(raised), part),
        List.of(new Assignment(flag, Variables.TRUE)));
    return raised;
  }

  /** The steps that may make one of the literals false, in ascending order. */
  private int[] threats(List<Literal> literals) {
    Map<Integer, List<Literal>> byVariable = new HashMap<>();
    literals.forEach(
        literal ->
            byVariable
                .computeIfAbsent(literal.variable(), unused -> new ArrayList<>())
                .add(literal));
    IntHashSet found = new IntHashSet();
    byVariable.forEach(
        (variable, tests) -> {
          IntArrayList writes = writers().getOrDefault(variable, new IntArrayList(0));
          variables.spend(writes.size() / 16);
          for (int i = 0; i < writes.size(); i += 2) {
            if (tests.size() > 1 || !tests.get(0).allows(writes.get(i + 1))) {
              found.add(writes.get(i));
            }
          }
        });
    int[] steps = found.toArray();
    Arrays.sort(steps);
    return steps;
  }

  /** For each variable, pairs of a step's index and a value that it may write. */
  private Map<Integer, IntArrayList> writers() {
    if (writers == null) {
      writers = new HashMap<>();
      for (int i = 0; i < draft.steps().size(); i++) {
        for (Assignment effect : draft.steps().get(i).effects()) {
          writers
              .computeIfAbsent(effect.variable(), unused -> new IntArrayList())
              .add(i, effect.value());
        }
      }
    }
    return writers;
  }

  private static boolean isPlain(Operator step) {
    return step.effects().size() <= Conditions.SMALL_GATE
        && step.effects().stream().noneMatch(Assignment::isConditional);
  }

  /** What must hold before a plain step for the condition to hold after it. */
  private static Condition regress(Condition condition, Operator step) {
    return Conditions.rewrite(
        condition,
        literal -> {
          for (Assignment effect : step.effects()) {
            if (effect.variable() == literal.variable()) {
              return Conditions.constant(literal.allows(effect.value()));
            }
          }
          return literal;
        },
        new HashMap<>());
  }
}
