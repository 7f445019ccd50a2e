package dev.sfpc.search.agenda;

import dev.sfpc.eval.EffectSchema;
import dev.sfpc.eval.LiftedState;

/** The room that each value of an argument would have left after the step. */
interface Headroom {
  /** For a step that puts no load anywhere. */
  Headroom UNLIMITED = value -> 0;

  /**
   * The shares of its capacities that a value would have left. If the loads do not fit, it is minus
   * the share of them that overflows; minus infinity if they could never fit.
   */
  double left(long value);

  /** A measure of how hard the loads are to place. */
  default double bulk() {
    return 0;
  }

  /** Of how many values with room the tightest is chosen. */
  default int window(Tuning tuning) {
    return 1;
  }

  static Headroom of(
      LiftedState state, ArgumentSearch.OpenArgument request, Commitments commitments) {
    EffectSchema effect = request.effect();
    if (request.choosesValue()) {
      BucketHeadroom buckets =
          new BucketHeadroom(state.store(), request.wanted().variable(), commitments);
      if (buckets.hasLoads()) {
        return buckets;
      }
    }
    return effect.action().hasMargins(request.slot(), request.frame())
        ? new MarginHeadroom(
            state, effect.action(), request.slot(), effect.action().copy(request.frame()))
        : UNLIMITED;
  }
}
