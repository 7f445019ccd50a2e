package dev.sfpc.search.proof;

import dev.sfpc.eval.ActionSchema;
import dev.sfpc.eval.ConstraintInstance;
import dev.sfpc.eval.GroundCall;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.MentionIndex;
import dev.sfpc.eval.node.FlawFinder;
import dev.sfpc.eval.node.Subgoal;
import dev.sfpc.eval.node.WriteSet;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.ValueTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a local cause by counterexample-guided refinement. It solves the projection to a few
 * variables, tries that path for real, and takes in whatever the path trips on, until there is
 * none.
 */
final class PatternGrowth {
  private static final int MOST_VARIABLES = 24;
  private static final int GROWTH = 4;

  private final LiftedState state;
  private final MentionIndex goalMentions;
  private final FlawFinder finder;
  private final Set<Integer> pattern = new LinkedHashSet<>();
  private final Set<ConstraintInstance> invariants = new LinkedHashSet<>();
  private final Set<ConstraintInstance> goals = new LinkedHashSet<>();
  private int room;

  /** The state must be the initial one, and is left so. */
  PatternGrowth(
      LiftedState state, MentionIndex goalMentions, Collection<ConstraintInstance> seeds) {
    this.state = state;
    this.goalMentions = goalMentions;
    finder = new FlawFinder(state.store(), 1);
    goals.addAll(seeds);
  }

  @Nullable Refutation refute(PartialState scratch, long work) {
    long end = state.store().work().spent() + work;
    for (int size = -1;
        size < size() && pattern.size() <= MOST_VARIABLES && state.store().work().spent() < end; ) {
      size = size();
      PatternProjection projection =
          new PatternProjection(
              state,
              scratch,
              pattern.stream().mapToInt(Integer::intValue).toArray(),
              invariants,
              goals,
              work / 16);
      PatternProjection.ProjectionResult finding =
          projection.search((call, before) -> 1, end - state.store().work().spent());
      if (finding == PatternProjection.NoPath.PROVED) {
        List<ConstraintInstance> core = new ArrayList<>(goals);
        core.addAll(invariants);
        return Refutation.of(Refutation.ProofKind.LOCAL, core, notes(projection));
      } else if (finding instanceof PatternProjection.CheapestPath path) {
        refine(path.calls(), scratch);
      }
    }
    return null;
  }

  private int size() {
    return pattern.size() + invariants.size() + goals.size();
  }

  private List<String> notes(PatternProjection projection) {
    List<String> names =
        pattern.stream().map(variable -> FailureWording.variable(state, variable)).toList();
    List<String> notes = new ArrayList<>();
    if (!names.isEmpty()) {
      notes.add(
          "No order of the steps that change "
              + FailureWording.list(names)
              + " gets there, whatever else changes.");
    }
    String obstacle = projection.lastObstacle();
    if (!obstacle.isEmpty()) {
      notes.add(obstacle);
    }
    return notes;
  }

  private void refine(List<PatternProjection.AbstractCall> path, PartialState scratch) {
    int before = size();
    room = GROWTH;
    for (int i = 0; i < path.size() && size() == before; i++) {
      tryForReal(path.get(i), scratch);
    }
    for (ConstraintInstance goal :
        size() == before ? List.copyOf(goals) : List.<ConstraintInstance>of()) {
      takeIn(goal.formula().flaws(finder));
    }
    for (int variable : size() == before ? List.copyOf(pattern) : List.<Integer>of()) {
      for (int place : goalMentions.of(variable)) {
        goals.add(state.goals().get(place));
      }
    }
    state.undoTo(0);
  }

  private void tryForReal(PatternProjection.AbstractCall step, PartialState scratch) {
    ActionSchema action = step.action();
    long[] frame = action.copy(step.frame());
    action.condition().truth(frame, scratch);
    int[] read = scratch.takeConsulted();
    for (int slot = 0; slot < action.arity(); slot++) {
      long[] domain = action.domain(slot).values();
      frame[slot] =
          frame[slot] == ValueTable.UNKNOWN && domain.length > 0 ? domain[0] : frame[slot];
    }
    GroundCall call = new GroundCall(action, frame);
    if (!call.conditionHolds()) {
      int before = size();
      Arrays.stream(read).forEach(this::takeIn);
      if (size() == before
          && Arrays.stream(step.frame(), 0, action.arity())
              .allMatch(value -> value != ValueTable.UNKNOWN)) {
        takeIn(finder.flaws(action.condition(), frame, true));
      }
    }
    WriteSet writes = call.writes();
    if (writes == null) {
      return;
    }
    state.apply(call, writes);
    for (ConstraintInstance instance : List.copyOf(state.touched())) {
      if (instance.role() == ConstraintInstance.Role.INVARIANT && !instance.holds() && room > 0) {
        // A constraint is first tried as it is, since it may already be false of the pattern alone.
        if (invariants.add(instance)) {
          room--;
        } else {
          takeIn(instance.formula().flaws(finder));
        }
      }
    }
  }

  private void takeIn(Subgoal flaws) {
    if (flaws instanceof Subgoal.Change change) {
      takeIn(change.proposition().variable());
    } else if (flaws instanceof Subgoal.Satisfy satisfy) {
      takeIn(satisfy.formula().flaws(finder));
    } else if (flaws instanceof Subgoal.All all) {
      all.parts().forEach(this::takeIn);
    } else if (flaws instanceof Subgoal.Enough enough) {
      enough.options().forEach(option -> takeIn(option.subgoal()));
    }
  }

  private void takeIn(int variable) {
    if (room > 0 && state.store().owner(variable) >= 0 && pattern.add(variable)) {
      room--;
    }
  }
}
