package dev.sfpc.search.local;

import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Gate;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.GroundVariable;
import dev.sfpc.ground.task.Literal;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.limits.GaveUp;
import dev.sfpc.search.SearchOptions;
import dev.sfpc.search.SearchResult;
import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.local.compile.Components;
import dev.sfpc.search.local.compile.Contradiction;
import dev.sfpc.search.local.compile.Flattening;
import dev.sfpc.search.local.model.FlatTask;
import dev.sfpc.search.local.model.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The built-in search: complete, and deterministic. It recurses along chains of dependencies, so a
 * large task needs a thread with a large stack.
 */
public final class LocalSearch {
  private LocalSearch() {}

  /** Whether the task has only finite variables and counts. */
  public static boolean takes(GroundTask task) {
    Set<Condition> seen = new HashSet<>();
    return task.axioms().isEmpty()
        && task.variables().stream().noneMatch(GroundVariable::isNumeric)
        && Stream.concat(task.goals().stream(), task.invariants().stream())
            .allMatch(rule -> isPlain(rule.condition(), seen))
        && task.operators().stream()
            .allMatch(
                each ->
                    isPlain(each.precondition(), seen)
                        && each.effects().stream()
                            .allMatch(effect -> isPlain(effect.when(), seen)));
  }

  private static boolean isPlain(Condition condition, Set<Condition> seen) {
    return condition instanceof Literal
        || (condition instanceof Gate gate
            && gate.sum().isCount()
            && ((gate.sum().isLarge() && !seen.add(gate))
                || gate.parts().stream().allMatch(part -> isPlain(part, seen))));
  }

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
    int[] initial = Arrays.stream(ground.initialState()).mapToInt(Math::toIntExact).toArray();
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
