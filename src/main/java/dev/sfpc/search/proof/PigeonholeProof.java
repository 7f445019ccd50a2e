package dev.sfpc.search.proof;

import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongLongHashMap;
import dev.sfpc.eval.ActionCatalog;
import dev.sfpc.eval.ArgumentDomain;
import dev.sfpc.eval.ConstraintInstance;
import dev.sfpc.eval.EffectSchema;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.node.AggregateIndex;
import dev.sfpc.eval.node.Bucket;
import dev.sfpc.eval.node.Capacity;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.eval.store.VariableStore;
import dev.sfpc.task.QualifiedName;
import dev.sfpc.task.Subexpressions;
import dev.sfpc.task.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Proves that some state which every plan must pass through has too little room. Each member of an
 * index is in exactly one bucket, so the loads of all cannot exceed the capacities of all.
 */
final class PigeonholeProof {
  private static final long UNLIMITED = Long.MAX_VALUE;
  private static final int MOST_SIZES = 32;

  /** The work, for each member and key, that may go into keys which turn out to be open. */
  private static final int PATIENCE = 32;

  private final LiftedState state;
  private final VariableStore store;
  private final Consequences consequences;
  private final AggregateIndex index;
  private final boolean atEnd;
  private final List<Capacity> moreCapacities;
  private final List<AggregateIndex.Entry> loads = new ArrayList<>();
  private final Set<ConstraintInstance> core = new HashSet<>();
  private final BitSet supported = new BitSet();
  private final IdentityHashMap<ConstraintInstance.Source, Boolean> speaksForAll =
      new IdentityHashMap<>();
  private String member = "";

  /**
   * @param atEnd whether the state is the last, so that the goal's capacities count too
   * @param moreCapacities further bounds that hold in that state
   */
  PigeonholeProof(
      LiftedState state,
      Consequences consequences,
      AggregateIndex index,
      boolean atEnd,
      List<Capacity> moreCapacities) {
    this.state = state;
    this.consequences = consequences;
    this.index = index;
    this.atEnd = atEnd;
    this.moreCapacities = moreCapacities;
    store = state.store();
  }

  static boolean appliesTo(AggregateIndex index) {
    return index.isLimited() && index.isKeyedByVariable() && index.hasFixedLoads();
  }

  /** The instances that the proof used; complete once {@link #shortage} has found one. */
  Set<ConstraintInstance> core() {
    for (List<ConstraintInstance> instances :
        List.of(state.invariants(), atEnd ? state.goals() : List.<ConstraintInstance>of())) {
      for (ConstraintInstance instance : instances) {
        Capacity capacity = instance.formula().capacity();
        if (capacity != null && capacity.bucket().index() == index) {
          core.add(instance);
        }
      }
    }
    return core;
  }

  /** The figures of a shortage, in sentences; empty if there is none. */
  List<String> shortage() {
    LongLongHashMap rooms = new LongLongHashMap();
    long[] keys = collectLoads() ? possibleKeys() : null;
    if (keys == null) {
      return List.of();
    }
    LongHashSet emptied = emptiedKeys();
    LongArrayList seemClosed = new LongArrayList();
    for (long key : keys) {
      long room = emptied.contains(key) ? 0 : room(key);
      if (room == UNLIMITED) {
        loads.removeIf(entry -> mayHold(entry, key));
      } else {
        rooms.put(key, Math.max(0, room));
      }
    }
    // One member shows where there is no hope; only a shortage is worth checking for all of them.
    LongLongHashMap hopeful = rooms.clone();
    boolean hasSample = putUnsettledFirst();
    for (long key : keys) {
      if (hasSample && rooms.getOrDefault(key, 0) > 0 && !mayHold(loads.get(0), key)) {
        seemClosed.add(key);
        hopeful.put(key, 0);
      }
    }
    if (compare(hopeful).isEmpty()) {
      return overfullBucket(rooms);
    }
    closeKeys(seemClosed, rooms);
    List<String> notes = new ArrayList<>(compare(rooms));
    List<String> closed = new ArrayList<>();
    for (long key : keys) {
      if (rooms.getOrDefault(key, -1) == 0 && room(key) > 0) {
        closed.add(store.values().decode(key).show());
      }
    }
    if (!notes.isEmpty() && !closed.isEmpty()) {
      notes.add("That leaves out " + FailureWording.list(closed) + ", which can then hold none.");
    }
    return notes.isEmpty() ? overfullBucket(rooms) : notes;
  }

  private boolean collectLoads() {
    for (AggregateIndex.Entry entry : index.entries()) {
      if (entry.load() < 0 || !entry.isWeighed() || entry.keyVariable() < 0) {
        return false;
      } else if (entry.load() > 0) {
        loads.add(entry);
        member = Objects.requireNonNull(store.memberOf(entry.keyVariable())).name();
      }
    }
    return !loads.isEmpty();
  }

  /** All that the key can ever be; null if some effect may assign anything. */
  private long @Nullable [] possibleKeys() {
    Set<Long> keys = new LinkedHashSet<>();
    Set<ArgumentDomain> seen = new HashSet<>();
    for (EffectSchema effect : state.actions().effectsOn(member)) {
      if (effect.kind() != EffectSchema.EditKind.ASSIGN
          || (effect.valueSlot() < 0 && effect.constantValue() == ValueTable.UNKNOWN)) {
        return null;
      } else if (effect.valueSlot() < 0) {
        keys.add(effect.constantValue());
      } else if (seen.add(effect.action().domain(effect.valueSlot()))) {
        Arrays.stream(effect.action().domain(effect.valueSlot()).values()).forEach(keys::add);
      }
    }
    for (AggregateIndex.Entry entry : loads) {
      keys.add(store.initial(entry.keyVariable()));
    }
    return keys.stream().mapToLong(Long::longValue).toArray();
  }

  private long room(long key) {
    Bucket bucket = index.find(key);
    return bucket == null ? UNLIMITED : atEnd ? bucket.finalCapacity() : bucket.capacity();
  }

  /** The keys that another index, which counts at least the same members, must keep empty. */
  private LongHashSet emptiedKeys() {
    LongHashSet keys = new LongHashSet();
    Map<AggregateIndex, Boolean> covers = new HashMap<>();
    for (Capacity capacity : moreCapacities) {
      if (capacity.most() <= 0
          && covers.computeIfAbsent(capacity.bucket().index(), this::coversAllLoads)) {
        keys.add(capacity.bucket().firstKey());
      }
    }
    return keys;
  }

  private boolean coversAllLoads(AggregateIndex other) {
    if (!other.isKeyedByVariable() || !other.hasFixedLoads()) {
      return false;
    }
    IntHashSet counted = new IntHashSet();
    for (AggregateIndex.Entry entry : other.entries()) {
      if (entry.load() < 0 || !entry.isWeighed()) {
        return false;
      } else if (entry.load() > 0) {
        counted.add(entry.keyVariable());
      }
    }
    return loads.stream().allMatch(entry -> counted.contains(entry.keyVariable()));
  }

  private boolean mayHold(AggregateIndex.Entry entry, long key) {
    return ruleOut(entry, key) == null && isAssignable(entry, key);
  }

  private boolean isAssignable(AggregateIndex.Entry entry, long key) {
    if (store.initial(entry.keyVariable()) == key) {
      return true;
    }
    for (ActionCatalog.Writer writer : state.actions().writers(entry.keyVariable())) {
      EffectSchema effect = writer.effect();
      if (effect.valueSlot() < 0
          ? effect.constantValue() == key
          : effect.action().domain(effect.valueSlot()).contains(key)) {
        return true;
      }
    }
    return false;
  }

  private @Nullable ConstraintInstance ruleOut(AggregateIndex.Entry entry, long key) {
    ConstraintInstance against = consequences.ruleOut(entry.keyVariable(), key);
    if (against != null) {
      core.add(against);
      int[] others =
          Arrays.stream(consequences.known().takeConsulted())
              .filter(variable -> variable != entry.keyVariable())
              .toArray();
      consequences.addSupport(others, core, supported);
    }
    return against;
  }

  private boolean isClosed(long key) {
    ConstraintInstance against = ruleOut(loads.get(0), key);
    if (against != null
        && against.source().names().size() == 1
        && against.formula().binding(0) == loads.get(0).member()
        && speaksForAll.computeIfAbsent(against.source(), this::treatsAllAlike)) {
      return true;
    }
    return loads.stream().noneMatch(entry -> mayHold(entry, key));
  }

  /** Whether each member has an instance of this formula, which sees nothing of it but its key. */
  private boolean treatsAllAlike(ConstraintInstance.Source source) {
    Term name = new Term.Bound(source.names().get(0));
    int[] others = {0};
    Subexpressions.walk(
        source.formula(),
        part -> {
          others[0] += part.equals(name) || Subexpressions.of(part).binder() != null ? 1 : 0;
          others[0] -=
              part instanceof Term.Select select
                      && select.owner().equals(name)
                      && select.name().equals(member)
                  ? 1
                  : 0;
        });
    // A formula that also names some member outright treats that one differently.
    int named = loads.get(0).keyVariable();
    return others[0] == 0
        && loads.stream()
            .allMatch(
                entry ->
                    consequences.mentioning(entry.keyVariable()).stream()
                        .anyMatch(
                            instance ->
                                instance.source().equals(source)
                                    && instance.formula().binding(0) == entry.member()))
        && consequences.mentioning(named).stream()
                .filter(instance -> instance.source().equals(source))
                .count()
            == 1;
  }

  /** Compares the totals, and then, for each size, how many that large there are and could fit. */
  private List<String> compare(LongLongHashMap rooms) {
    long[] sizes = loads.stream().mapToLong(AggregateIndex.Entry::load).sorted().toArray();
    long[] capacities = rooms.values().toArray();
    long needed = Arrays.stream(sizes).reduce(0, Math::addExact);
    long room = Arrays.stream(capacities).reduce(0, Math::addExact);
    boolean counts = sizes.length > 0 && sizes[sizes.length - 1] == 1;
    if (needed > room) {
      return List.of(
          sentence(
              sizes.length
                  + " "
                  + noun(sizes.length)
                  + (counts ? "" : " that need " + needed + " in all"),
              room));
    }
    for (int from = sizes.length - 1, tried = 0;
        from >= 0 && tried < MOST_SIZES && !counts;
        from--) {
      long size = sizes[from];
      if (from == 0 || sizes[from - 1] < size) {
        tried++;
        long fit = Arrays.stream(capacities).map(capacity -> capacity / size).sum();
        int large = sizes.length - from;
        if (large > fit) {
          return List.of(
              sentence(large + " " + noun(large) + " of size " + size + " or more", fit));
        }
      }
    }
    return List.of();
  }

  /** A bucket that the members whose key is settled fill past its capacity. */
  private List<String> overfullBucket(LongLongHashMap rooms) {
    LongLongHashMap settled = new LongLongHashMap();
    for (AggregateIndex.Entry entry : loads) {
      long key = consequences.known().value(entry.keyVariable());
      if (key != ValueTable.UNKNOWN
          && rooms.containsKey(key)
          && settled.addTo(key, entry.load()) > Math.max(0, room(key))) {
        int[] there =
            loads.stream()
                .mapToInt(AggregateIndex.Entry::keyVariable)
                .filter(variable -> consequences.known().value(variable) == key)
                .toArray();
        long total =
            loads.stream()
                .filter(other -> consequences.known().value(other.keyVariable()) == key)
                .mapToLong(AggregateIndex.Entry::load)
                .sum();
        core.clear();
        consequences.addSupport(there, core, new BitSet());
        return List.of(
            store.values().decode(key).show()
                + " would hold "
                + total
                + ", and may hold "
                + room(key)
                + ".");
      }
    }
    return List.of();
  }

  private String sentence(String what, long room) {
    return "By "
        + QualifiedName.quote(member)
        + ", there are "
        + what
        + ", and room for "
        + room
        + ".";
  }

  private String noun(int count) {
    List<String> schemas =
        store.values().entity(store.values().object(loads.get(0).member())).schemas();
    return (schemas.isEmpty() ? "" : schemas.get(0) + " ") + (count == 1 ? "object" : "objects");
  }

  /** A member whose key is settled can have no other, and so says nothing of the rest. */
  private boolean putUnsettledFirst() {
    for (int i = 0; i < loads.size(); i++) {
      if (consequences.known().value(loads.get(i).keyVariable()) == ValueTable.UNKNOWN) {
        Collections.swap(loads, 0, i);
        return true;
      }
    }
    return false;
  }

  /** Takes away the room of the keys that no member can have, while that does not take too long. */
  private void closeKeys(LongArrayList candidates, LongLongHashMap rooms) {
    long patience = (long) PATIENCE * (loads.size() + rooms.size());
    for (int i = 0; i < candidates.size() && patience > 0; i++) {
      long start = store.work().spent();
      if (isClosed(candidates.get(i))) {
        rooms.put(candidates.get(i), 0);
      } else {
        patience -= store.work().spent() - start;
      }
    }
  }
}
