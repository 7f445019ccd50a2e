package dev.sfpc.search.local;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.local.full.GreedySearch;
import dev.sfpc.search.local.full.OptimalSearch;
import dev.sfpc.search.local.full.Resumable;
import dev.sfpc.search.local.model.FlatTask;
import dev.sfpc.search.local.model.Outcome;
import dev.sfpc.search.local.model.Slice;
import dev.sfpc.search.trim.Trimmer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Solves the independent parts of a task, each by the cheapest method that settles it. */
final class Portfolio {
  private static final long TURN = 20_000_000;

  /** What is spent, unasked, on cheaper plans for small parts: by each search, and in all. */
  private static final long GREEDY_POLISH = 30_000_000;

  private static final long OPTIMAL_POLISH = 2_000_000;
  private static final long POLISH_IN_ALL = 8_000_000;

  /** The largest parts that each search is tried on. */
  private static final int GREEDY_SIZE = 60_000;

  private static final int GREEDY_STEPS = 400;
  private static final int OPTIMAL_SIZE = 1_500;

  private final Effort effort;
  private final List<Slice> slices;

  /** The part of each slice; equal slices, which fleets are full of, share one. */
  private final List<Part> partsBySlice = new ArrayList<>();

  private final List<Part> parts;

  private static final class Part {
    final Slice first;
    final FlatTask task;
    Outcome outcome = Outcome.UNDECIDED;
    @Nullable Resumable search;

    Part(Slice first) {
      this.first = first;
      task = first.task();
    }

    int[] plan() {
      return ((Outcome.Solved) outcome).moves();
    }
  }

  Portfolio(List<Slice> slices, Effort effort) {
    this.slices = slices;
    this.effort = effort;
    Map<FlatTask, Part> distinct = new LinkedHashMap<>();
    for (Slice slice : slices) {
      partsBySlice.add(distinct.computeIfAbsent(slice.task(), task -> new Part(slice)));
    }
    parts = List.copyOf(distinct.values());
  }

  /** A plan or a proof, about the task that the slices were cut from. */
  Outcome solve(boolean optimal) {
    Optional<Outcome> proof = runFastPaths().or(() -> searchTheRest(optimal));
    if (proof.isPresent()) {
      return proof.get();
    }
    if (!optimal) {
      polish();
    }
    IntArrayList plan = new IntArrayList();
    for (int i = 0; i < slices.size(); i++) {
      plan.add(slices.get(i).liftMoves(partsBySlice.get(i).plan()));
    }
    return new Outcome.Solved(plan.toArray());
  }

  private Optional<Outcome> runFastPaths() {
    for (Part part : parts) {
      part.outcome = FastPath.solve(part.task, effort);
      if (part.outcome instanceof Outcome.Unsolvable proof) {
        return Optional.of(proof.lift(part.first));
      }
    }
    return Optional.empty();
  }

  // The searches take turns, so that a hard part cannot hide that another has no plan.
  private Optional<Outcome> searchTheRest(boolean optimal) {
    Deque<Part> waiting = new ArrayDeque<>();
    for (Part part : parts) {
      if (part.outcome instanceof Outcome.Undecided) {
        waiting.addFirst(part);
      } else if (optimal) {
        waiting.addLast(part);
      }
    }
    while (!waiting.isEmpty()) {
      Part part = waiting.removeFirst();
      Outcome outcome = searchOf(part, optimal).proceed(TURN);
      if (outcome instanceof Outcome.Unsolvable proof) {
        return Optional.of(proof.lift(part.first));
      } else if (outcome instanceof Outcome.Solved solved) {
        part.search = null;
        adopt(part, solved);
      } else {
        waiting.addLast(part);
      }
    }
    return Optional.empty();
  }

  private Resumable searchOf(Part part, boolean optimal) {
    if (part.search == null) {
      part.search =
          optimal
              ? new OptimalSearch(part.task, part.outcome, effort)
              : new GreedySearch(part.task, effort);
    }
    return part.search;
  }

  private void polish() {
    long end = effort.spent() + POLISH_IN_ALL;
    for (int i = 0; i < parts.size() && effort.spent() < end; i++) {
      Part part = parts.get(i);
      if (part.task.size() <= OPTIMAL_SIZE
          && new OptimalSearch(part.task, part.outcome, effort).proceed(OPTIMAL_POLISH)
              instanceof Outcome.Solved cheapest) {
        adopt(part, cheapest);
      } else if (part.task.size() <= GREEDY_SIZE
          && part.plan().length <= GREEDY_STEPS
          && Repetition.occursIn(part.plan(), part.task, effort)
          && new GreedySearch(part.task, effort).proceed(GREEDY_POLISH)
              instanceof Outcome.Solved other) {
        adopt(part, other);
      }
    }
  }

  // Even a cheapest plan may have a needless step that is free.
  private void adopt(Part part, Outcome.Solved plan) {
    if (!plan.equals(part.outcome)) {
      int[] trimmed = Trimmer.trim(part.task, plan.moves(), effort);
      if (part.outcome instanceof Outcome.Undecided
          || part.task.costOf(trimmed) < part.task.costOf(part.plan())) {
        part.outcome = new Outcome.Solved(trimmed);
      }
    }
  }
}
