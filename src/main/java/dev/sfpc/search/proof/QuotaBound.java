package dev.sfpc.search.proof;

import dev.sfpc.eval.ConstraintInstance;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.node.SumInequality;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.Proposition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What a count or a sum adds to the cost of the landmarks, where it must hold at the end and leaves
 * open which members meet it. Each member is priced alone, and the cheapest make up the quota.
 */
final class QuotaBound {
  private static final int MOST_VALUES = 12;
  private static final int MOST_VARIABLES = 4;

  /** A member adds at most {@code gain} more if it ends with the facts than if not. */
  private record QuotaOption(List<Proposition> facts, long gain) {}

  private record Offer(long cost, long gain) {}

  private final LiftedState state;
  private final FactLandmarks landmarks;
  private final CostPartition costs;
  private final PartialState known;

  private QuotaBound(LiftedState state, FactLandmarks landmarks, CostPartition costs) {
    this.state = state;
    this.landmarks = landmarks;
    this.costs = costs;
    known = new PartialState(state.store());
  }

  /** The bound for all goals and invariants, out of the costs that are left. */
  static long of(LiftedState state, FactLandmarks landmarks, CostPartition costs, long work) {
    QuotaBound bound = new QuotaBound(state, landmarks, costs);
    long end = state.store().work().spent() + work;
    long total = 0;
    for (List<ConstraintInstance> instances : List.of(state.goals(), state.invariants())) {
      for (ConstraintInstance instance : instances) {
        bound.known.allowMembers(Math.max(0, end - state.store().work().spent()));
        for (SumInequality quota : instance.formula().inequalities(bound.known)) {
          total = Math.addExact(total, bound.of(quota));
        }
      }
    }
    return total;
  }

  private long of(SumInequality quota) {
    long missing = quota.least();
    List<QuotaOption> options = new ArrayList<>();
    for (SumInequality.Summand summand : quota.summands()) {
      known.retract(0);
      long most = summand.most(known);
      if (most == Long.MAX_VALUE) {
        return 0;
      }
      QuotaOption option = option(summand, most);
      missing = Math.subtractExact(missing, Math.subtractExact(most, option.gain()));
      if (option.gain() > 0) {
        options.add(option);
      }
    }
    return missing > 0 ? cheapestCover(options, missing) : 0;
  }

  private QuotaOption option(SumInequality.Summand summand, long most) {
    List<Proposition> facts = new ArrayList<>();
    long gain = Long.MAX_VALUE;
    for (int variable :
        Arrays.stream(known.takeConsulted()).distinct().limit(MOST_VARIABLES).toArray()) {
      long[] values = state.actions().possibleValues(variable, MOST_VALUES);
      List<Proposition> best = new ArrayList<>();
      long leastLoss = Long.MAX_VALUE;
      for (long value : values == null ? new long[0] : values) {
        state.store().work().spend(1);
        known.suppose(variable, value);
        long share = summand.most(known);
        if (share >= most) {
          best.add(state.store().equality(variable, value));
        } else {
          leastLoss = Math.min(leastLoss, Math.subtractExact(most, share));
        }
      }
      known.suppose(-1, 0);
      if (best.size() == 1 && leastLoss < Long.MAX_VALUE) {
        facts.add(best.get(0));
        gain = Math.min(gain, leastLoss);
      }
    }
    return new QuotaOption(facts, facts.isEmpty() ? 0 : gain);
  }

  /** The fractional knapsack, which is exact where all gains are equal. */
  private long cheapestCover(List<QuotaOption> options, long missing) {
    List<Offer> offers = new ArrayList<>();
    for (QuotaOption option : options) {
      long cost = 0;
      for (ActionLandmark landmark : landmarks.supposing(option.facts())) {
        cost = Math.addExact(cost, costs.charge(landmark));
      }
      offers.add(new Offer(cost, option.gain()));
    }
    offers.sort(
        (a, b) ->
            Long.compare(
                Math.multiplyExact(a.cost(), b.gain()), Math.multiplyExact(b.cost(), a.gain())));
    long total = 0;
    long left = missing;
    for (Offer offer : offers) {
      long taken = Math.min(left, offer.gain());
      total =
          Math.subtractExact(
              total, Math.floorDiv(Math.multiplyExact(-taken, offer.cost()), offer.gain()));
      left -= taken;
    }
    return total;
  }
}
