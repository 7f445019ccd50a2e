package dev.sfpc.search.agenda;

import com.carrotsearch.hppc.LongHashSet;
import dev.sfpc.eval.GroundCall;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.store.VariableStore;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Best-first width search among a few calls, for a state in which the goals lack less than now. It
 * solves the small puzzles that working backwards cannot, however large the task around them is.
 */
final class WidthSearch {
  /**
   * A state, as the step that leads to it. Novelty is 0 if it is the first with one of its values.
   */
  private record WidthNode(
      @Nullable WidthNode parent,
      @Nullable GroundCall call,
      int depth,
      long hash,
      int novelty,
      long shortfall,
      int arrival) {}

  private static final Comparator<WidthNode> BEST_FIRST =
      Comparator.comparingInt(WidthNode::novelty)
          .thenComparingLong(WidthNode::shortfall)
          .thenComparingInt(WidthNode::arrival);

  private final LiftedState state;
  private final VariableStore store;
  private final int firstStep;
  private final List<WidthNode> path = new ArrayList<>();
  private final LongHashSet visited = new LongHashSet();
  private final LongHashSet valuesSeen = new LongHashSet();

  WidthSearch(LiftedState state) {
    this.state = state;
    store = state.store();
    firstStep = state.stepCount();
  }

  /** Takes the steps and returns true, or leaves the state as it was. */
  boolean improve(List<GroundCall> calls, long work) {
    long end = store.work().spent() + work;
    long atStart = state.goalShortfall();
    PriorityQueue<WidthNode> open = new PriorityQueue<>(BEST_FIRST);
    open.add(new WidthNode(null, null, 0, 0, 0, atStart, 0));
    visited.add(0);
    while (!open.isEmpty() && store.work().spent() < end) {
      WidthNode from = open.remove();
      goTo(from);
      store.work().spend(calls.size() / 2);
      for (GroundCall call : calls) {
        if (state.tryStep(call)) {
          if (state.goalShortfall() < atStart) {
            return true;
          }
          addSuccessor(from, call, open);
          state.undoTo(state.stepCount() - 1);
        }
      }
    }
    state.undoTo(firstStep);
    return false;
  }

  // Two states with one hash are taken for the same, which may miss a plan but proves nothing.
  private void addSuccessor(WidthNode from, GroundCall call, PriorityQueue<WidthNode> open) {
    long hash = from.hash();
    int novelty = 1;
    for (int change = state.changesBefore(state.stepCount() - 1);
        change < state.changeCount();
        change++) {
      int variable = state.changedVariable(change);
      long now = mix(variable, store.read(variable));
      hash ^= now ^ mix(variable, state.previousValue(change));
      novelty = valuesSeen.add(now + state.goalShortfall()) ? 0 : novelty;
    }
    if (visited.add(hash)) {
      open.add(
          new WidthNode(
              from, call, from.depth() + 1, hash, novelty, state.goalShortfall(), visited.size()));
    }
  }

  private void goTo(WidthNode target) {
    int depth = target.depth();
    if (depth == 0 || (depth <= path.size() && path.get(depth - 1).arrival() == target.arrival())) {
      state.undoTo(firstStep + depth);
      path.subList(depth, path.size()).clear();
    } else {
      goTo(Objects.requireNonNull(target.parent()));
      state.tryStep(Objects.requireNonNull(target.call()));
      path.add(target);
    }
  }

  private static long mix(int variable, long value) {
    return new SplittableRandom(31 * new SplittableRandom(variable).nextLong() + value).nextLong();
  }
}
