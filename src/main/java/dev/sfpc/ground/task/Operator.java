package dev.sfpc.ground.task;

import dev.sfpc.source.Span;
import dev.sfpc.task.Call;
import java.util.List;

/**
 * A ground step. It can run where its precondition holds and the state after it keeps every
 * invariant. Where the precondition holds, effects that fire never disagree.
 *
 * @param effects may be empty, since a step that changes nothing can still be valid
 */
public record Operator(Label label, int cost, Condition precondition, List<Assignment> effects) {
  /** What an operator stands for. */
  public sealed interface Label {}

  /** A step of the source task; each call has at most one operator. */
  public record Step(Call call) implements Label {}

  /** An operator of a SAS file, known only by its name. */
  public record Named(String name) implements Label {}

  /** A free move that keeps track of the trajectory or repair at {@code at}; no user sees it. */
  public record Bookkeeping(String purpose, Span at) implements Label {}

  /** The state after this operator; {@code state} is left as it is. */
  public int[] apply(int[] state) {
    int[] next = state.clone();
    for (Assignment effect : effects) {
      if (effect.when().holds(state)) {
        next[effect.variable()] = effect.value();
      }
    }
    return next;
  }
}
