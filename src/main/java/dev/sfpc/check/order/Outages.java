package dev.sfpc.check.order;

import com.carrotsearch.hppc.LongArrayList;
import dev.sfpc.check.trace.Profile;
import dev.sfpc.check.trace.Signal;
import dev.sfpc.check.trace.ThresholdSignal;
import dev.sfpc.limits.Deadline;
import dev.sfpc.task.Call;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a count as outages. "At most two racks have a server down" has a part for each rack,
 * which is out from the first stop in that rack to the last start. No one step has to come first or
 * last there, as it would if the part were pinned.
 *
 * @param outages in the order in which they begin in the plan
 * @param stock the most weight that may be out at once
 */
public record Outages(List<Outage> outages, long stock) {
  /** The most pairs of steps that are ordered each by an edge of its own. */
  private static final long MOST_PAIRS = 500_000;

  /** The proof compares every two outages. */
  private static final int MOST_OUTAGES = 1_000;

  /**
   * A part holds before all its {@code falls} and after all its {@code rises}. Both ascend, and
   * have {@link Signal#START} and {@link Signal#NEVER} if it is out at that end of the plan.
   */
  record Outage(long weight, List<Integer> falls, List<Integer> rises) {
    int begin() {
      return falls.get(0);
    }

    int end() {
      return rises.get(rises.size() - 1);
    }

    Demand endingInOneStep() {
      return Demand.all(rises.stream().map(rise -> Demand.before(rise, end())).toList());
    }
  }

  /** The signals of which a part is the conjunction. */
  static List<Signal> conjuncts(Signal part) {
    return part instanceof ThresholdSignal all
            && all.isConjunction()
            && !all.sum().isOfOneVariable()
        ? all.parts()
        : List.of(part);
  }

  /** Null unless the threshold always holds, and two of its parts each span several objects. */
  static @Nullable Outages of(ThresholdSignal threshold, List<Call> calls) {
    if (!threshold.sum().isNested()
        || threshold.isConjunction()
        || !threshold.holdsAt(0)
        || !threshold.isSteady()
        || threshold.parts().stream().filter(part -> spansObjects(part, calls)).limit(2).count()
            < 2) {
      return null;
    }
    List<Outage> outages = new ArrayList<>();
    for (int i = 0; i < threshold.parts().size(); i++) {
      Outage outage = outage(threshold.sum().weight(i), threshold.parts().get(i));
      if (!outage.falls().isEmpty()) {
        outages.add(outage);
      }
    }
    outages.sort(Comparator.comparingInt(Outage::begin));
    return new Outages(outages, threshold.sum().total() - threshold.needed());
  }

  boolean isAffordable() {
    return outages.size() <= MOST_OUTAGES;
  }

  /**
   * Each outage waits for those whose room it takes in the plan, and very large ones meet at one
   * step. Empty if the plan has too many under way at once, since it goes back and forth between
   * them.
   */
  public Optional<Demand> inLanes() {
    PriorityQueue<Outage> ending = new PriorityQueue<>(Comparator.comparingInt(Outage::end));
    List<Demand> edges = new ArrayList<>();
    boolean meets = pairs() > MOST_PAIRS;
    Outage giver = null;
    long spare = stock;
    for (Outage outage : outages) {
      for (long wanted = outage.weight(); wanted > 0; ) {
        if (spare == 0) {
          giver = ending.poll();
          if (giver == null || giver.end() >= outage.begin()) {
            return Optional.empty();
          }
          spare = giver.weight();
          edges.add(meets ? giver.endingInOneStep() : Demand.none());
        }
        long taken = Math.min(spare, wanted);
        spare -= taken;
        wanted -= taken;
        for (int rise :
            giver == null ? List.<Integer>of() : meets ? List.of(giver.end()) : giver.rises()) {
          outage.falls().forEach(fall -> edges.add(Demand.before(rise, fall)));
        }
      }
      ending.add(outage);
    }
    return Optional.of(Demand.all(edges));
  }

  /** A reservoir in which one step begins each outage and one ends it. The plan may overdraw it. */
  Demand asReservoir() {
    List<Demand> demands = new ArrayList<>();
    SortedMap<Integer, Long> gains = new TreeMap<>();
    for (Outage outage : outages) {
      outage.falls().forEach(fall -> demands.add(Demand.before(outage.begin(), fall)));
      demands.add(outage.endingInOneStep());
      gains.merge(outage.begin(), -outage.weight(), Long::sum);
      gains.merge(outage.end(), outage.weight(), Long::sum);
    }
    long atStart = stock + gains.getOrDefault(Signal.START, 0L);
    demands.add(new Demand.Reservoir(Profile.of(gains.subMap(0, Signal.NEVER)), atStart));
    return Demand.all(demands);
  }

  /**
   * Steps that, with all before them, may have too much out; null if no order has. The beginnings
   * and ends of the outages make an order of their own, in which this is a plain reservoir.
   */
  @Nullable List<Integer> overdraft(Listing listing, Deadline deadline) {
    List<Outage> listed =
        outages.stream()
            .map(
                outage ->
                    new Outage(
                        outage.weight(),
                        ids(outage.falls(), listing),
                        ids(outage.rises(), listing)))
            .toList();
    // Outage i has the events 2i and 2i + 1. Within one step, beginnings come first.
    List<Integer> events =
        IntStream.range(0, 2 * listed.size())
            .boxed()
            .sorted(
                Comparator.comparingLong(
                    event ->
                        event % 2 == 0
                            ? 2L * listed.get(event / 2).begin()
                            : 2L * listed.get(event / 2).end() + 1))
            .toList();
    int[] places = new int[events.size()];
    IntStream.range(0, places.length).forEach(place -> places[events.get(place)] = place);
    LongArrayList edges = new LongArrayList();
    SortedMap<Integer, Long> gains = new TreeMap<>();
    for (int i = 0; i < listed.size(); i++) {
      deadline.check();
      Outage outage = listed.get(i);
      gains.put(places[2 * i], -outage.weight());
      gains.put(places[2 * i + 1], outage.weight());
      edges.add(Precedence.pair(places[2 * i], places[2 * i + 1]));
      BitSet later =
          outage.end() == Signal.NEVER ? new BitSet() : listing.order().afterAll(outage.rises());
      for (int other = 0; other < listed.size(); other++) {
        if (listed.get(other).falls().stream().allMatch(fall -> fall >= 0 && later.get(fall))) {
          edges.add(Precedence.pair(places[2 * i + 1], places[2 * other]));
        }
      }
    }
    List<Integer> cut =
        new TokenFlow(Listing.asPlanned(Precedence.of(places.length, edges)), deadline)
            .overdraft(new Demand.Reservoir(Profile.of(gains), stock));
    return cut == null
        ? null
        : cut.stream()
            .map(place -> listed.get(events.get(place) / 2).begin())
            .filter(step -> step >= 0)
            .toList();
  }

  private long pairs() {
    return outages.stream().mapToLong(outage -> outage.falls().size()).sum()
        * outages.stream().mapToLong(outage -> outage.rises().size()).max().orElse(0);
  }

  private static List<Integer> ids(List<Integer> steps, Listing listing) {
    return steps.stream().map(listing::id).sorted().toList();
  }

  private static Outage outage(long weight, Signal part) {
    SortedSet<Integer> falls = new TreeSet<>();
    SortedSet<Integer> rises = new TreeSet<>();
    for (Signal conjunct : conjuncts(part)) {
      for (int step : conjunct.flips()) {
        (conjunct.holdsAt(step) ? falls : rises).add(step);
      }
      if (!conjunct.holdsAt(0)) {
        falls.add(Signal.START);
      }
      if (!conjunct.holdsAtEnd()) {
        rises.add(Signal.NEVER);
      }
    }
    return new Outage(weight, List.copyOf(falls), List.copyOf(rises));
  }

  private static boolean spansObjects(Signal part, List<Call> calls) {
    List<Signal> conjuncts = conjuncts(part);
    return conjuncts.size() > 1
        && conjuncts.stream()
                .filter(conjunct -> !conjunct.isSteady())
                .map(conjunct -> calls.get(conjunct.flips()[0]).action().owner().path())
                .distinct()
                .limit(2)
                .count()
            > 1;
  }
}
