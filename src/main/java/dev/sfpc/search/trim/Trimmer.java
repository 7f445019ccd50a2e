package dev.sfpc.search.trim;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.local.model.FlatTask;
import dev.sfpc.search.local.model.World;
import java.util.BitSet;

/**
 * Leaves out steps until no single one can go. A step also takes with it the few later ones that
 * only it made possible, such as the start that follows a needless stop.
 */
public final class Trimmer {
  private final int[] plan;
  private final World world;
  private final BitSet gone = new BitSet();
  private final Omission omission;
  private final Witness witness;

  private Trimmer(FlatTask task, int[] plan, Effort effort) {
    this.plan = plan;
    world = new World(task, effort);
    History history = new History(world, plan);
    omission = new Omission(task, plan, gone, history, effort);
    witness = new Witness(task, plan, history, effort);
  }

  /** A plan that is a subsequence of the given plan. */
  public static int[] trim(FlatTask task, int[] plan, Effort effort) {
    int[] current = plan;
    for (int length = -1; length != current.length && current.length > 0; ) {
      length = current.length;
      current = new Trimmer(task, current, effort).sweep();
    }
    return current;
  }

  // From the end, so that a step goes before those that served it are looked at.
  private int[] sweep() {
    for (int step = plan.length - 1; step >= 0; step--) {
      if (omission.mayWork(step) && (omission.isCertain() || worksWhenRun(step))) {
        witness.accept(omission);
        omission.commit();
        for (int dropped : omission.dropped()) {
          gone.set(dropped);
        }
      }
    }
    IntArrayList kept = new IntArrayList(plan.length);
    for (int step = gone.nextClearBit(0); step < plan.length; step = gone.nextClearBit(step + 1)) {
      kept.add(plan[step]);
    }
    return kept.toArray();
  }

  private boolean worksWhenRun(int omitted) {
    if (witness.refutes(omission)) {
      return false;
    }
    int failure = firstFailure(omitted);
    if (failure - omitted > world.state().length / 16) {
      witness.moveTo(failure);
    }
    return failure < 0;
  }

  /** The step that cannot run, the plan's length if a goal is missed, or -1. */
  private int firstFailure(int omitted) {
    world.undoTo(omitted);
    int[] dropped = omission.dropped();
    int next = 0;
    for (int step = omitted; step <= omission.lastStep() && step < plan.length; step++) {
      if (next < dropped.length && dropped[next] == step) {
        next++;
      } else if (!gone.get(step)) {
        if (!world.allows(plan[step])) {
          return step;
        }
        world.apply(plan[step]);
      }
    }
    return omission.lastStep() < plan.length || world.unmetGoals() == 0 ? -1 : plan.length;
  }
}
