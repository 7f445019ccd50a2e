package dev.sfpc.ground.task;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Evaluates many conditions in one state, and adds each large sum up once. */
public final class Valuation {
  private final long[] state;
  private @Nullable Map<WeightedSum, Long> sums;

  public Valuation(long[] state) {
    this.state = state;
  }

  public boolean holds(Condition condition) {
    if (!(condition instanceof Gate gate)) {
      return condition.holds(state);
    }
    WeightedSum sum = gate.sum();
    if (sum.isLarge()) {
      return valueOf(sum) >= gate.needed();
    }
    long missing = gate.needed();
    long spare = gate.slack();
    for (int i = 0; missing > 0 && spare >= 0; i++) {
      if (holds(sum.parts().get(i))) {
        missing -= sum.weight(i);
      } else {
        spare -= sum.weight(i);
      }
    }
    return missing <= 0;
  }

  public int countFalse(List<Rule> rules) {
    int count = 0;
    for (Rule rule : rules) {
      count += holds(rule.condition()) ? 0 : 1;
    }
    return count;
  }

  private long valueOf(WeightedSum sum) {
    sums = sums == null ? new HashMap<>() : sums;
    Map<WeightedSum, Long> known = sums;
    Long value = known.get(sum);
    if (value == null) {
      long total = 0;
      for (int i = 0; i < sum.parts().size(); i++) {
        total += holds(sum.parts().get(i)) ? sum.weight(i) : 0;
      }
      value = total;
      known.put(sum, value);
    }
    return value;
  }
}
