package dev.sfpc.translators.fdr.stages;

import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.Literal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What is known of the states before and after one operator, whichever they are. */
final class Footprint {
  private final Map<Integer, Integer> required = new HashMap<>();
  private final Map<Integer, Integer> certain = new HashMap<>();
  private final Map<Integer, List<Integer>> possible = new HashMap<>();
  private final Map<Integer, Integer> shifts = new HashMap<>();
  private final Set<Integer> written = new HashSet<>();

  Footprint(List<Condition> precondition, List<Assignment> effects) {
    for (Condition clause : precondition) {
      if (clause instanceof Literal literal && literal.size() == 1) {
        required.put(literal.variable(), literal.values()[0]);
      }
    }
    for (Assignment effect : effects) {
      written.add(effect.variable());
      possible.computeIfAbsent(effect.variable(), key -> new ArrayList<>()).add(effect.value());
      if (!effect.isConditional()) {
        certain.put(effect.variable(), effect.value());
      }
    }
  }

  /** Notes that the step always gives a helper this value. */
  void sets(int helper, int value) {
    certain.put(helper, value);
  }

  /** Notes that the step always adds this to a counter. */
  void shifts(int counter, int amount) {
    written.add(counter);
    shifts.put(counter, amount);
  }

  /** Notes that the step may give a counter any value. */
  void recounts(int counter) {
    written.add(counter);
  }

  /** The variables and counters that may change. */
  Set<Integer> written() {
    return written;
  }

  /** The values that are always set. */
  Map<Integer, Integer> certain() {
    return certain;
  }

  /** What is always added to a counter; 0 if that is not fixed. */
  int shift(int counter) {
    return shifts.getOrDefault(counter, 0);
  }

  /** Whether the variable's new value follows from this footprint and its old value. */
  boolean isPredictable(int variable) {
    return !written.contains(variable)
        || certain.containsKey(variable)
        || shifts.containsKey(variable);
  }

  /** Whether a literal on a written variable may turn from true to false. */
  boolean mayFalsify(Literal literal) {
    List<Integer> values = possible.get(literal.variable());
    return !Conditions.isFalse(under(required, literal))
        && (values == null || !values.stream().allMatch(literal::allows));
  }

  /** The condition in the state before, simplified by what is known of that state. */
  Condition before(Condition condition) {
    return Conditions.rewrite(condition, literal -> under(required, literal), new HashMap<>());
  }

  /** The condition in the state after, simplified by what is known of that state. */
  Condition after(Condition condition) {
    return Conditions.rewrite(
        condition,
        literal -> under(written.contains(literal.variable()) ? certain : required, literal),
        new HashMap<>());
  }

  private static Condition under(Map<Integer, Integer> values, Literal literal) {
    Integer value = values.get(literal.variable());
    return value == null ? literal : Conditions.constant(literal.allows(value));
  }
}
