package dev.sfpc.check.order;

import dev.sfpc.check.trace.FactSignal;
import dev.sfpc.check.trace.Profile;
import dev.sfpc.check.trace.Signal;
import dev.sfpc.check.trace.SignalSum;
import dev.sfpc.check.trace.ThresholdSignal;
import dev.sfpc.task.Call;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Pins signals: says what it takes for the same steps to flip a signal in every order. That each
 * variable's changes keep their order is taken for granted here.
 */
final class Pinning {
  /** The most clauses that a disjunction of several conjunctions is multiplied out to. */
  private static final int MOST_CLAUSES = 32;

  /** How often clauses that still hold conjunctions are multiplied out in turn. */
  private static final int ROUNDS = 2;

  private final Sharing sharing;
  private final boolean countersCommute;
  private final Demands.Purpose purpose;
  private final List<Call> calls;
  private boolean metOutages;
  private final IdentityHashMap<Signal, Demand> pinned = new IdentityHashMap<>();
  private final IdentityHashMap<SignalSum, Demand> pinnedParts = new IdentityHashMap<>();

  Pinning(Sharing sharing, boolean countersCommute, Demands.Purpose purpose, List<Call> calls) {
    this.purpose = purpose;
    this.calls = calls;
    this.sharing = sharing;
    this.countersCommute = countersCommute;
  }

  /** Whether some threshold that was pinned has {@link Outages}. */
  boolean metOutages() {
    return metOutages;
  }

  /** Whether the steps that change a sum are in one line already, so that it asks nothing more. */
  boolean keepsOrder(SignalSum sum) {
    return sum.isOfOneVariable() && !countersCommute;
  }

  Demand pin(Signal signal) {
    if (signal instanceof ThresholdSignal threshold) {
      if (keepsOrder(threshold.sum())) {
        return Demand.none();
      } else if (threshold.size() == 2 && threshold.isDisjunction() && isTrivial(threshold)) {
        return steady(threshold, ROUNDS);
      }
    } else if (((FactSignal) signal).sources().length == 0) {
      return Demand.none();
    }
    Demand demand = pinned.get(signal);
    if (demand == null) {
      if (signal instanceof ThresholdSignal threshold) {
        demand = threshold.isSteady() ? steadyOrStaggered(threshold) : flipping(threshold);
      } else {
        demand = Demand.chain(((FactSignal) signal).sources());
      }
      demand = Demand.shared(demand);
      pinned.put(signal, demand);
    }
    return demand;
  }

  Demand pinParts(SignalSum sum) {
    if (!sum.isNested()) {
      return Demand.none();
    }
    Demand demand = pinnedParts.get(sum);
    if (demand == null) {
      demand = Demand.shared(Demand.all(pinEach(sum.parts())));
      pinnedParts.put(sum, demand);
    }
    return demand;
  }

  /** The commonest clause, of two facts that seldom flip, costs less to pin than to remember. */
  private static boolean isTrivial(ThresholdSignal clause) {
    return !clause.sum().isNested()
        && clause.parts().get(0).flips().length + clause.parts().get(1).flips().length <= 4
        && clause.isSteady();
  }

  private Demand steadyOrStaggered(ThresholdSignal threshold) {
    Demand plain = steady(threshold, ROUNDS);
    Outages outages = plain.isNone() ? null : Outages.of(threshold, calls);
    if (outages == null) {
      return plain;
    }
    metOutages = true;
    Demand conjuncts =
        Demand.all(
            pinEach(
                threshold.parts().stream()
                    .flatMap(part -> Outages.conjuncts(part).stream())
                    .toList()));
    if (purpose == Demands.Purpose.REORDERING) {
      return Demand.both(conjuncts, outages.asReservoir());
    } else if (!outages.isAffordable() || outages.inLanes().isEmpty()) {
      return plain;
    }
    Demand staggered = Demand.both(conjuncts, new Demand.Staggered(outages));
    return purpose == Demands.Purpose.STAGGERING
        ? Demand.either(staggered, plain)
        : Demand.either(plain, staggered);
  }

  private Demand steady(ThresholdSignal threshold, int rounds) {
    boolean truth = threshold.holdsAt(0);
    int quorum = threshold.quorum(truth);
    if (quorum == threshold.parts().size()) {
      return pinParts(threshold.sum());
    } else if (quorum == 0 || !threshold.sum().isNested()) {
      return handedOver(threshold, rounds);
    }
    List<Signal> lasting = new ArrayList<>();
    for (Signal part : threshold.parts()) {
      if (part.holdsAt(0) == truth && part.isSteady()) {
        lasting.add(part);
      }
    }
    if (lasting.size() < quorum) {
      return handedOver(threshold, rounds);
    }
    Demand byLasting = Demand.some(quorum, pinEach(lasting));
    return byLasting.isNone() ? byLasting : Demand.either(byLasting, handedOver(threshold, rounds));
  }

  /** A steady threshold whose parts take turns. */
  private Demand handedOver(ThresholdSignal threshold, int rounds) {
    if (!threshold.isDisjunction() || !threshold.holdsAt(0)) {
      return flipping(threshold);
    }
    // Pinning a conjunction would order its parts among themselves, which clauses do not need.
    List<Signal> clauses =
        rounds > 0 && threshold.sum().isNested() ? clauses(threshold) : List.of();
    if (!clauses.isEmpty()) {
      return Demand.all(
          clauses.stream().map(clause -> steady((ThresholdSignal) clause, rounds - 1)).toList());
    }
    Signal restless = threshold.restlessPart();
    return restless == null ? flipping(threshold) : covered(threshold, restless);
  }

  /**
   * The flips of the threshold cut the plan into stretches. Each change of its sum stays in its
   * stretch, where the sum may use up its distance from the threshold and no more.
   */
  private Demand flipping(ThresholdSignal threshold) {
    Demand parts = pinParts(threshold.sum());
    Profile profile = threshold.sum().profile();
    if (threshold.isSteady()) {
      return Demand.both(parts, slack(threshold, 0, profile.size()));
    }
    List<Demand> demands = new ArrayList<>(List.of(parts));
    long needed = threshold.needed();
    int start = 0;
    int opening = Signal.START;
    for (int end = 0; end <= profile.size(); end++) {
      boolean last = end == profile.size();
      if (last || (profile.before(end) >= needed) != (profile.before(end + 1) >= needed)) {
        int closing = last ? Signal.NEVER : profile.step(end);
        demands.add(Demand.before(opening, closing));
        for (int i = start; i < end; i++) {
          demands.add(Demand.before(opening, profile.step(i)));
          demands.add(Demand.before(profile.step(i), closing));
        }
        demands.add(slack(threshold, start, end));
        start = end + 1;
        opening = closing;
      }
    }
    return Demand.all(demands);
  }

  private static Demand slack(ThresholdSignal threshold, int start, int end) {
    long surplus = threshold.sum().profile().before(start) - threshold.needed();
    Profile stretch = threshold.sum().profile().slice(start, end, surplus >= 0);
    long stock = surplus >= 0 ? surplus : -surplus - 1;
    if (stretch.taken() <= stock) {
      return Demand.none();
    }
    boolean isClause = threshold.quorum(surplus >= 0) == 1;
    Demand handovers = isClause && stock == 0 ? handovers(stretch) : null;
    return handovers == null ? new Demand.Reservoir(stretch, stock) : handovers;
  }

  /** Edges in place of a reservoir that is empty at first and never has two tokens; else null. */
  private static @Nullable Demand handovers(Profile profile) {
    if (profile.highest() - profile.before(0) > 1) {
      return null;
    }
    List<Demand> handovers = new ArrayList<>(profile.size() / 2);
    for (int i = 1; i < profile.size(); i += 2) {
      handovers.add(Demand.before(profile.step(i - 1), profile.step(i)));
    }
    return Demand.all(handovers);
  }

  /** Looks only at the gaps that the other parts leave, each of which the restless one spans. */
  private Demand covered(ThresholdSignal clause, Signal restless) {
    List<Signal> others = new ArrayList<>(clause.parts());
    others.remove(restless);
    Signal rest = ThresholdSignal.any(others);
    List<Demand> demands = pinEach(List.of(restless, rest));
    for (int step : rest.flips()) {
      demands.add(
          rest.holdsAt(step)
              ? Demand.before(restless.lastFlip(step + 1), step)
              : Demand.before(step, restless.nextFlip(step)));
    }
    return Demand.all(demands);
  }

  /** The clauses of a disjunction, as far as they stay few; none if it is a clause already. */
  private List<Signal> clauses(ThresholdSignal disjunction) {
    List<Signal> plain = new ArrayList<>();
    List<List<Signal>> conjunctions = new ArrayList<>();
    boolean narrow = disjunction.parts().size() <= SignalSum.SMALL;
    int product = 1;
    for (Signal part : disjunction.parts()) {
      if (part instanceof ThresholdSignal inner
          && inner.isConjunction()
          && !inner.sum().isOfOneVariable()
          && ((long) product * inner.parts().size() <= MOST_CLAUSES || (product == 1 && narrow))
          && sharing.isAffordable(inner)) {
        conjunctions.add(inner.parts());
        product *= inner.parts().size();
      } else {
        plain.add(part);
      }
    }
    List<Signal> clauses = new ArrayList<>();
    for (int choice = 0; product > 1 && choice < product; choice++) {
      List<Signal> clause = new ArrayList<>(plain);
      int digits = choice;
      for (List<Signal> conjunction : conjunctions) {
        clause.add(conjunction.get(digits % conjunction.size()));
        digits /= conjunction.size();
      }
      clauses.add(ThresholdSignal.any(clause));
    }
    return clauses;
  }

  private List<Demand> pinEach(List<Signal> signals) {
    List<Demand> demands = new ArrayList<>(signals.size());
    for (Signal signal : signals) {
      demands.add(pin(signal));
    }
    return demands;
  }
}
