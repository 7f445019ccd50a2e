package dev.sfpc.search.proof;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.eval.ConstraintInstance;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.node.SumInequality;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.Truth;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.task.Requirement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Proves that bounds on sums cannot hold in one state, by adding them up. If three of five are to
 * be down and three up, each of the five can serve only one of the two, and 5 is less than 6.
 */
final class CountClash {
  private static final int FOCUSES = 4;
  private static final int GROUPS = 8;
  private static final int MOST_VALUATIONS = 64;
  private static final int FEW_MENTIONS = 8;

  /** The summands that rest on one object, and the variables that they leave open. */
  private record Cluster(List<SumInequality.Summand> summands, Set<Integer> variables) {}

  private final LiftedState state;
  private final Consequences consequences;
  private final PartialState known;
  private final Set<ConstraintInstance> core;
  private final Set<ConstraintInstance> used = new HashSet<>();
  private final IntArrayList consulted = new IntArrayList();

  /** The instances that a proof uses are added to {@code core}. */
  CountClash(LiftedState state, Consequences consequences, Set<ConstraintInstance> core) {
    this.state = state;
    this.consequences = consequences;
    this.core = core;
    known = consequences.known();
  }

  /** A sentence with the figures of a clash between one of {@code focuses} and the others. */
  Optional<String> find(List<Tally> focuses, List<Tally> all, long work) {
    long end = state.store().work().spent() + work;
    Map<Object, List<Tally>> bySource = new LinkedHashMap<>();
    for (Tally tally : all) {
      ConstraintInstance instance = tally.instance();
      Requirement statement = instance == null ? null : instance.source().statement();
      bySource
          .computeIfAbsent(
              statement == null ? tally.subject() : statement.at(), unused -> new ArrayList<>())
          .add(tally);
    }
    List<List<Tally>> groups = new ArrayList<>(List.of(List.of()));
    bySource.values().stream().limit(GROUPS).forEach(groups::add);
    groups.add(all);
    for (Tally focus : focuses.subList(0, Math.min(FOCUSES, focuses.size()))) {
      for (int i = 0; i < groups.size() && state.store().work().spent() < end; i++) {
        Optional<String> clash =
            add(
                focus,
                groups.get(i).stream()
                    .filter(other -> !other.subject().equals(focus.subject()))
                    .toList());
        if (clash.isPresent()) {
          return clash;
        }
      }
    }
    return Optional.empty();
  }

  private Optional<String> add(Tally focus, List<Tally> others) {
    used.clear();
    consulted.clear();
    List<Tally> tallies = new ArrayList<>(others);
    tallies.add(focus);
    long most = 0;
    for (Cluster cluster : clusters(tallies)) {
      long best = greatest(cluster, List.copyOf(cluster.variables()), 1);
      if (best == Long.MAX_VALUE || best == Long.MIN_VALUE) {
        return Optional.empty();
      }
      most = Math.addExact(most, best);
    }
    for (Tally other : others) {
      most = Math.subtractExact(most, other.inequality().least());
    }
    long least = focus.inequality().least();
    if (most >= least) {
      return Optional.empty();
    }
    tallies.stream().map(Tally::instance).filter(Objects::nonNull).forEach(core::add);
    core.addAll(used);
    consequences.addSupport(consulted.toArray(), core, new BitSet());
    return Optional.of(
        focus.subject()
            + (focus.inequality().isNegated()
                ? " would be at least " + -most + ", and may be at most " + -least + "."
                : " can be at most " + most + ", and must be at least " + least + "."));
  }

  private Collection<Cluster> clusters(List<Tally> tallies) {
    Map<Integer, Cluster> byObject = new LinkedHashMap<>();
    for (Tally tally : tallies) {
      for (SumInequality.Summand summand : tally.inequality().summands()) {
        known.takeConsulted();
        summand.most(known);
        int[] read = known.takeConsulted();
        consulted.add(read);
        Cluster cluster =
            byObject.computeIfAbsent(
                read.length == 0 ? -1 : state.store().owner(read[0]),
                unused -> new Cluster(new ArrayList<>(), new LinkedHashSet<>()));
        cluster.summands().add(summand);
        Arrays.stream(read)
            .filter(variable -> known.value(variable) == ValueTable.UNKNOWN)
            .forEach(cluster.variables()::add);
      }
    }
    return byObject.values();
  }

  /** The most that a cluster adds, over the values of its open variables. */
  private long greatest(Cluster cluster, List<Integer> open, int valuations) {
    if (open.isEmpty()) {
      return total(cluster);
    }
    int variable = open.get(0);
    List<Integer> rest = open.subList(1, open.size());
    long[] values = state.actions().possibleValues(variable, MOST_VALUATIONS / valuations);
    if (values == null) {
      return greatest(cluster, rest, valuations);
    }
    long best = Long.MIN_VALUE;
    for (long value : values) {
      if (known.allows(variable, value)) {
        int size = known.size();
        known.assume(state.store().equality(variable, value));
        best =
            isRuledOut(variable)
                ? best
                : Math.max(best, greatest(cluster, rest, valuations * values.length));
        known.retract(size);
      }
    }
    return best;
  }

  private long total(Cluster cluster) {
    state.store().work().spend(cluster.summands().size());
    long total = 0;
    for (SumInequality.Summand summand : cluster.summands()) {
      long most = summand.most(known);
      if (most == Long.MAX_VALUE) {
        return most;
      }
      total = Math.addExact(total, most);
    }
    consulted.add(known.takeConsulted());
    return total;
  }

  private boolean isRuledOut(int variable) {
    List<ConstraintInstance> mentioning = consequences.mentioning(variable);
    for (ConstraintInstance instance :
        mentioning.subList(0, Math.min(FEW_MENTIONS, mentioning.size()))) {
      if (instance.formula().truth(known) == Truth.FALSE) {
        used.add(instance);
        consulted.add(known.takeConsulted());
        return true;
      }
    }
    return false;
  }
}
