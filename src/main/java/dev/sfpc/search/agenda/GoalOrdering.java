package dev.sfpc.search.agenda;

import dev.sfpc.eval.store.Proposition;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/**
 * Which goals go first: those that others need, and those whose work would undo others. Where
 * nothing else decides, the nearest do, since they use the initial state while it lasts.
 */
final class GoalOrdering {
  private final LandmarkGraph graph;
  private final List<Landmark> ordered = new ArrayList<>();
  private final BitSet costed = new BitSet();
  private final BitSet visited = new BitSet();
  private final BitSet usersVisited = new BitSet();

  private GoalOrdering(LandmarkGraph graph) {
    this.graph = graph;
  }

  /** The goals, each once. A cycle is broken where it is met. The state must be the initial one. */
  static List<Landmark> of(LandmarkGraph graph) {
    GoalOrdering ordering = new GoalOrdering(graph);
    for (Landmark landmark : graph.all()) {
      ordering.addCostOfNeeds(landmark);
    }
    List<Landmark> nearestFirst = new ArrayList<>();
    List<Landmark> holding = new ArrayList<>();
    for (Landmark goal : graph.goals()) {
      (goal.holds() ? holding : nearestFirst).add(goal);
    }
    // A formula's cost is its shortfall, and the greatest needs the most room, so it goes first.
    nearestFirst.sort(
        (a, b) ->
            Double.compare(
                a.proposition == null ? 1 / a.cost : a.cost,
                b.proposition == null ? 1 / b.cost : b.cost));
    nearestFirst.addAll(holding);
    for (Landmark goal : nearestFirst) {
      ordering.visit(goal);
    }
    return ordering.ordered;
  }

  private void addCostOfNeeds(Landmark landmark) {
    if (costed.get(landmark.number) || landmark.holds()) {
      return;
    }
    costed.set(landmark.number);
    double most = 0;
    for (Landmark need : landmark.needs) {
      addCostOfNeeds(need);
      most = Math.max(most, need.cost);
    }
    landmark.cost += most;
  }

  private void visit(Landmark landmark) {
    if (visited.get(landmark.number)) {
      return;
    }
    visited.set(landmark.number);
    for (Landmark need : landmark.needs) {
      if (need.isGoal || !need.holds()) {
        visit(need);
      }
    }
    for (Landmark threat : landmark.threats) {
      visit(threat);
    }
    Proposition proposition = landmark.proposition;
    if (landmark.isGoal
        && proposition != null
        && graph.goalOn(proposition.variable()) == landmark) {
      for (Landmark rival = graph.firstOn(proposition.variable());
          rival != null;
          rival = rival.nextOnVariable) {
        if (proposition.contradicts(Objects.requireNonNull(rival.proposition))) {
          visitUsers(rival);
        }
      }
    }
    if (landmark.isGoal) {
      ordered.add(landmark);
    }
  }

  private void visitUsers(Landmark landmark) {
    if (!usersVisited.get(landmark.number)) {
      usersVisited.set(landmark.number);
      for (Landmark user : landmark.users) {
        visit(user);
      }
    }
  }
}
