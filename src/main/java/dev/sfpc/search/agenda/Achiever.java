package dev.sfpc.search.agenda;

import dev.sfpc.eval.EffectSchema;
import dev.sfpc.eval.GroundCall;
import dev.sfpc.eval.node.BoundFormula;
import dev.sfpc.eval.node.Subgoal;
import dev.sfpc.eval.node.WriteSet;
import dev.sfpc.eval.store.ValueTable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call that would bring about a change, with what it needs and what it would cost the plan. */
final class Achiever {
  final Subgoal.Change change;
  final EffectSchema effect;
  final long[] frame;
  final GroundCall call;

  /** What it writes in the state in which it was last looked at; null if it could not run. */
  @Nullable WriteSet writes;

  Subgoal needs = Subgoal.Trivial.HOPELESS;

  /** The part of the regret that any step which made this change would have. */
  double ownRegret;

  /** Whether it would break an invariant if it were taken now. */
  boolean breaksInvariant;

  /** Whether it makes a watched formula false. */
  boolean touchesLandmark;

  /** The goals on several variables that hold, and would not after it. */
  List<BoundFormula> undoneGoals = List.of();

  /** The object whose counter or set takes on what the step moves, or -1. */
  int receiver = -1;

  /** The regret of the step alone. */
  double bareRegret;

  /** The regret of the step, and then that of its needs too. */
  double regret;

  Achiever(Subgoal.Change change, EffectSchema effect, long[] frame) {
    this.change = change;
    this.effect = effect;
    this.frame = frame;
    // Running the effects uses the loops' slots, in which this frame keeps its own members.
    call = new GroundCall(effect.action(), effect.loops().isEmpty() ? frame : frame.clone());
  }

  int variable() {
    return change.proposition().variable();
  }

  /**
   * The value that it gives its variable, or {@link ValueTable#NONE} if that cannot be told yet.
   */
  long newValue() {
    int place = writes == null ? -1 : writes.placeOf(variable());
    if (writes != null && place >= 0) {
      return writes.value(place);
    }
    return effect.kind() == EffectSchema.EditKind.ASSIGN
        ? effect.value().value(frame)
        : ValueTable.NONE;
  }

  /** Whether it waits for room in a count or sum. */
  boolean lacksRoom() {
    return breaksInvariant
        && (needs instanceof Subgoal.Enough
            || (needs instanceof Subgoal.All all
                && all.parts().stream().anyMatch(Subgoal.Enough.class::isInstance)));
  }
}
