package dev.sfpc.search.agenda;

import dev.sfpc.eval.GroundCall;
import dev.sfpc.eval.LiftedState;
import java.util.BitSet;
import java.util.List;

/**
 * Removes steps that a plan does not need, by action elimination: it leaves out one step and each
 * later one that then cannot run, and keeps the rest if that is still a plan.
 */
public final class PlanTrimmer {
  private static final int MOST_DROPPED = 16;

  private final LiftedState state;
  private List<GroundCall> plan;
  private long allowance;

  private PlanTrimmer(LiftedState state, List<GroundCall> plan) {
    this.state = state;
    this.plan = plan;
    allowance = Tuning.USUAL.trimmedSteps();
  }

  /**
   * Trims a plan. A long one is tried only where it repeats itself, and only as far as the
   * allowance goes. The state is left at its start.
   *
   * @return the same list if it is not a plan
   */
  public static List<GroundCall> trim(LiftedState state, List<GroundCall> plan) {
    PlanTrimmer trimmer = new PlanTrimmer(state, plan);
    if (trimmer.replay()) {
      trimmer.trim(RepeatedSteps.in(state, variable -> 0));
    }
    state.undoTo(0);
    return trimmer.plan;
  }

  /**
   * The same for the plan that the state has just run, whose repeated steps are known. It leaves
   * the state anywhere, since going back takes long and is often needless.
   */
  static List<GroundCall> trimCurrent(LiftedState state, BitSet repeated) {
    PlanTrimmer trimmer = new PlanTrimmer(state, List.copyOf(state.steps()));
    trimmer.trim(repeated);
    return trimmer.plan;
  }

  private boolean replay() {
    state.undoTo(0);
    for (GroundCall call : plan) {
      if (!state.tryStep(call)) {
        return false;
      }
    }
    return state.meetsGoals();
  }

  private void trim(BitSet repeated) {
    boolean isShort = plan.size() <= Tuning.USUAL.shortPlan();
    allowance += 2L * plan.size();
    for (int before = Integer.MAX_VALUE; plan.size() < before && allowance > 0; ) {
      before = plan.size();
      // Going backwards, the steps before each one tried keep their places.
      for (int step = plan.size() - 1; step >= 0 && allowance > 0; step--) {
        if (isShort || repeated.get(step)) {
          omit(step);
        }
      }
      if (!isShort || (plan.size() < before && !replay())) {
        return;
      }
    }
  }

  private void omit(int omitted) {
    state.undoTo(omitted);
    int dropped = 0;
    for (int step = omitted + 1; step < plan.size() && dropped < MOST_DROPPED; step++) {
      allowance--;
      dropped += state.tryStep(plan.get(step)) ? 0 : 1;
    }
    if (dropped < MOST_DROPPED && state.meetsGoals()) {
      allowance += Math.min(plan.size(), Tuning.USUAL.trimmedSteps() / 64);
      plan = List.copyOf(state.steps());
    }
    state.undoTo(omitted);
  }
}
