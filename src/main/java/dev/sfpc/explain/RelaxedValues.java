package dev.sfpc.explain;

import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.Gate;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.GroundVariable;
import dev.sfpc.ground.task.Inequality;
import dev.sfpc.ground.task.Literal;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Rule;
import dev.sfpc.ground.task.Substitution;
import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.LimitReached;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The values that variables can get if nothing is ever lost, and if a step must be able to keep the
 * invariants on what it sets. A value outside it is one that no plan gives. Any inequality may
 * hold.
 */
final class RelaxedValues {
  private static final long MOST_WORK = 5_000_000;

  /** One effect of an operator. */
  static final class ValueGrowth {
    final Operator operator;
    final Assignment effect;

    ValueGrowth(Operator operator, Assignment effect) {
      this.operator = operator;
      this.effect = effect;
    }
  }

  private final List<BitSet> values = new ArrayList<>();
  private final List<List<Rule>> invariantsOn = new ArrayList<>();
  private final List<List<ValueGrowth>> changesOf = new ArrayList<>();
  private final List<Set<ValueGrowth>> waitingOn = new ArrayList<>();
  private final Deadline deadline;
  private long work;

  RelaxedValues(GroundTask task, Deadline deadline) {
    this.deadline = deadline;
    for (GroundVariable variable : task.variables()) {
      values.add(new BitSet());
      values.get(values.size() - 1).set(variable.isNumeric() ? 0 : (int) variable.initial());
      invariantsOn.add(new ArrayList<>());
      changesOf.add(new ArrayList<>());
      waitingOn.add(new LinkedHashSet<>());
    }
    for (Rule rule : task.invariants()) {
      variablesOf(rule.condition()).forEach(variable -> invariantsOn.get(variable).add(rule));
    }
    Deque<ValueGrowth> open = new ArrayDeque<>();
    for (Operator operator : task.operators()) {
      for (Assignment effect : operator.effects()) {
        open.add(new ValueGrowth(operator, effect));
        changesOf.get(effect.variable()).add(open.getLast());
      }
    }
    while (!open.isEmpty()) {
      attempt(open.remove(), open);
    }
  }

  /** The changes that would make the literal true. */
  List<ValueGrowth> waysTo(Literal wanted) {
    return changesOf.get(wanted.variable()).stream()
        .filter(change -> wanted.allows(change.effect.value()))
        .toList();
  }

  /** What an effect's own operator needs. */
  static Condition needs(ValueGrowth change) {
    return Conditions.and(change.operator.precondition(), change.effect.when());
  }

  /** An invariant that the change cannot keep, as what it asks of the state before; or null. */
  @Nullable Rule obstacle(ValueGrowth change) {
    Rule found = null;
    for (Rule rule : invariantsOn.get(change.effect.variable())) {
      Condition before = after(change).apply(rule.condition());
      if (Conditions.isFalse(before)) {
        return new Rule(before, rule.at());
      } else if (found == null && !allows(before)) {
        found = new Rule(before, rule.at());
      }
    }
    return found;
  }

  boolean allows(Condition condition) {
    spend();
    if (condition instanceof Literal literal) {
      return values.get(literal.variable()).stream().anyMatch(literal::allows);
    }
    if (!(condition instanceof Gate gate)) {
      return true;
    }
    long missing = gate.needed();
    for (int i = 0; missing > 0 && i < gate.parts().size(); i++) {
      missing -= allows(gate.parts().get(i)) ? gate.sum().weight(i) : 0;
    }
    return missing <= 0;
  }

  /** The first literal that is out of reach in a condition that is; null if it is a constant. */
  @Nullable Literal missing(Condition condition) {
    return condition instanceof Gate gate
        ? gate.parts().stream()
            .filter(part -> !allows(part))
            .findFirst()
            .map(this::missing)
            .orElse(null)
        : (Literal) condition;
  }

  private void attempt(ValueGrowth change, Deque<ValueGrowth> open) {
    int variable = change.effect.variable();
    if (values.get(variable).get(change.effect.value())) {
      return;
    }
    Condition blocker = needs(change);
    if (allows(blocker)) {
      Rule rule = obstacle(change);
      if (rule == null) {
        values.get(variable).set(change.effect.value());
        open.addAll(waitingOn.get(variable));
        waitingOn.get(variable).clear();
        return;
      }
      blocker = rule.condition();
    }
    variablesOf(blocker).forEach(other -> waitingOn.get(other).add(change));
  }

  private Substitution after(ValueGrowth change) {
    return new Substitution(literal -> after(change, literal)) {
      @Override
      protected Condition inequality(Inequality inequality) {
        return inequality;
      }
    };
  }

  /** The literal after the change; true wherever another effect might make it so. */
  private Condition after(ValueGrowth change, Literal literal) {
    spend();
    if (literal.variable() == change.effect.variable()) {
      return Conditions.constant(literal.allows(change.effect.value()));
    }
    for (Assignment other : change.operator.effects()) {
      if (other.variable() == literal.variable()
          && (literal.allows(other.value()) || !other.isConditional())) {
        return Conditions.constant(literal.allows(other.value()));
      }
    }
    return literal;
  }

  private Set<Integer> variablesOf(Condition condition) {
    Set<Integer> variables = new LinkedHashSet<>();
    Conditions.forEachVariable(
        condition,
        new HashSet<>(),
        variable -> {
          spend();
          variables.add(variable);
        });
    return variables;
  }

  private void spend() {
    if (++work > MOST_WORK) {
      throw new LimitReached(LimitReached.Cause.TIME);
    } else if (work % 4096 == 0) {
      deadline.check();
    }
  }
}
