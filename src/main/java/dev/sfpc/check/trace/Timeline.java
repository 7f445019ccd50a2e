package dev.sfpc.check.trace;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.interpret.Relations;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The values that a variable goes through. It is filled first, and only then asked for signals. */
final class Timeline implements Track {
  /** A variable that changes less often is not worth treating as a counter, a set or a lock. */
  static final int FEWEST_SHARED_CHANGES = 3;

  private int[] steps = new int[2];
  private Value[] values = new Value[3];
  private int changes;
  private boolean integral;
  private boolean relative = true;
  private @Nullable Map<Value, FactSignal> equalities;
  private @Nullable Map<Value, FactSignal> memberships;
  private @Nullable Map<List<Object>, FactSignal> inequalities;
  private @Nullable List<GuardedTrack> byValue;
  private @Nullable Amount amount;

  /** Most statements about a variable ask after the same value. */
  private @Nullable Value lastAsked;

  private FactSignal lastEquality = FactSignal.FALSE;

  Timeline(Value initial) {
    values[0] = initial;
    integral = initial instanceof Value.Int;
  }

  /** {@code fromOld} says whether the step worked the value out from the one before. */
  void change(int step, Value value, boolean fromOld) {
    relative &= fromOld;
    if (changes == steps.length) {
      steps = Arrays.copyOf(steps, 2 * changes);
      values = Arrays.copyOf(values, 2 * changes + 1);
    }
    steps[changes++] = step;
    values[changes] = value;
    integral &= value instanceof Value.Int;
  }

  int changes() {
    return changes;
  }

  /** The step that makes a change, or what stands for an end of the plan if there is no such. */
  int step(int change) {
    return change < 0 ? Signal.START : change < changes ? steps[change] : Signal.NEVER;
  }

  int changesBefore(int time) {
    int found = Arrays.binarySearch(steps, 0, changes, time);
    return found >= 0 ? found : -found - 1;
  }

  Value valueAfter(int count) {
    return values[count];
  }

  /** Whether it holds integers only. */
  boolean isIntegral() {
    return integral;
  }

  /** Whether it is a counter or a set that several steps add to or take from. */
  boolean accumulates() {
    return relative
        && changes >= FEWEST_SHARED_CHANGES
        && (integral || values[0] instanceof Value.Group);
  }

  /** "It has this value", for each value that it ever has. */
  Map<Value, FactSignal> equalities() {
    if (equalities == null) {
      equalities = index(List::of);
    }
    return equalities;
  }

  /** "It has this member", for each member that it ever has. */
  Map<Value, FactSignal> memberships() {
    if (memberships == null) {
      memberships = index(Relations::members);
    }
    return memberships;
  }

  @Override
  public List<GuardedTrack> byValue() {
    if (byValue == null) {
      List<GuardedTrack> split = new ArrayList<>();
      equalities().forEach((value, has) -> split.add(new GuardedTrack(has, new Unchanging(value))));
      byValue = split;
    }
    return byValue;
  }

  Signal compare(Comparison relation, Value other) {
    if (relation == Comparison.EQUAL || relation == Comparison.NOT_EQUAL) {
      if (!other.equals(lastAsked)) {
        lastAsked = other;
        lastEquality = equalities().getOrDefault(other, FactSignal.FALSE);
      }
      return lastEquality.signed(relation == Comparison.EQUAL);
    } else if (inequalities == null) {
      inequalities = new HashMap<>();
    }
    return inequalities.computeIfAbsent(
        List.of(relation, other), key -> scan(value -> Relations.holds(value, relation, other)));
  }

  /** Its first value, plus the difference that each step makes once it has run. */
  Amount amount() {
    if (amount == null) {
      Amount.Accumulator sum = new Amount.Accumulator();
      sum.add(integer(values[0]), FactSignal.TRUE);
      for (int i = 0; i < changes; i++) {
        sum.add(
            Math.subtractExact(integer(values[i + 1]), integer(values[i])),
            FactSignal.of(false, new int[] {steps[i]}));
      }
      amount = sum.total(true).onlyIf(scan(Value.Int.class::isInstance));
    }
    return amount;
  }

  private static long integer(Value value) {
    if (value instanceof Value.Real) {
      throw new NotLinear();
    }
    return value instanceof Value.Int whole ? whole.value() : 0;
  }

  private FactSignal scan(Predicate<Value> test) {
    IntArrayList flips = new IntArrayList();
    boolean initially = test.test(values[0]);
    for (int i = 0; i < changes; i++) {
      boolean before = initially == (flips.size() % 2 == 0);
      if (test.test(values[i + 1]) != before) {
        flips.add(steps[i]);
      }
    }
    return FactSignal.of(initially, flips.toArray());
  }

  private Map<Value, FactSignal> index(Function<Value, List<Value>> keysOf) {
    // For each key, the bounds of the runs of values that have it.
    Map<Value, IntArrayList> runs = new LinkedHashMap<>(4);
    for (int i = 0; i <= changes; i++) {
      for (Value key : keysOf.apply(values[i])) {
        IntArrayList own = runs.computeIfAbsent(key, absent -> new IntArrayList());
        if (!own.isEmpty() && own.get(own.size() - 1) == i) {
          own.set(own.size() - 1, i + 1);
        } else {
          own.add(i, i + 1);
        }
      }
    }
    Map<Value, FactSignal> facts = new LinkedHashMap<>(4);
    runs.forEach((key, bounds) -> facts.put(key, during(bounds)));
    return facts;
  }

  private FactSignal during(IntArrayList bounds) {
    int from = bounds.get(0) == 0 ? 1 : 0;
    int to = bounds.size() - (bounds.get(bounds.size() - 1) > changes ? 1 : 0);
    int[] flips = new int[to - from];
    for (int i = from; i < to; i++) {
      flips[i - from] = steps[bounds.get(i) - 1];
    }
    return FactSignal.of(from == 1, flips);
  }
}
