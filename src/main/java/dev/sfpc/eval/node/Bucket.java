package dev.sfpc.eval.node;

import dev.sfpc.eval.store.Observable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The members of an {@link AggregateIndex} that have one key, and their total weight. */
public final class Bucket extends Observable {
  private final AggregateIndex index;
  final long[] key;

  /** Those that pass the index's filter and those that do not, the latest to arrive last. */
  final List<AggregateIndex.Entry> passing = new ArrayList<>(2);

  final List<AggregateIndex.Entry> failing = new ArrayList<>(0);
  long total;
  int withoutWeight;
  int placeAmongOccupied = -1;
  private long capacity = Long.MAX_VALUE;
  private long finalCapacity = Long.MAX_VALUE;
  private @Nullable BoundFormula changingLimit;
  private @Nullable Capacity present;

  Bucket(AggregateIndex index, long[] key) {
    this.index = index;
    this.key = key;
  }

  public AggregateIndex index() {
    return index;
  }

  public long firstKey() {
    return key[0];
  }

  public long total() {
    return total;
  }

  /** The most that the global constraints allow. */
  public long capacity() {
    return capacity;
  }

  /** The most that they and the goal allow. */
  public long finalCapacity() {
    return finalCapacity;
  }

  public void limit(long most, boolean always) {
    capacity = always ? Math.min(capacity, most) : capacity;
    finalCapacity = Math.min(finalCapacity, most);
    index.markLimited();
  }

  /** Notes a formula that bounds the total by something that can change. */
  public void limitBy(BoundFormula formula) {
    changingLimit = formula;
    index.markBounded();
  }

  /** The final capacity, or less if a bound that can change is less now. */
  public long presentCapacity() {
    present = present == null && changingLimit != null ? changingLimit.presentCapacity() : present;
    return present == null ? finalCapacity : Math.min(finalCapacity, present.most());
  }

  public void forgetChangingLimit() {
    present = null;
  }
}
