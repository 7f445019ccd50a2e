package dev.sfpc.translators.fdr.stages;

import dev.sfpc.ground.regress.Regression;
import dev.sfpc.ground.regress.Threats;
import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.Gate;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Literal;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Rule;
import dev.sfpc.ground.task.ScaledSum;
import dev.sfpc.ground.task.WeightedSum;
import dev.sfpc.limits.Deadline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Rewrites every condition as clauses whose disjunctive normal forms are about as small as they
 * are. A count, or a gate that would multiply out badly, becomes a literal on a counter.
 */
final class Flattener {
  /** The most terms that one part of a disjunction may multiply out to. */
  private static final int FEW_TERMS = 8;

  /** A disjunction with more parts than this is not spelled out in every step that needs it. */
  private static final int WIDE = 128;

  /** A task with flat conditions; a counter reads only variables and earlier counters. */
  record FlatTask(
      List<FlatOperator> operators,
      List<Condition> invariants,
      List<Condition> goals,
      List<Counter> counters) {}

  /**
   * An operator; both the condition of an effect and its negation have few terms.
   *
   * @param before its precondition, and what it takes to keep the invariants that can be judged
   *     ahead
   * @param after the invariants that a conditional effect may break
   */
  record FlatOperator(
      Operator source, List<Condition> before, List<Assignment> effects, List<Condition> after) {}

  private final Variables variables;
  private final Deadline deadline;
  private final Set<Gate> repeated = new HashSet<>();
  private final Map<Gate, Condition> flattened = new HashMap<>();
  private final Map<Gate, Integer> termCounts = new HashMap<>();
  private final Map<WeightedSum, Counter> counters = new LinkedHashMap<>();
  private final Map<Condition, List<Condition>> lastChecks = new HashMap<>();

  private Flattener(Variables variables, Deadline deadline) {
    this.variables = variables;
    this.deadline = deadline;
  }

  static FlatTask flatten(GroundTask task, Variables variables, Deadline deadline) {
    return new Flattener(variables, deadline).flatten(task);
  }

  private FlatTask flatten(GroundTask task) {
    Set<Gate> seen = new HashSet<>();
    task.invariants().forEach(rule -> findRepeated(rule.condition(), seen));
    // Every step that can break an invariant repeats it.
    repeated.addAll(seen);
    task.operators().forEach(operator -> findRepeated(operator.precondition(), seen));

    List<Condition> invariants = clauses(task.invariants());
    List<Condition> goals = clauses(task.goals());
    Threats threats = new Threats(task.invariants());
    List<FlatOperator> operators =
        task.operators().stream().map(operator -> flatten(operator, threats, task)).toList();
    return new FlatTask(operators, invariants, goals, List.copyOf(counters.values()));
  }

  private FlatOperator flatten(Operator operator, Threats threats, GroundTask task) {
    deadline.check();
    List<Assignment> effects = new ArrayList<>();
    for (Assignment effect : operator.effects()) {
      effects.add(
          new Assignment(effect.variable(), effect.value(), negatable(flat(effect.when()))));
    }
    Regression.Transition step = threats.through(operator, task.variables());
    List<Assignment> conditional =
        operator.effects().stream().filter(Assignment::isConditional).toList();
    Set<Condition> uncertain =
        new HashSet<>(
            threats.to(
                new Operator(operator.label(), 0, Conditions.TRUE, conditional), step.given()));
    List<Condition> before = clauses(operator.precondition());
    List<Condition> after = new ArrayList<>();
    for (Condition invariant : threats.to(operator, step.given())) {
      if (uncertain.contains(invariant)) {
        after.addAll(lastChecks.computeIfAbsent(invariant, this::clauses));
      } else {
        before.addAll(clauses(step.after(invariant)));
      }
    }
    return new FlatOperator(operator, before, effects, after);
  }

  private void findRepeated(Condition condition, Set<Gate> seen) {
    if (condition instanceof Gate gate) {
      if (seen.add(gate)) {
        gate.parts().forEach(part -> findRepeated(part, seen));
      } else {
        repeated.add(gate);
      }
    }
  }

  private List<Condition> clauses(List<Rule> rules) {
    return rules.stream().flatMap(rule -> clauses(rule.condition()).stream()).distinct().toList();
  }

  private List<Condition> clauses(Condition condition) {
    List<Condition> clauses = new ArrayList<>();
    for (Condition conjunct : Checks.conjuncts(condition)) {
      for (Condition clause : distribute(conjunct)) {
        clauses.addAll(Checks.conjuncts(flat(clause)));
      }
    }
    return clauses;
  }

  /** "If a then b and c and ..." becomes "if a then b", "if a then c", and so on. */
  private static List<Condition> distribute(Condition clause) {
    if (!(clause instanceof Gate gate && gate.isDisjunction()) || gate.parts().size() > FEW_TERMS) {
      return List.of(clause);
    }
    List<Condition> gates = gate.parts().stream().filter(Gate.class::isInstance).toList();
    if (gates.size() != 1 || !((Gate) gates.get(0)).isConjunction()) {
      return List.of(clause);
    }
    Condition rest =
        Conditions.any(gate.parts().stream().filter(Literal.class::isInstance).toList());
    return Checks.conjuncts(gates.get(0)).stream().map(each -> Conditions.or(rest, each)).toList();
  }

  private Condition flat(Condition condition) {
    if (!(condition instanceof Gate gate) || gate.parts().isEmpty()) {
      return condition;
    }
    Condition result = flattened.get(gate);
    if (result == null) {
      deadline.check();
      result = flat(gate, gate.parts().stream().map(this::flat).toList());
      flattened.put(gate, result);
    }
    return result;
  }

  private Condition flat(Gate gate, List<Condition> parts) {
    if (gate.isConjunction()) {
      return Conditions.all(parts);
    } else if (!gate.isDisjunction()
        || (parts.size() > WIDE && repeated.contains(gate) && isSpread(parts))) {
      Condition folded = ScaledSum.of(parts, gate.sum()::weight).atLeast(gate.needed());
      if (!(folded instanceof Gate open) || open.parts().isEmpty()) {
        return folded;
      }
      return open.isConjunction() || (open.isDisjunction() && !gate.isDisjunction())
          ? flat(open, open.parts())
          : count(open);
    }
    return Conditions.any(
        parts.stream().map(part -> terms(part) > FEW_TERMS ? narrow((Gate) part) : part).toList());
  }

  // A disjunction of literals adds its terms to those around it, and multiplies none.
  private Condition narrow(Gate gate) {
    return gate.isDisjunction() && hasOnlyLiterals(gate) ? gate : count(gate);
  }

  /** The same condition, such that it and its negation both have few terms for their size. */
  private Condition negatable(Condition condition) {
    return condition instanceof Gate gate
            && !hasOnlyLiterals(gate)
            && Math.max(terms(gate), terms(Conditions.not(gate))) > FEW_TERMS
        ? count(gate)
        : condition;
  }

  /** Takes a gate of flat parts. */
  private Condition count(Gate gate) {
    WeightedSum sum = gate.sum().over(gate.parts().stream().map(this::negatable).toList());
    Counter opposite = counters.get(sum.negated());
    if (opposite != null) {
      return flat(opposite.atLeast(gate.slack() + 1).negate());
    }
    return counters
        .computeIfAbsent(sum, key -> new Counter(variables, counters.size(), key))
        .atLeast(gate.needed());
  }

  /** The number of terms of a flat condition, where any number past a few is the same. */
  private int terms(Condition condition) {
    if (!(condition instanceof Gate gate)) {
      return 1;
    }
    Integer known = termCounts.get(gate);
    if (known != null) {
      return known;
    }
    int count = gate.isConjunction() ? 1 : 0;
    for (Condition part : gate.parts()) {
      count = gate.isConjunction() ? count * terms(part) : count + terms(part);
      count = Math.min(count, FEW_TERMS + 1);
    }
    termCounts.put(gate, count);
    return count;
  }

  private static boolean hasOnlyLiterals(Gate gate) {
    return gate.parts().stream().allMatch(Literal.class::isInstance);
  }

  /** Whether each variable is in few of the parts, so that a step has little to recount. */
  private static boolean isSpread(List<Condition> parts) {
    Map<Integer, Integer> mentions = new HashMap<>();
    for (Condition part : parts) {
      Checks.literals(part).forEach(each -> mentions.merge(each.variable(), 1, Integer::sum));
    }
    return mentions.values().stream().allMatch(count -> count <= FEW_TERMS);
  }
}
