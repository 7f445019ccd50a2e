package dev.sfpc.check.trace;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** True while a sum is at least {@code needed}: a conjunction, a disjunction, a count or a load. */
public final class ThresholdSignal extends Signal {
  private final SignalSum sum;
  private final long needed;
  private int @Nullable [] flips;

  /** Known once the flips are. */
  private boolean initially;

  private @Nullable Signal negation;
  private @Nullable Supplier<Signal> complement;

  ThresholdSignal(SignalSum sum, long needed) {
    this.sum = sum;
    this.needed = needed;
  }

  public static Signal all(List<Signal> parts) {
    return connect(parts, true);
  }

  public static Signal any(List<Signal> parts) {
    return connect(parts, false);
  }

  static Signal both(Signal first, Signal second) {
    return connect(first, second, true);
  }

  static Signal either(Signal first, Signal second) {
    return connect(first, second, false);
  }

  /**
   * The result whose guard holds, given that exactly one does at each time. It is a clause for each
   * guard, and so is its negation, because clauses ask the least of a partial order.
   */
  static Signal select(List<Signal> guards, List<Signal> results) {
    if (results.stream().allMatch(results.get(0)::equals)) {
      return results.get(0);
    }
    List<Signal> clauses = clauses(guards, results, true);
    Signal selected = all(clauses);
    if (selected instanceof ThresholdSignal fresh && !clauses.contains(selected)) {
      fresh.complement = () -> all(clauses(guards, results, false));
    }
    return selected;
  }

  /** Folds constants, and merges small conjunctions into a conjunction; likewise disjunctions. */
  static Signal connect(List<Signal> parts, boolean conjunction) {
    List<Signal> flat = new ArrayList<>(parts.size());
    Signal only = FactSignal.constant(conjunction);
    int open = 0;
    for (Signal part : parts) {
      if (part.isAlways(!conjunction)) {
        return part;
      } else if (part.isAlways(conjunction)) {
        continue;
      }
      only = part;
      open++;
      if (part instanceof ThresholdSignal inner && inner.mergesInto(conjunction)) {
        flat.addAll(inner.parts());
      } else {
        flat.add(part);
      }
    }
    return open <= 1
        ? only
        : new ThresholdSignal(new SignalSum(flat, null, false), conjunction ? flat.size() : 1);
  }

  public SignalSum sum() {
    return sum;
  }

  public long needed() {
    return needed;
  }

  public List<Signal> parts() {
    return sum.parts();
  }

  public boolean isConjunction() {
    return needed > sum.total() - sum.lightest();
  }

  public boolean isDisjunction() {
    return needed <= sum.lightest();
  }

  /** How many parts of this truth give it that truth; 0 if that depends on their weights. */
  public int quorum(boolean truth) {
    int count = parts().size();
    if (isConjunction() || isDisjunction()) {
      return truth == isConjunction() ? count : 1;
    } else if (sum.lightest() != sum.heaviest()) {
      return 0;
    }
    int holding = (int) ((needed - 1) / sum.lightest() + 1);
    return truth ? holding : count - holding + 1;
  }

  /** A part that flips far more than all the others, such as a lock that many clauses share. */
  public @Nullable Signal restlessPart() {
    long total = 0;
    for (Signal part : parts()) {
      total += part.flips().length;
    }
    for (Signal part : parts()) {
      if (part.flips().length > SignalSum.SMALL + 4 * (total - part.flips().length)) {
        return part;
      }
    }
    return null;
  }

  @Override
  public boolean holdsAt(int time) {
    return flips == null
        ? sum.valueAt(time) >= needed
        : initially == (countBelow(flips, time) % 2 == 0);
  }

  @Override
  public int[] flips() {
    if (flips == null) {
      initially = holdsAt(0);
      boolean leap = parts().size() <= SignalSum.SMALL && (isConjunction() || isDisjunction());
      flips = leap ? flipsByLeaps() : sum.profile().crossings(needed);
    }
    return flips;
  }

  @Override
  public int size() {
    return sum.size();
  }

  @Override
  Signal negate() {
    if (negation == null) {
      negation =
          complement == null ? sum.negate().atLeast(sum.total() - needed + 1) : complement.get();
      if (negation instanceof ThresholdSignal other
          && other.negation == null
          && complement == null) {
        other.negation = this;
      }
    }
    return negation;
  }

  private static Signal connect(Signal first, Signal second, boolean conjunction) {
    if (first.isAlways(conjunction) || second.isAlways(!conjunction)) {
      return second;
    }
    return second.isAlways(conjunction) ? first : connect(List.of(first, second), conjunction);
  }

  private static List<Signal> clauses(List<Signal> guards, List<Signal> results, boolean positive) {
    List<Signal> clauses = new ArrayList<>(guards.size());
    for (int i = 0; i < guards.size(); i++) {
      clauses.add(either(guards.get(i).negate(), results.get(i).signed(positive)));
    }
    return clauses;
  }

  private boolean mergesInto(boolean conjunction) {
    return parts().size() <= SignalSum.SMALL
        && complement == null
        && !sum.isOfOneVariable()
        && (conjunction ? isConjunction() : isDisjunction());
  }

  // A disjunction cannot fall while one true part lasts, so a part that flips all the time, and is
  // shared by many of them, costs each little.
  private int[] flipsByLeaps() {
    IntArrayList found = null;
    boolean truth = initially;
    for (int step = leap(truth, 0); step != NEVER; step = leap(truth, step + 1)) {
      if (holdsAt(step + 1) != truth) {
        truth = !truth;
        found = found == null ? new IntArrayList() : found;
        found.add(step);
      }
    }
    return found == null ? NO_STEPS : found.toArray();
  }

  /** The first step from {@code time} on that might end its truth. */
  private int leap(boolean truth, int time) {
    boolean takesAll = truth == isConjunction();
    int end = takesAll ? NEVER : START;
    for (int i = 0; i < parts().size(); i++) {
      Signal part = parts().get(i);
      if (takesAll) {
        end = Math.min(end, part.nextFlip(time));
      } else if (part.holdsAt(time) == truth) {
        end = Math.max(end, part.nextFlip(time));
      }
    }
    return end;
  }
}
