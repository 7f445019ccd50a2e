package dev.sfpc.workflow.trace;

import dev.sfpc.interpret.Evaluator;
import dev.sfpc.interpret.Scope;
import dev.sfpc.source.Span;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Subexpressions;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import dev.sfpc.workflow.trace.Trace.Check;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values that make a formula true, or false, at one time. */
public final class Witness {
  /**
   * A step's condition leaves out quantifiers over more members, nested ones multiplied: listing a
   * whole fleet in each of its steps would make a workflow quadratic.
   */
  public static final int LISTED_MEMBERS = 100;

  /** For {@code holding} of the {@code members} of a quantifier, its body holds. */
  public record Count(int holding, int members) {}

  private final Trace trace;
  private final int time;
  private final Evaluator reader;
  private final Map<Variable, Value> values = new LinkedHashMap<>();
  private @Nullable Count count;

  private Witness(Trace trace, int time) {
    this.trace = trace;
    this.time = time;
    this.reader =
        new Evaluator(
            trace.task(),
            variable ->
                values.computeIfAbsent(variable, key -> trace.history().valueAt(key, time)));
  }

  /** What makes the condition of a step true. */
  public static Witness ofCondition(Trace trace, int step) {
    Witness witness = new Witness(trace, step);
    Check condition = trace.conditions().get(step);
    witness.explain(condition.formula(), condition.scope(), true, LISTED_MEMBERS);
    return witness;
  }

  /** What makes a check false at a time. */
  public static Witness against(Trace trace, Check check, int time) {
    Witness witness = new Witness(trace, time);
    witness.explain(check.formula(), check.scope(), false, Integer.MAX_VALUE);
    return witness;
  }

  /** The place of the first statement in a check that is false at a time. */
  public static Span falseStatement(Trace trace, Check check, int time) {
    Formula formula = check.formula();
    while (formula instanceof Formula.And and) {
      formula = new Witness(trace, time).first(and.parts(), check.scope(), false);
    }
    Span own = place(formula);
    return own == null ? check.at() : own;
  }

  public Map<Variable, Value> values() {
    return values;
  }

  /** The first count that was met on the way, if any was. */
  public @Nullable Count count() {
    return count;
  }

  private void explain(Formula formula, Scope scope, boolean truth, int room) {
    if (Quantifier.isAtom(formula)) {
      Names.sides(formula).forEach(side -> reader.value(side, scope));
    } else if (formula instanceof Formula.And || formula instanceof Formula.Or) {
      List<Formula> parts = Names.operands(formula);
      boolean takesAll = truth == formula instanceof Formula.And;
      for (Formula part : takesAll ? parts : List.of(first(parts, scope, truth))) {
        explain(part, scope, truth, room);
      }
    } else if (formula instanceof Formula.Not not) {
      explain(not.part(), scope, !truth, room);
    } else if (formula instanceof Formula.Implies implies) {
      boolean premise = trace.holds(implies.premise(), scope, time);
      if (!truth || !premise) {
        explain(implies.premise(), scope, premise, room);
      }
      if (premise) {
        explain(implies.conclusion(), scope, truth, room);
      }
    } else if (formula instanceof Formula.Different different) {
      explainKeys(different, scope, truth, room);
    } else {
      explainCount(Quantifier.of(formula, truth), scope, room);
    }
  }

  private Formula first(List<Formula> parts, Scope scope, boolean truth) {
    for (Formula part : parts) {
      if (trace.holds(part, scope, time) == truth) {
        return part;
      }
    }
    throw new IllegalStateException("no part is " + truth);
  }

  private void explainCount(Quantifier quantifier, Scope scope, int room) {
    List<Value> members = reader.members(quantifier.range(), scope);
    if (members == null || members.size() > room) {
      return;
    }
    List<Scope> counted = new ArrayList<>();
    List<Scope> others = new ArrayList<>();
    for (Value member : members) {
      Scope inner = scope.with(quantifier.name(), member);
      boolean counts = trace.holds(quantifier.body(), inner, time) == quantifier.counted();
      (counts ? counted : others).add(inner);
    }
    if (count == null && quantifier.counted()) {
      count = new Count(counted.size(), members.size());
    }
    long bound = quantifier.bound();
    long least = 0;
    long most = members.size();
    switch (quantifier.relation()) {
      case AT_LEAST -> least = bound;
      case AT_MOST -> most = bound;
      case EQUAL -> {
        least = bound;
        most = bound;
      }
      case GREATER, LESS, NOT_EQUAL -> {
        least = counted.size() > bound ? bound + 1 : least;
        most = counted.size() < bound ? bound - 1 : most;
      }
    }
    int innerRoom = room / Math.max(1, members.size());
    for (int i = 0; i < least; i++) {
      explain(quantifier.body(), counted.get(i), quantifier.counted(), innerRoom);
    }
    for (int i = 0; i < members.size() - most; i++) {
      explain(quantifier.body(), others.get(i), !quantifier.counted(), innerRoom);
    }
  }

  private void explainKeys(Formula.Different different, Scope scope, boolean truth, int room) {
    List<Value> members = reader.members(different.range(), scope);
    if (members == null || members.size() > room) {
      return;
    }
    Evaluator silent = truth ? reader : new Witness(trace, time).reader;
    Map<Value, Scope> holders = new HashMap<>();
    for (Value member : members) {
      Scope inner = scope.with(different.name(), member);
      Value key = silent.value(different.key(), inner);
      Scope rival = key == null ? inner : holders.putIfAbsent(key, inner);
      if (rival != null) {
        reader.value(different.key(), rival);
        reader.value(different.key(), inner);
        return;
      }
    }
  }

  private static @Nullable Span place(Formula formula) {
    if (formula instanceof Formula.Compare compare) {
      return compare.at();
    } else if (formula instanceof Formula.Has has) {
      return has.at();
    } else if (formula instanceof Formula.Implies implies) {
      return implies.at();
    } else if (formula instanceof Formula.ForAll all) {
      return all.at();
    } else if (formula instanceof Formula.Different different) {
      return different.at();
    }
    if (Subexpressions.of(formula).outer().stream().anyMatch(Term.Sum.class::isInstance)) {
      return Quantifier.of(formula, true).at();
    }
    List<Formula> operands = Names.operands(formula);
    return operands.isEmpty() ? null : place(operands.get(0));
  }
}
