package dev.sfpc.workflow.order;

import dev.sfpc.workflow.trace.Gate;
import dev.sfpc.workflow.trace.Signal;
import dev.sfpc.workflow.trace.Tally;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Pins signals: says what it takes for the same steps to flip a signal in every order. A fact is
 * pinned once the writers of its variable keep their order, which is taken for granted here.
 */
final class Pinning {
  /** The most clauses that a disjunction of conjunctions is multiplied out to. */
  private static final int MOST_CLAUSES = 32;

  private final IdentityHashMap<Gate, Demand> pinned = new IdentityHashMap<>();
  private final IdentityHashMap<Gate, Optional<Demand>> floors = new IdentityHashMap<>();

  Demand pin(Signal signal) {
    if (!(signal instanceof Gate gate)) {
      return Demand.none();
    }
    Demand demand = pinned.get(gate);
    if (demand == null) {
      demand = gate.isSteady() ? steady(gate, true) : flipping(gate);
      demand = demand.isNone() ? demand : new Demand.Shared(demand);
      pinned.put(gate, demand);
    }
    return demand;
  }

  /**
   * For a step that takes one from a large count that it needs, as in "stop while nine run": it is
   * enough that eight always run, which gives lanes. Null where that does not apply.
   */
  @Nullable Demand leavesEnough(Gate gate, int step) {
    if (gate.parts().size() <= Gate.SMALL
        || gate.needed() == 1
        || gate.isConjunction()
        || gate.countAt(step + 1) != gate.countAt(step) - 1) {
      return null;
    }
    return floors.computeIfAbsent(gate, this::floor).orElse(null);
  }

  private Optional<Demand> floor(Gate gate) {
    Signal floor = Gate.atLeast(gate.needed() - 1, gate.parts());
    if (!floor.isSteady()) {
      return Optional.empty();
    }
    List<Demand> demands = pinEach(gate.parts());
    demands.add(pin(floor));
    return Optional.of(new Demand.Shared(Demand.all(demands)));
  }

  private Demand steady(Gate gate, boolean mayExpand) {
    boolean truth = gate.holdsAt(0);
    List<Signal> lasting = new ArrayList<>();
    for (Signal part : gate.parts()) {
      if (part.holdsAt(0) == truth && part.isSteady()) {
        lasting.add(part);
      }
    }
    int quorum = gate.quorum(truth);
    if (lasting.size() < quorum) {
      return handedOver(gate, mayExpand);
    }
    Demand byLasting = Demand.some(quorum, pinEach(lasting));
    return quorum == gate.parts().size() || byLasting.isNone()
        ? byLasting
        : Demand.some(1, List.of(byLasting, handedOver(gate, mayExpand)));
  }

  /** A steady gate whose parts take turns. */
  private Demand handedOver(Gate gate, boolean mayExpand) {
    if (gate.needed() != 1 || !gate.holdsAt(0)) {
      return flipping(gate);
    }
    // Pinning a conjunction would order its parts among themselves, which clauses do not need.
    List<Gate> clauses = mayExpand ? clauses(gate) : List.of();
    if (!clauses.isEmpty()) {
      return Demand.all(clauses.stream().map(clause -> steady(clause, false)).toList());
    }
    Signal restless = gate.restlessPart();
    return restless == null ? flipping(gate) : covered(gate, restless);
  }

  /**
   * The flips of the gate cut the plan into stretches. Each change of its count stays in its
   * stretch, where the count may use up its distance from the threshold and no more.
   */
  private Demand flipping(Gate gate) {
    List<Demand> demands = pinEach(gate.parts());
    Tally tally = gate.tally();
    int start = 0;
    int opening = Signal.START;
    for (int end = 0; end <= tally.size(); end++) {
      boolean last = end == tally.size();
      if (last || (tally.before(end) >= gate.needed()) != (tally.after(end) >= gate.needed())) {
        int closing = last ? Signal.NEVER : tally.step(end);
        demands.add(Demand.before(opening, closing));
        for (int i = start; i < end; i++) {
          demands.add(Demand.before(opening, tally.step(i)));
          demands.add(Demand.before(tally.step(i), closing));
        }
        demands.add(slack(gate, start, end));
        start = end + 1;
        opening = closing;
      }
    }
    return Demand.all(demands);
  }

  private static Demand slack(Gate gate, int start, int end) {
    Tally tally = gate.tally();
    int surplus = tally.before(start) - gate.needed();
    int sign = surplus >= 0 ? 1 : -1;
    int[] steps = new int[end - start];
    int[] gains = new int[end - start];
    for (int i = start; i < end; i++) {
      steps[i - start] = tally.step(i);
      gains[i - start] = sign * (tally.after(i) - tally.before(i));
    }
    return Pool.of(surplus >= 0 ? surplus : -surplus - 1, steps, gains);
  }

  /** Looks only at the gaps that the other parts leave, each of which the restless one spans. */
  private Demand covered(Gate clause, Signal restless) {
    List<Signal> others = new ArrayList<>(clause.parts());
    others.remove(restless);
    Signal rest = Gate.any(others);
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
  private static List<Gate> clauses(Gate disjunction) {
    List<Signal> plain = new ArrayList<>();
    List<Gate> conjunctions = new ArrayList<>();
    int product = 1;
    for (Signal part : disjunction.parts()) {
      if (part instanceof Gate gate
          && gate.isConjunction()
          && (long) product * gate.parts().size() <= MOST_CLAUSES) {
        conjunctions.add(gate);
        product *= gate.parts().size();
      } else {
        plain.add(part);
      }
    }
    List<Gate> clauses = new ArrayList<>();
    for (int choice = 0; product > 1 && choice < product; choice++) {
      List<Signal> clause = new ArrayList<>(plain);
      int digits = choice;
      for (Gate conjunction : conjunctions) {
        clause.add(conjunction.parts().get(digits % conjunction.parts().size()));
        digits /= conjunction.parts().size();
      }
      clauses.add((Gate) Gate.any(clause));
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
