package dev.sfpc.translators.fdr;

import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.limits.Deadline;
import dev.sfpc.translators.fdr.stages.StagedTask;
import dev.sfpc.translators.fdr.stages.Stager;

/** Encodes a ground task with no axioms and no conditional effects. */
public final class Encoder {
  private Encoder() {}

  /**
   * A task that is solvable exactly when this one is, at the same least cost. The operators that
   * the actions of any of its plans start are, in that order, a plan of this one.
   */
  public static FdrTask encode(GroundTask task, Deadline deadline) {
    return encode(task, Linker.LinkBudget.USUAL, deadline);
  }

  static FdrTask encode(GroundTask task, Linker.LinkBudget budget, Deadline deadline) {
    StagedTask staged = Stager.stage(task, deadline);
    Linker.Chains chains = Linker.link(staged, budget, deadline);
    return Lowering.lower(staged, chains, deadline);
  }
}
