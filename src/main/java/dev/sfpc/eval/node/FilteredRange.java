package dev.sfpc.eval.node;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.Truth;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.eval.store.VariableStore;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The members of a range that pass a filter. A small range is gone through; a large one is looked
 * up in an {@link AggregateIndex}, and only the rest of the filter is tried on what that gives.
 */
public final class FilteredRange {
  /**
   * The way through an index.
   *
   * @param probes the key to look up; none where the index has no key, or is grouped
   * @param gate the part of the filter that does not mention the member
   * @param rest the part that the index cannot answer, if any
   * @param groupSlots where the parts of each bucket's key go for {@code rest}, which then needs
   *     trying only once for each bucket; empty where it must be tried on each member
   * @param weighed whether the index's totals are the totals of the weight
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and read in hot loops.
  record Access(
      AggregateIndex index,
      TermNode[] probes,
      FormulaNode gate,
      @Nullable FormulaNode rest,
      int[] groupSlots,
      boolean weighed) {}

  private static final int PRIME_STRIDE = 7919;
  private static final int LATEST = 6;

  private final VariableStore store;
  private final int slot;
  private final long @Nullable [] instances;
  private final @Nullable TermNode group;
  private final FormulaNode filter;
  private final TermNode weight;
  private final @Nullable Access access;
  private @Nullable SparseRange sparse;

  /** The range is the members of {@code group} if there is one, else {@code instances}. */
  FilteredRange(
      VariableStore store,
      int slot,
      long @Nullable [] instances,
      @Nullable TermNode group,
      FormulaNode filter,
      TermNode weight,
      @Nullable Access access) {
    this.store = store;
    this.slot = slot;
    this.instances = instances;
    this.group = group;
    this.filter = filter;
    this.weight = weight;
    this.access = access;
  }

  void narrowTo(@Nullable SparseRange narrower) {
    sparse = narrower;
  }

  TermNode weight() {
    return weight;
  }

  boolean isStatic() {
    return filter.isStatic() && (group == null || group.isStatic());
  }

  void bind(long[] frame, long member) {
    frame[slot] = member;
  }

  boolean leadsNowhere(long[] frame) {
    return group != null && group.value(frame) == ValueTable.NONE;
  }

  /** Whether the range exists, and nothing in it passes. */
  boolean isEmpty(long[] frame) {
    return total(frame, true) == 0;
  }

  /** The code of the total weight. */
  long total(long[] frame) {
    return total(frame, false);
  }

  private long total(long[] frame, boolean anyWillDo) {
    if (access != null && !access.gate().holds(frame)) {
      return 0;
    } else if (access != null && access.groupSlots().length > 0) {
      return totalOfGroups(access, frame, anyWillDo);
    }
    long[] candidates = sparse == null ? null : sparse.candidates(frame);
    Bucket bucket = candidates != null ? null : bucket(frame);
    if (bucket != null && access != null && access.rest() == null && access.weighed()) {
      return bucket.withoutWeight > 0 ? ValueTable.NONE : ValueTable.ofInteger(bucket.total);
    } else if (leadsNowhere(frame)) {
      return ValueTable.NONE;
    }
    long[] range = candidates != null ? candidates : bucket == null ? range(frame) : null;
    int size = range != null ? range.length : Objects.requireNonNull(bucket).passing.size();
    store.work().spend(size / 2);
    long total = 0;
    for (int i = 0; i < size && !(anyWillDo && total != 0); i++) {
      frame[slot] = range != null ? range[i] : Objects.requireNonNull(bucket).passing.get(i).member;
      if (filter.holds(frame)) {
        long part = weight.value(frame);
        if (!store.values().isOperand(part)) {
          return ValueTable.NONE;
        }
        total = Math.addExact(total, part);
      }
    }
    return total;
  }

  private long totalOfGroups(Access way, long[] frame, boolean anyWillDo) {
    List<Bucket> buckets = way.index().occupied(!anyWillDo);
    store.work().spend(buckets.size() / 2);
    long total = 0;
    for (Bucket bucket : buckets) {
      if (groupPasses(way, bucket, frame)) {
        if (bucket.withoutWeight > 0) {
          return ValueTable.NONE;
        }
        total = Math.addExact(total, bucket.total);
      }
    }
    return ValueTable.ofInteger(total);
  }

  private static boolean groupPasses(Access way, Bucket bucket, long[] frame) {
    for (int i = 0; i < way.groupSlots().length; i++) {
      frame[way.groupSlots()[i]] = bucket.key[i];
    }
    return Objects.requireNonNull(way.rest()).holds(frame);
  }

  /** The bucket that holds all that can pass; null where the whole range has to be tried. */
  private @Nullable Bucket bucket(long[] frame) {
    if (access == null || access.groupSlots().length > 0) {
      return null;
    }
    Bucket bucket = access.index().bucket(access.probes(), frame);
    for (int i = 0; i < access.probes().length; i++) {
      if (bucket.key[i] == ValueTable.NONE) {
        return null;
      }
    }
    store.graph().readTotal(bucket);
    return bucket;
  }

  /** The bucket whose total is this selection's in every state, if there is one. */
  @Nullable Bucket fixedBucket(long[] frame) {
    if (access == null || access.rest() != null || !access.weighed() || !access.gate().isStatic()) {
      return null;
    }
    for (TermNode probe : access.probes()) {
      if (!probe.isStatic()) {
        return null;
      }
    }
    return access.gate().holds(frame) ? bucket(frame) : null;
  }

  private long[] range(long[] frame) {
    return group == null
        ? Objects.requireNonNull(instances)
        : store.values().members(group.value(frame));
  }

  /**
   * The range in every state that agrees with {@code known}; null if open, or too long to visit.
   */
  long @Nullable [] range(long[] frame, PartialState known) {
    long code = group == null ? 0 : group.value(frame, known);
    if (code == ValueTable.UNKNOWN || code == ValueTable.NONE) {
      return null;
    }
    long[] range = group == null ? Objects.requireNonNull(instances) : store.values().members(code);
    if (!known.mayVisit(range.length)) {
      return null;
    }
    store.work().spend(range.length);
    return range;
  }

  Truth passes(long[] frame, long member, PartialState known) {
    frame[slot] = member;
    return filter.truth(frame, known);
  }

  /** What one member adds to the total. */
  Interval share(long[] frame, long member, PartialState known) {
    Truth passes = passes(frame, member, known);
    if (passes == Truth.FALSE) {
      return Interval.of(0);
    }
    Interval part = weight.bounds(frame, known);
    return passes == Truth.TRUE ? part : part.orZero();
  }

  void addNecessaryToFail(
      long[] frame, long member, PartialState known, FormulaNode.Necessities conjuncts) {
    frame[slot] = member;
    filter.addNecessary(frame, false, known, conjuncts);
  }

  /** What would make the member in the frame pass, or fail, as one option among others. */
  Subgoal toggle(long[] frame, boolean pass, FlawFinder finder) {
    return withMembership(frame, pass, finder.option(filter, frame, pass), finder);
  }

  /** The same, looked into at once. */
  Subgoal flawsToToggle(long[] frame, boolean pass, FlawFinder finder) {
    return withMembership(frame, pass, finder.flaws(filter, frame, pass), finder);
  }

  private Subgoal withMembership(long[] frame, boolean pass, Subgoal byFilter, FlawFinder finder) {
    int set = pass || group == null ? -1 : group.variable(frame);
    return set < 0
        ? byFilter
        : Subgoal.any(
            List.of(byFilter, finder.reach(store.proposition(set, null, frame[slot], false))));
  }

  void addPointers(long[] frame, IntArrayList pointers) {
    if (group != null) {
      group.addVariables(frame, pointers);
    }
  }

  /** The members that pass, or those that fail; where an index tells, the latest to do so first. */
  public Cursor cursor(long[] frame, boolean passing) {
    return new Cursor(frame, passing);
  }

  /** The candidates for passing, without a copy; valid until the state changes. */
  public Pool pool(long[] frame) {
    Bucket bucket = bucket(frame);
    return bucket == null ? new Pool(range(frame), List.of()) : new Pool(null, bucket.passing);
  }

  /** Binds a member in the frame, and says whether it passes. */
  public boolean accepts(long[] frame, long member) {
    frame[slot] = member;
    return filter.holds(frame);
  }

  /** A list of members. */
  public static final class Pool {
    private final long @Nullable [] range;
    private final List<AggregateIndex.Entry> entries;

    private Pool(long @Nullable [] range, List<AggregateIndex.Entry> entries) {
      this.range = range;
      this.entries = entries;
    }

    public int size() {
      return range != null ? range.length : entries.size();
    }

    public long get(int place) {
      return range != null ? range[place] : entries.get(place).member;
    }
  }

  /** Binds one member after another in a frame. */
  public final class Cursor {
    private final long[] frame;
    private final boolean passing;
    private final @Nullable Bucket first;
    private Pool pool;
    private int visited;
    private int nextBucket;
    private int layer;
    private int offset = -1;
    private boolean layerHadMember;

    private Cursor(long[] frame, boolean passing) {
      this.frame = frame;
      this.passing = passing;
      boolean exact = access != null && access.rest() == null && access.gate().holds(frame);
      long[] candidates =
          passing && sparse != null && !isGrouped() ? sparse.candidates(frame) : null;
      first = candidates == null && (passing || exact) ? bucket(frame) : null;
      if (candidates != null) {
        pool = new Pool(candidates, List.of());
      } else if (first != null) {
        pool = new Pool(null, passing ? first.passing : first.failing);
      } else {
        pool =
            passing && isGrouped() ? new Pool(null, List.of()) : new Pool(range(frame), List.of());
      }
    }

    public boolean next() {
      while (visited < pool.size() || nextPool()) {
        if (visited < pool.size()) {
          store.work().spend(1);
          int place = pool.range != null ? visited : placeOf(visited);
          visited++;
          if (accepts(frame, pool.get(place)) == passing) {
            return true;
          }
        }
      }
      return false;
    }

    /**
     * The latest few come first. The rest are spread out, so that a sample is not all of one sort.
     */
    private int placeOf(int turn) {
      int rest = pool.size() - LATEST;
      if (turn < LATEST || rest <= LATEST || access == null) {
        return pool.size() - 1 - turn;
      }
      offset = offset < 0 ? access.index().nextSampleStart() : offset;
      return scattered(turn - LATEST, rest);
    }

    /** A different place below {@code size} for each turn below it. */
    private int scattered(int turn, int size) {
      return (int) ((offset + (size % PRIME_STRIDE == 0 ? 1L : PRIME_STRIDE) * turn) % size);
    }

    public long member() {
      return frame[slot];
    }

    private boolean isGrouped() {
      return access != null && access.groupSlots().length > 0;
    }

    /** The other buckets: each group that passes, or the members that a new key would bring in. */
    private boolean nextPool() {
      if (access == null
          || !(passing ? isGrouped() : first != null && access.index().hasFluentKey())) {
        return false;
      }
      List<Bucket> buckets = access.index().occupied(true);
      if (!passing) {
        return nextOutsider(access.index(), buckets);
      }
      while (nextBucket < buckets.size()) {
        Bucket bucket = buckets.get(nextBucket++);
        if (groupPasses(access, bucket, frame)) {
          pool = new Pool(null, bucket.passing);
          visited = 0;
          return true;
        }
      }
      return false;
    }

    /**
     * One member of each bucket in turn, so that a sample is not all from one or always the same.
     */
    private boolean nextOutsider(AggregateIndex index, List<Bucket> buckets) {
      offset = offset < 0 ? index.nextSampleStart() : offset;
      while (nextBucket < buckets.size() || layerHadMember) {
        if (nextBucket == buckets.size()) {
          nextBucket = 0;
          layer++;
          layerHadMember = false;
        }
        Bucket bucket = buckets.get(scattered(nextBucket++, buckets.size()));
        int place = bucket.passing.size() - 1 - layer;
        if (bucket != first && place >= 0) {
          layerHadMember = true;
          pool = new Pool(null, List.of(bucket.passing.get(place)));
          visited = 0;
          return true;
        }
      }
      return false;
    }
  }

  /** Whether it is plain that no member can lower the total by passing. */
  boolean onlyAdds() {
    return access != null && access.weighed() && access.index().onlyAdds();
  }
}
