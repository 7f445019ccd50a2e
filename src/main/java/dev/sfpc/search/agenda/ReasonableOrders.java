package dev.sfpc.search.agenda;

import dev.sfpc.eval.ConstraintInstance;
import dev.sfpc.eval.GroundCall;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.node.WriteSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Before a step ends something that other work is waiting for, does that work if it is due and does
 * no harm: all that needs a maintenance window is done before the window closes.
 */
final class ReasonableOrders {
  private static final int DEPTH = 3;

  private final Guidance guidance;
  private final LiftedState state;
  private final LandmarkGraph landmarks;
  private final Commitments commitments;
  private final Lookahead lookahead;
  private final MeansEndsAnalysis analysis;

  /** For each hub, how often it has ended since its users last had anything to do. */
  private final int[] idleEndings;

  private long futileWork;

  ReasonableOrders(
      Guidance guidance, Commitments commitments, Lookahead lookahead, MeansEndsAnalysis analysis) {
    this.guidance = guidance;
    this.commitments = commitments;
    this.lookahead = lookahead;
    this.analysis = analysis;
    state = guidance.state();
    landmarks = guidance.landmarks();
    idleEndings = new int[landmarks.all().size()];
  }

  /** Returns whether it took any step. The achiever must be ready, and its writes current. */
  boolean serveBefore(Achiever achiever) {
    WriteSet writes = Objects.requireNonNull(achiever.writes);
    List<Landmark> ending = new ArrayList<>(2);
    for (int i = 0; i < writes.size(); i++) {
      long now = guidance.store().read(writes.variable(i));
      if (now != writes.value(i)) {
        landmarks.addFlipped(writes.variable(i), now, writes.value(i), ending);
      }
    }
    if (achiever.touchesLandmark) {
      addEndingFormulas(achiever.call, writes, ending);
    }
    int steps = state.stepCount();
    for (Landmark landmark : ending) {
      // What is a goal will hold again, so its users can wait.
      if (!landmark.isGoal
          && landmark.holds()
          && !landmark.users.isEmpty()
          && isWorthALook(landmark)) {
        serveUsers(landmark, writes);
      }
    }
    return state.stepCount() > steps;
  }

  private void addEndingFormulas(GroundCall call, WriteSet writes, List<Landmark> ending) {
    state.apply(call, writes);
    for (ConstraintInstance instance : state.touched()) {
      Landmark landmark = instance.holds() ? null : landmarks.find(instance);
      if (landmark != null) {
        ending.add(landmark);
      }
    }
    state.undoTo(state.stepCount() - 1);
  }

  /** Looking in vain may take a part of the work, but never most of it. */
  private boolean isOverdrawn() {
    return futileWork
        > guidance.tuning().wastePerGoal() + guidance.tuning().wastePerSize() * state.stepCount();
  }

  private boolean isWorthALook(Landmark landmark) {
    return landmark.users.size() <= guidance.tuning().fewUsers()
        || Integer.bitCount(++idleEndings[landmark.number]) == 1;
  }

  private void serveUsers(Landmark ending, WriteSet writes) {
    long mark = commitments.mark();
    if (ending.proposition != null) {
      commitments.protect(ending.proposition);
    }
    for (int before = -1; before < state.stepCount() && ending.holds(); ) {
      before = state.stepCount();
      for (Landmark user : ending.users) {
        if (!user.holds() && !(isMeantToLast(user) && user.needsForAsLongAsItHolds(ending))) {
          serve(user, ending, writes, DEPTH);
        }
      }
      idleEndings[ending.number] = before < state.stepCount() ? 0 : idleEndings[ending.number];
    }
    commitments.release(mark);
  }

  private void serve(Landmark user, Landmark ending, WriteSet writes, int depth) {
    guidance.store().work().spend(1);
    if (undoesGoalInVain(user)
        || !landmarks.isPending(user)
        || writes.placeOf(user.variable()) >= 0
        || isThreatened(user)
        || analysis.hasGivenUp()
        || isOverdrawn()) {
      return;
    }
    int steps = state.stepCount();
    long useful = analysis.usefulWork();
    long start = guidance.store().work().spent();
    if (lookahead.estimate(user.subgoal()) > guidance.negligible()
        || !analysis.achieve(user.subgoal())) {
      futileWork += guidance.store().work().spent() - start;
      return;
    }
    for (int i = 0;
        depth > 0 && i < Math.min(user.users.size(), guidance.tuning().fewUsers());
        i++) {
      serve(user.users.get(i), ending, writes, depth - 1);
    }
    // A step on the way is no gain if what it was for cannot follow.
    if (!ending.holds()
        || (!user.isGoal
            && user.holds()
            && landmarks.isWanted(user, -1)
            && state.stepCount() == steps + 1
            && canBeUndone(user))) {
      analysis.takeBack(steps, useful);
    }
  }

  /** A goal is, and so is the return to an initial value. */
  private boolean isMeantToLast(Landmark landmark) {
    return landmark.isGoal
        || (landmark.proposition != null
            && landmark.proposition.allows(guidance.store().initial(landmark.variable())));
  }

  private boolean canBeUndone(Landmark landmark) {
    return landmarks.goalOn(Math.max(0, landmark.variable())) != null;
  }

  private boolean isThreatened(Landmark goal) {
    for (int i = 0; i < Math.min(goal.threats.size(), guidance.tuning().fewUsers()); i++) {
      if (landmarks.isPending(goal.threats.get(i))) {
        return true;
      }
    }
    return false;
  }

  /** A quick test that spares the search for whether the landmark is still wanted. */
  private boolean undoesGoalInVain(Landmark user) {
    return !user.isGoal && canBeUndone(user) && user.origin.holds() && user.users.size() > 1;
  }
}
