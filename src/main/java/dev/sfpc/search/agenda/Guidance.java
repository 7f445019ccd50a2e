package dev.sfpc.search.agenda;

import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.store.Proposition;
import dev.sfpc.eval.store.VariableStore;
import java.util.List;

/** What is worked out about a task once, and serves every pass over its goals. */
record Guidance(
    LiftedState state,
    Tuning tuning,
    TransitionGraphs transitions,
    LandmarkGraph landmarks,
    List<Landmark> goalOrder) {
  /** The state must be the initial one. */
  static Guidance of(LiftedState state, List<Proposition> moreGoals) {
    TransitionGraphs transitions = new TransitionGraphs(state);
    LandmarkGraph landmarks =
        LandmarkExtractor.extract(state, moreGoals, Tuning.USUAL, transitions.typicalCost());
    return new Guidance(state, Tuning.USUAL, transitions, landmarks, GoalOrdering.of(landmarks));
  }

  VariableStore store() {
    return state.store();
  }

  /** The number of variables and constraints, by which allowances of work are scaled. */
  long size() {
    return (long) store().variableCount() + state.invariants().size() + state.goals().size();
  }

  double typicalCost() {
    return transitions.typicalCost();
  }

  /** A regret this small is as good as none. */
  double negligible() {
    return typicalCost() / 16;
  }
}
