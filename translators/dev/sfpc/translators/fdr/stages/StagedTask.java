package dev.sfpc.translators.fdr.stages;

import dev.sfpc.ground.task.Operator;
import java.util.List;

/**
 * A task with no invariants, whose steps are programs that run without interruption.
 *
 * @param goal the part of the goal that is literals
 * @param finalCheck can be run to its end exactly where the whole goal holds; empty if {@code goal}
 *     is all of it
 */
public record StagedTask(
    Variables variables, List<Program> programs, Move goal, List<Stage> finalCheck) {
  /**
   * Can be run to its end exactly where the operator can run, and then has its effect. There is at
   * least one stage.
   */
  public record Program(Operator operator, List<Stage> stages) {}
}
