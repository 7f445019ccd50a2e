package dev.sfpc.search.agenda;

import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.node.FlawFinder;
import dev.sfpc.eval.node.Subgoal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.LongSupplier;

/**
 * Makes up a deficit from a list of options, greedily by regret for each unit gained. An option is
 * estimated only when it comes to the top, and again if steps were taken since.
 */
final class CountSolver {
  private static final int SHORT_LIST = 64;

  /** An option, with its regret as it was after so many steps; -1 for a first guess. */
  private record Bid(
      Subgoal.Contributor option, int place, double regret, int asOf, double price) {}

  private static final Comparator<Bid> CHEAPEST_FIRST =
      (a, b) -> {
        int order = Double.compare(a.price(), b.price());
        // Of two that suffice, the smaller is easier to place and leaves more room.
        order = order != 0 ? order : Double.compare(a.option().gain(), b.option().gain());
        return order != 0 ? order : Integer.compare(a.place(), b.place());
      };

  private final Guidance guidance;
  private final LiftedState state;
  private final Commitments commitments;
  private final Lookahead lookahead;
  private final MeansEndsAnalysis analysis;

  CountSolver(
      Guidance guidance, Commitments commitments, Lookahead lookahead, MeansEndsAnalysis analysis) {
    this.guidance = guidance;
    this.commitments = commitments;
    this.lookahead = lookahead;
    this.analysis = analysis;
    state = guidance.state();
  }

  /** True if it gained anything; whoever asked looks afterwards at what is left. */
  boolean achieve(Subgoal.Enough enough) {
    LongSupplier measure = enough.shortfall();
    double deficit = measure == null ? enough.deficit() : (double) measure.getAsLong();
    boolean gained = deficit == 0;
    long mark = commitments.mark();
    PriorityQueue<Bid> bids = new PriorityQueue<>(CHEAPEST_FIRST);
    for (int place = 0; place < enough.options().size() && deficit > 0; place++) {
      Subgoal.Contributor option = enough.options().get(place);
      bids.add(bid(option, place, lookahead.atLeast(option.subgoal()), -1, deficit));
    }
    boolean isFirst = true;
    int failuresInARow = 0;
    while (deficit > 0
        && !bids.isEmpty()
        && failuresInARow < SHORT_LIST
        && !analysis.hasGivenUp()) {
      Subgoal.Contributor option = cheapest(bids, deficit);
      if (isFirst) {
        foresee(bids, deficit - option.gain());
        isFirst = false;
      }
      int steps = state.stepCount();
      long useful = analysis.usefulWork();
      boolean met = analysis.achieve(option.subgoal());
      double left =
          !met ? deficit : measure == null ? deficit - option.gain() : (double) measure.getAsLong();
      if (left >= deficit) {
        analysis.takeBack(steps, useful);
        failuresInARow++;
        continue;
      }
      failuresInARow = 0;
      gained = true;
      deficit = left;
      analysis.allowMoreWaste(guidance.tuning().wastePerGoal() / 16);
      if (option.subgoal() instanceof Subgoal.Change change) {
        commitments.protect(change.proposition());
      }
      if (deficit > 0 && bids.size() <= SHORT_LIST) {
        reprice(bids, deficit);
      }
    }
    commitments.release(mark);

    return gained;
  }

  /**
   * Marks the options that are next in line, so that the steps for earlier ones do not spoil them.
   */
  private void foresee(PriorityQueue<Bid> bids, double deficit) {
    PriorityQueue<Bid> line = deficit > 0 ? new PriorityQueue<>(bids) : bids;
    for (double left = deficit; left > 0 && !line.isEmpty() && line.element().asOf() >= 0; ) {
      Subgoal.Contributor option = line.remove().option();
      left -= option.gain();
      if (option.subgoal() instanceof Subgoal.Change change && change.proposition().isEquality()) {
        commitments.foresee(change.proposition().variable(), change.proposition().operand());
      }
    }
  }

  private Subgoal.Contributor cheapest(PriorityQueue<Bid> bids, double deficit) {
    while (true) {
      Bid top = bids.remove();
      if (top.asOf() == state.stepCount() || bids.isEmpty()) {
        return top.option();
      }
      Bid fresh =
          bid(
              top.option(),
              top.place(),
              lookahead.estimate(top.option().subgoal()),
              state.stepCount(),
              deficit);
      if (fresh.price()
          <= bids.element().price()
              + guidance.negligible() / Math.min(deficit, top.option().gain())) {
        return top.option();
      }
      bids.add(fresh);
    }
  }

  private void reprice(PriorityQueue<Bid> bids, double deficit) {
    List<Bid> old = new ArrayList<>(bids);
    bids.clear();
    for (Bid bid : old) {
      bids.add(bid(bid.option(), bid.place(), bid.regret(), -1, deficit));
    }
  }

  /** The price is for the whole number of such options that the deficit would take. */
  private Bid bid(Subgoal.Contributor option, int place, double regret, int asOf, double deficit) {
    double floor = guidance.negligible() / 64;
    return new Bid(
        option, place, regret, asOf, Math.max(floor, regret) / Math.min(option.gain(), deficit));
  }

  /** Whether each of a long list of options, which may be only a sample, would do harm. */
  boolean hasOnlyHarmfulOptions(Subgoal flaws) {
    if (flaws instanceof Subgoal.All all) {
      return all.parts().size() <= guidance.tuning().sampledParts()
          && all.parts().stream().anyMatch(this::hasOnlyHarmfulOptions);
    }
    return flaws instanceof Subgoal.Enough enough
        && enough.options().size() >= FlawFinder.SAMPLE
        && enough.options().stream()
            .allMatch(option -> lookahead.estimate(option.subgoal()) > guidance.typicalCost() / 2);
  }
}
