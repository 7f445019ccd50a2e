package dev.sfpc.eval.node;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongObjectHashMap;
import dev.sfpc.eval.store.DependencyGraph;
import dev.sfpc.eval.store.Observable;
import dev.sfpc.eval.store.Observer;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.eval.store.VariableStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The members of a range, sorted into buckets by key, with a running total for each. All the
 * statements that differ only in the key share one index, so that moving a guest touches the totals
 * of two hosts and nothing else.
 */
public final class AggregateIndex {
  /** One member. It moves between buckets as what it reads changes. */
  public final class Entry extends Observer {
    final long member;
    private @Nullable Bucket bucket;
    private boolean passes;
    private long weight;
    private int place;

    Entry(long member) {
      this.member = member;
    }

    public long member() {
      return member;
    }

    public AggregateIndex index() {
      return AggregateIndex.this;
    }

    /** What it adds to its bucket. */
    public long load() {
      return passes && weight != ValueTable.NONE ? ValueTable.integer(weight) : 0;
    }

    /** What it would add if the variables that it reads had these values, where there is one. */
    public long loadIf(IntToLongFunction expected) {
      IntArrayList changing = new IntArrayList(0);
      if (!hasFixedLoads && passes) {
        forEachRead(
            0,
            read -> {
              if (read.variable() >= 0
                  && read.variable() != keyVariable()
                  && expected.applyAsLong(read.variable()) != ValueTable.NONE) {
                changing.add(read.variable());
              }
            });
      }
      if (changing.isEmpty()) {
        return load();
      }
      long[] before = new long[changing.size()];
      Arrays.setAll(
          before, i -> store.swap(changing.get(i), expected.applyAsLong(changing.get(i))));
      frame[0] = member;
      long code = weightOf.value(frame);
      for (int i = before.length - 1; i >= 0; i--) {
        store.swap(changing.get(i), before[i]);
      }
      return ValueTable.isInteger(code) ? ValueTable.integer(code) : load();
    }

    /** Whether its weight is an integer; if not, its bucket has no total. */
    public boolean isWeighed() {
      return weight != ValueTable.NONE;
    }

    /** The variable that is its whole key, or -1. */
    public int keyVariable() {
      frame[0] = member;
      return keyedByVariable ? keys[0].variable(frame) : -1;
    }

    @Override
    protected boolean isIntermediate() {
      return true;
    }

    @Override
    protected void recompute() {
      frame[0] = member;
      boolean nowPasses = filter.holds(frame);
      long nowWeighs = nowPasses ? weightOf.value(frame) : 0;
      nowWeighs = store.values().isOperand(nowWeighs) ? nowWeighs : ValueTable.NONE;
      Bucket target = bucket(keys, frame);
      if (target != bucket || nowPasses != passes || nowWeighs != weight) {
        leave();
        passes = nowPasses;
        weight = nowWeighs;
        enter(target);
      }
    }

    private void leave() {
      Bucket old = bucket;
      if (old != null) {
        List<Entry> list = passes ? old.passing : old.failing;
        Entry last = list.remove(list.size() - 1);
        if (last != this) {
          list.set(place, last);
          last.place = place;
        }
        count(old, -1);
      }
    }

    private void enter(Bucket target) {
      List<Entry> list = passes ? target.passing : target.failing;
      bucket = target;
      place = list.size();
      list.add(this);
      count(target, 1);
    }

    private void count(Bucket changed, int sign) {
      if (passes) {
        changed.withoutWeight += weight == ValueTable.NONE ? sign : 0;
        changed.total = Math.addExact(changed.total, sign * load());
        passingCount += sign;
        noteChange(changed);
      }
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // It is compared by content.
  private record CompositeKey(long[] parts) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof CompositeKey that && Arrays.equals(parts, that.parts);
    }

    // Codes are small and dense, so the usual factor of 31 would make many keys collide.
    @Override
    public int hashCode() {
      long hash = 0;
      for (long part : parts) {
        hash = (hash + part) * 0x9E3779B97F4A7C15L;
      }
      return Long.hashCode(hash);
    }
  }

  private final VariableStore store;
  private final FormulaNode filter;
  private final TermNode[] keys;
  private final TermNode weightOf;
  private final long[] frame;
  private final boolean keyedByVariable;
  private final boolean hasFixedLoads;
  private final List<Entry> entries = new ArrayList<>();
  private final LongObjectHashMap<Bucket> bySingleKey = new LongObjectHashMap<>();
  private final Map<CompositeKey, Bucket> byCompositeKey = new HashMap<>();
  private final List<Bucket> occupied = new ArrayList<>();
  private final Observable anyChange = new Observable();
  private final Observable occupancy = new Observable();
  private final List<Bucket> crowded = new ArrayList<>();
  private int passingCount;
  private int sampleStart;
  private boolean limited;
  private boolean bounded;
  private @Nullable Boolean onlyAdds;
  private boolean tracksCrowding;

  /** How an index sees a member, which is in slot 0 of a frame of the given size. */
  record Definition(
      FormulaNode staticFilter,
      FormulaNode filter,
      List<TermNode> keys,
      TermNode weight,
      boolean keyIsOwnMember,
      int frameSize) {}

  AggregateIndex(VariableStore store, long[] range, Definition definition) {
    this.store = store;
    filter = definition.filter();
    keys = definition.keys().toArray(new TermNode[0]);
    weightOf = definition.weight();
    frame = new long[definition.frameSize()];
    keyedByVariable = definition.keyIsOwnMember() && !keys[0].isStatic();
    hasFixedLoads = filter.isStatic() && weightOf.isStatic();
    for (long member : range) {
      frame[0] = member;
      if (definition.staticFilter().holds(frame)) {
        Entry entry = new Entry(member);
        entries.add(entry);
        store.graph().run(entry);
      }
    }
  }

  /** Whether the key is one variable of the member itself, as a guest's host is. */
  public boolean isKeyedByVariable() {
    return keyedByVariable;
  }

  /** Whether a member adds the same to whichever bucket it is in, in every state. */
  public boolean hasFixedLoads() {
    return hasFixedLoads;
  }

  /** Whether some bucket has a capacity. */
  public boolean isLimited() {
    return limited;
  }

  public List<Entry> entries() {
    return entries;
  }

  /** The bucket of a single key, if there is one yet. */
  public @Nullable Bucket find(long key) {
    return bySingleKey.get(key);
  }

  void markLimited() {
    limited = true;
  }

  boolean hasFluentKey() {
    for (TermNode key : keys) {
      if (!key.isStatic()) {
        return true;
      }
    }
    return false;
  }

  /** The bucket whose key the terms give. */
  Bucket bucket(TermNode[] terms, long[] names) {
    if (terms.length > 1) {
      long[] key = new long[terms.length];

      for (int i = 0; i < key.length; i++) {
        key[i] = terms[i].value(names);
      }
      return byCompositeKey.computeIfAbsent(new CompositeKey(key), unused -> new Bucket(this, key));
    }
    long key = terms.length == 0 ? 0 : terms[0].value(names);
    Bucket bucket = bySingleKey.get(key);
    if (bucket == null) {
      bucket = new Bucket(this, new long[] {key});
      bySingleKey.put(key, bucket);
    }
    return bucket;
  }

  /** The buckets with a passing member, for a reader that needs their totals or only their keys. */
  List<Bucket> occupied(boolean withTotals) {
    store.graph().readTotal(withTotals ? anyChange : occupancy);
    return occupied;
  }

  /** How many passing members fail to have a key of their own. */
  long clashes() {
    store.graph().readTotal(anyChange);
    return (long) passingCount
        - occupied.size()
        + (passingCount > 1 && hasMemberWithoutKey() ? 1 : 0);
  }

  boolean hasMemberWithoutKey() {
    Bucket bucket = find(ValueTable.NONE);
    return bucket != null && !bucket.passing.isEmpty();
  }

  List<long[]> pairsThatShareKeys() {
    List<long[]> pairs = new ArrayList<>();
    for (Bucket bucket : crowded) {
      for (int i = 1; i < bucket.passing.size(); i++) {
        pairs.add(new long[] {bucket.passing.get(i - 1).member, bucket.passing.get(i).member});
      }
    }
    return pairs;
  }

  private void noteChange(Bucket bucket) {
    DependencyGraph graph = store.graph();
    graph.changed(bucket);
    graph.changed(anyChange);
    if (bucket.passing.isEmpty()) {
      Bucket last = occupied.remove(occupied.size() - 1);
      if (last != bucket) {
        occupied.set(bucket.placeAmongOccupied, last);
        last.placeAmongOccupied = bucket.placeAmongOccupied;
      }
      bucket.placeAmongOccupied = -1;
      graph.changed(occupancy);
    } else if (bucket.placeAmongOccupied < 0) {
      bucket.placeAmongOccupied = occupied.size();
      occupied.add(bucket);
      graph.changed(occupancy);
    }
    if (tracksCrowding) {
      noteCrowding(bucket);
    }
  }

  /**
   * From now on keeps the buckets with several members at hand, for {@link #pairsThatShareKeys}.
   */
  void trackCrowding() {
    tracksCrowding = true;
    for (Bucket bucket : occupied) {
      noteCrowding(bucket);
    }
  }

  private void noteCrowding(Bucket bucket) {
    crowded.remove(bucket);
    if (bucket.passing.size() > 1) {
      crowded.add(bucket);
    }
  }

  /** Whether no member can ever lower a total by joining it. */
  boolean onlyAdds() {
    if (onlyAdds == null) {
      onlyAdds = hasFixedLoads && entries.stream().allMatch(entry -> entry.load() >= 0);
    }
    return onlyAdds;
  }

  /** Whether some bucket has a capacity, or a bound that can change. */
  public boolean isBounded() {
    return limited || bounded;
  }

  void markBounded() {
    bounded = true;
  }

  /** A place that moves on with each call. */
  int nextSampleStart() {
    sampleStart = (sampleStart + 1) % Math.max(1, entries.size());
    return sampleStart;
  }
}
