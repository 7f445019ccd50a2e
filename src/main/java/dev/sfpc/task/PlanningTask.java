package dev.sfpc.task;

import java.util.List;
import java.util.Map;

/**
 * A planning task with names resolved and prototypes expanded: the same for both dialects, and the
 * authority on what a plan must do.
 *
 * @param objects by path, in source order, the root first
 * @param globals what holds in every state
 * @param repair whether a part of a global constraint that is false initially is tolerated until a
 *     step mends it, which some step must. The parts are found by splitting {@code And} and {@code
 *     ForAll}, from the top and as deep as they go. Over the members of a set, the parts are "the
 *     set's path leads somewhere" and, for each value, "if it is a member, then" each part of the
 *     body. {@link #withRepair} first shields what must not be split.
 */
public record PlanningTask(
    Map<String, Entity> objects,
    List<Variable> variables,
    List<Action> actions,
    List<Requirement> goals,
    List<Requirement> globals,
    List<Trajectory> trajectories,
    boolean repair) {
  /** How many calls there are, counting every choice of arguments. */
  public double callCount() {
    double total = 0;
    for (Action action : actions) {
      double calls = 1;
      for (Procedure.Parameter parameter : action.procedure().parameters()) {
        calls *= parameter.values().size();
      }
      total += calls;
    }
    return total;
  }

  /** Under repair, the parts become the statements as written and the instances of a forall. */
  public PlanningTask withRepair(boolean allowed) {
    List<Requirement> kept = allowed ? RepairUnits.of(globals) : globals;
    return new PlanningTask(objects, variables, actions, goals, kept, trajectories, allowed);
  }

  public PlanningTask withRequirements(
      List<Requirement> newGoals, List<Requirement> newGlobals, List<Trajectory> newTrajectories) {
    return new PlanningTask(
        objects, variables, actions, newGoals, newGlobals, newTrajectories, repair);
  }
}
