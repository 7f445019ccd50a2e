package dev.sfpc.search.local;

import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.local.model.FlatTask;
import dev.sfpc.search.local.relax.Reachability;

/** What is worked out about a task once, and serves every attempt at it. */
record Guide(
    FlatTask task,
    Effort effort,
    Reachability reachability,
    Distances distances,
    Landmarks landmarks,
    GoalOrder order) {

  static Guide of(FlatTask task, Reachability reachability, Effort effort) {
    Distances distances = new Distances(task, effort);
    Landmarks landmarks = new Landmarks(task, reachability, effort);
    GoalOrder order = new GoalOrder(task, reachability, landmarks, distances);
    return new Guide(task, effort, reachability, distances, landmarks, order);
  }
}
