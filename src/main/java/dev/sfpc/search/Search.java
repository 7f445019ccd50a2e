package dev.sfpc.search;

import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.limits.GaveUp;
import dev.sfpc.search.compile.Components;
import dev.sfpc.search.compile.Contradiction;
import dev.sfpc.search.compile.Flattening;
import dev.sfpc.search.model.Effort;
import dev.sfpc.search.model.FlatTask;
import dev.sfpc.search.model.Outcome;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The built-in search: complete, and deterministic. It recurses along chains of dependencies, so a
 * large task needs a thread with a large stack.
 */
public final class Search {
  private Search() {}

  /**
   * Finds a plan with no removable step, or proves that there is none.
   *
   * @throws GaveUp at the deadline, or when memory runs out
   */
  public static SearchResult run(GroundTask ground, SearchOptions options) {
    Effort effort = new Effort(options.deadline(), options.progress(), options.workLimit());
    try {
      return search(ground, options.optimal(), effort);
    } catch (Effort.Exhausted e) {
      return new SearchResult.OutOfWork();
    } catch (OutOfMemoryError e) {
      throw new GaveUp(GaveUp.Cause.MEMORY);
    }
  }

  private static SearchResult search(GroundTask ground, boolean optimal, Effort effort) {
    Flattening rules = new Flattening(ground, effort);
    int[] initial = ground.initialState();
    BitSet clash = brokenAtStart(rules, initial);
    if (clash.isEmpty()) {
      clash = Contradiction.among(rules, initial, effort);
    }
    if (!clash.isEmpty()) {
      return Blame.ofClash(rules, clash);
    }
    FlatTask task = rules.task(ground.operators());
    Outcome outcome = new Portfolio(Components.of(task, effort), effort).solve(optimal);
    if (outcome instanceof Outcome.Unsolvable proof) {
      return Blame.ofProof(rules, task, proof);
    }
    List<Operator> plan = new ArrayList<>();
    for (int move : ((Outcome.Solved) outcome).moves()) {
      plan.add(ground.operators().get(move));
    }
    return new SearchResult.Plan(List.copyOf(plan));
  }

  private static BitSet brokenAtStart(Flattening rules, int[] state) {
    int invariant = rules.invariants().firstFalse(rules.circuit().evaluate(state));
    BitSet broken = new BitSet();
    if (invariant >= 0) {
      broken.set(invariant);
    }
    return broken;
  }
}
