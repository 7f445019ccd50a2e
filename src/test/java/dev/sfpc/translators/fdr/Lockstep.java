package dev.sfpc.translators.fdr;

import static org.assertj.core.api.Assertions.assertThat;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.translators.StateSpace;
import dev.sfpc.translators.fdr.FdrTask.FdrOperator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Walks through the reachable states of a ground task and of its encoding together. */
final class Lockstep {
  private record Step(Operator.Label label, LongArrayList after) {}

  private final GroundTask task;
  private final FdrTask encoded;
  private final int phase;
  private final Map<Integer, List<FdrOperator>> byPhase = new HashMap<>();
  private final Deque<int[]> open = new ArrayDeque<>();

  Lockstep(GroundTask task, FdrTask encoded) {
    this.task = task;
    this.encoded = encoded;
    phase =
        encoded.variables().stream().map(FdrTask.FdrVariable::name).toList().indexOf("bookkeeping");
    for (FdrOperator action : encoded.actions()) {
      int[] needed = new int[encoded.variables().size()];
      action.prevail().forEach(fact -> needed[fact.variable()] = fact.value());
      action.changes().forEach(change -> needed[change.variable()] = change.before());
      assertThat(phaseOf(needed)).isNotNegative();
      byPhase.computeIfAbsent(phaseOf(needed), key -> new ArrayList<>()).add(action);
    }
  }

  void assertSameSteps() {
    if (!StateSpace.allHold(task.invariants(), task.initialState())) {
      assertThat(encoded.actions()).allMatch(action -> action.starts() == null);
      assertThat(reachesGoalFreely(encoded.initialState(), new HashSet<>())).isFalse();
      return;
    }
    assertThat(ground(encoded.initialState())).isEqualTo(task.initialState());
    Map<LongArrayList, int[]> seen = new HashMap<>();
    open.add(encoded.initialState());
    while (!open.isEmpty()) {
      int[] state = open.remove();
      int[] twin = seen.putIfAbsent(LongArrayList.from(ground(state)), state);
      if (twin == null) {
        assertThat(reachesGoalFreely(state, new HashSet<>()))
            .isEqualTo(StateSpace.allHold(task.goals(), ground(state)));
        assertThat(encodedSteps(state)).isEqualTo(groundSteps(ground(state)));
      } else if (!Arrays.equals(state, twin)) {
        throw new AssertionError("the helpers do not follow from the ground state");
      }
    }
  }

  private Set<Step> groundSteps(long[] state) {
    Set<Step> steps = new HashSet<>();
    for (Operator operator : task.operators()) {
      StateSpace.successor(task, state, operator)
          .filter(next -> !Arrays.equals(next, state))
          .ifPresent(next -> steps.add(new Step(operator.label(), LongArrayList.from(next))));
    }
    return steps;
  }

  private Set<Step> encodedSteps(int[] state) {
    Set<Step> steps = new HashSet<>();
    for (FdrOperator action : applicable(state)) {
      if (action.starts() != null) {
        finish(action.starts(), after(action, state), steps, new HashSet<>());
      }
    }
    steps.removeIf(step -> step.after.equals(LongArrayList.from(ground(state))));
    return steps;
  }

  private void finish(Operator operator, int[] state, Set<Step> steps, Set<IntArrayList> seen) {
    if (phaseOf(state) == Linker.IDLE) {
      steps.add(new Step(operator.label(), LongArrayList.from(ground(state))));
      open.add(state);
    } else if (encoded.isGoal(state)) {
      throw new AssertionError("the goal holds inside a step");
    } else if (seen.add(IntArrayList.from(state))) {
      for (FdrOperator action : applicable(state)) {
        assertThat(action.starts()).isNull();
        finish(operator, after(action, state), steps, seen);
      }
    }
  }

  private boolean reachesGoalFreely(int[] state, Set<IntArrayList> seen) {
    return encoded.isGoal(state)
        || (seen.add(IntArrayList.from(state))
            && applicable(state).stream()
                .filter(action -> action.starts() == null)
                .anyMatch(action -> reachesGoalFreely(after(action, state), seen)));
  }

  private List<FdrOperator> applicable(int[] state) {
    return byPhase.getOrDefault(phaseOf(state), List.of()).stream()
        .filter(action -> action.appliesIn(state))
        .toList();
  }

  private int phaseOf(int[] state) {
    return phase < 0 ? Linker.IDLE : state[phase];
  }

  private long[] ground(int[] state) {
    return Arrays.stream(state, 0, task.variables().size()).asLongStream().toArray();
  }

  private static int[] after(FdrOperator action, int[] state) {
    int[] next = state.clone();
    action.applyTo(next);
    return next;
  }
}
