package dev.sfpc.eval.node;

import com.carrotsearch.hppc.LongArrayList;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.Truth;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.task.Arithmetic;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A constant plus multiples of sums, under construction. */
final class LinearForm {
  private final List<FilteredRange> sums = new ArrayList<>(1);
  private final LongArrayList factors = new LongArrayList(1);
  private final boolean takesPresentValues;
  private long constant;

  /** With {@code takesPresentValues}, terms that can change count as constants. */
  LinearForm(boolean takesPresentValues) {
    this.takesPresentValues = takesPresentValues;
  }

  boolean takesPresentValues() {
    return takesPresentValues;
  }

  boolean addConstant(long code, long factor) {
    if (ValueTable.isInteger(code)) {
      constant = Math.addExact(constant, Math.multiplyExact(ValueTable.integer(code), factor));
    }
    return ValueTable.isInteger(code);
  }

  boolean addSum(FilteredRange members, long factor) {
    sums.add(members);
    factors.add(factor);
    return true;
  }

  /** The bound on one bucket that follows from the form being at most 0. */
  @Nullable Capacity capacity(long[] frame) {
    Bucket bucket = sums.size() == 1 && factors.get(0) > 0 ? sums.get(0).fixedBucket(frame) : null;
    return bucket == null
        ? null
        : new Capacity(bucket, Math.floorDiv(Math.negateExact(constant), factors.get(0)));
  }

  /** That the form is at most 0, member by member; null if a range is open or too long. */
  @Nullable SumInequality expand(long[] frame, PartialState known) {
    List<SumInequality.Summand> summands = new ArrayList<>();
    long[] names = frame.clone();
    for (int i = 0; i < sums.size(); i++) {
      FilteredRange members = sums.get(i);
      Interval factor = Interval.of(Math.negateExact(factors.get(i)));
      long[] range = members.range(names, known);
      if (range == null) {
        return null;
      }
      for (long member : range) {
        if (members.passes(names, member, known) != Truth.FALSE) {
          summands.add(
              state ->
                  members.share(names, member, state).combine(Arithmetic.MULTIPLY, factor).most());
        }
      }
    }
    return new SumInequality(summands, constant, !factors.isEmpty() && factors.get(0) > 0);
  }
}
