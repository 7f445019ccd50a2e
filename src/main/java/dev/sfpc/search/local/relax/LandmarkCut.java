package dev.sfpc.search.local.relax;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.classical.Marks;
import dev.sfpc.search.local.model.FlatTask;
import java.util.Arrays;

/**
 * LM-cut (Helmert and Domshlak, 2009), a lower bound on the cost to the goal. Each cut is a set of
 * actions of which every plan needs one. It stays one after a move that is not in it, so the
 * successors of a state start from that state's cuts and look only for what is missing.
 */
public final class LandmarkCut {
  /** The bound where no plan exists. */
  public static final long DEAD_END = Long.MAX_VALUE;

  private final RelaxedTask relaxed;
  private final Effort effort;
  private final MaxCosts max;
  private final int[] fullCosts;
  private final int[] costs;
  private final Marks zone;
  private final Marks inCut;
  private final IntArrayList open = new IntArrayList();
  private final IntArrayList cut = new IntArrayList();

  /** The cuts of the last parent, each as its cost, its size and its actions. */
  private final IntArrayList parentCuts = new IntArrayList();

  private final int[] parentCosts;
  private long parentBound;

  public LandmarkCut(FlatTask task, Effort effort) {
    this.effort = effort;
    relaxed = new Relaxation(task, Relaxation.Counts.SPELL_OUT).build();
    effort.spend(4L * relaxed.moves.length);
    fullCosts = new int[relaxed.moves.length];
    Arrays.setAll(fullCosts, relaxed::cost);
    costs = fullCosts.clone();
    parentCosts = fullCosts.clone();
    max = new MaxCosts(relaxed, costs, effort);
    zone = new Marks(relaxed.propositionCount);
    inCut = new Marks(costs.length);
  }

  /** The bound of a state, which becomes the parent for {@link #boundAfter}. */
  public long bound(int[] state) {
    System.arraycopy(fullCosts, 0, costs, 0, costs.length);
    parentCuts.elementsCount = 0;
    parentBound = addCuts(state, 0, true);
    System.arraycopy(costs, 0, parentCosts, 0, costs.length);
    return parentBound;
  }

  /** The bound of the state that {@code move} leads to from the parent. */
  public long boundAfter(int move, int[] state) {
    System.arraycopy(parentCosts, 0, costs, 0, costs.length);
    long kept = parentBound;
    int[] cuts = parentCuts.buffer;
    for (int at = 0; at < parentCuts.size(); at += 2 + cuts[at + 1]) {
      int end = at + 2 + cuts[at + 1];
      int member = at + 2;
      while (member < end && relaxed.moves[cuts[member]] != move) {
        member++;
      }
      if (member < end) {
        kept -= cuts[at];
        for (int i = at + 2; i < end; i++) {
          costs[cuts[i]] += cuts[at];
        }
      }
    }
    return addCuts(state, kept, false);
  }

  private long addCuts(int[] state, long kept, boolean remember) {
    max.explore(state);
    if (max.costs[relaxed.goal] == MaxCosts.UNREACHED) {
      return DEAD_END;
    }
    long bound = kept;
    while (max.costs[relaxed.goal] > 0) {
      findCut();
      int least = Integer.MAX_VALUE;
      for (int i = 0; i < cut.size(); i++) {
        least = Math.min(least, costs[cut.get(i)]);
      }
      if (remember) {
        parentCuts.add(least, cut.size());
        parentCuts.add(cut.buffer, 0, cut.size());
      }
      bound += least;
      max.cheapen(cut, least);
    }
    return bound;
  }

  /**
   * Takes every action that enters the zone from which the goal is free. That is more than the
   * least such cut, but it needs no sweep forward from the state.
   */
  private void findCut() {
    zone.clear();
    inCut.clear();
    cut.elementsCount = 0;
    zone.add(relaxed.goal);
    open.add(relaxed.goal);
    long work = 0;
    while (!open.isEmpty()) {
      int[] producers = relaxed.producers[open.removeLast()];
      work += 1 + producers.length;
      for (int action : producers) {
        int input = max.hardestInputs[action];
        if (input >= 0 && costs[action] == 0 && zone.add(input)) {
          open.add(input);
        } else if (input >= 0 && costs[action] > 0 && inCut.add(action)) {
          cut.add(action);
        }
      }
    }
    int count = 0;
    for (int i = 0; i < cut.size(); i++) {
      if (!zone.has(max.hardestInputs[cut.get(i)])) {
        cut.set(count++, cut.get(i));
      }
    }
    cut.elementsCount = count;
    effort.spend(work);
  }
}
