package dev.sfpc.search;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.ground.regress.Threats;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Rule;
import dev.sfpc.ground.task.Valuation;
import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.LimitReached;
import dev.sfpc.limits.Progress;
import dev.sfpc.search.classical.ActionElimination;
import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.classical.SearchOutcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The search over whole states: complete, and deterministic. With a numeric variable there may be
 * no end to the states, so that only a limit ends the search of a task with no plan.
 */
public final class Search {
  static final long NO_BOUND = Long.MAX_VALUE;

  private Search() {}

  /**
   * Finds a plan with no removable step, or proves that there is none.
   *
   * @throws LimitReached at the deadline, or when memory runs out
   */
  public static SearchResult run(GroundTask task, SearchOptions options) {

    return limited(
        task,
        options,
        options.optimal() ? portfolio -> portfolio.cheapestPlan(NO_BOUND) : Portfolio::anyPlan);
  }

  /**
   * Finds a cheapest plan if it costs less than one that is known. "No plan" then means that none
   * is cheaper, and its rules mean nothing.
   *
   * @throws LimitReached at the deadline, or when memory runs out
   */
  public static SearchResult cheaperThan(long knownCost, GroundTask task, SearchOptions options) {
    return limited(task, options, portfolio -> portfolio.cheapestPlan(knownCost));
  }

  /**
   * Takes the needless steps out of a plan that was made elsewhere, for a task without invariants.
   * Steps that are no plan come back as they are.
   */
  public static List<Operator> shorten(GroundTask task, List<Operator> plan, Deadline deadline) {
    long[] state = task.initialState();
    for (Operator step : plan) {
      if (!step.precondition().holds(state)) {
        return plan;
      }
      state = task.successor(state, step, new long[state.length]);
    }
    if (!task.invariants().isEmpty() || new Valuation(state).countFalse(task.goals()) > 0) {
      return plan;
    }
    GroundTask steps =
        new GroundTask(task.variables(), plan, List.of(), task.goals(), task.axioms());
    Effort effort = new Effort(deadline, Progress.SILENT, SearchOptions.UNLIMITED);
    IntArrayList all = IntArrayList.from(IntStream.range(0, plan.size()).toArray());
    return ActionElimination.shorten(steps, all, effort).stream().mapToObj(plan::get).toList();
  }

  private static SearchResult limited(
      GroundTask task, SearchOptions options, Function<Portfolio, SearchOutcome> method) {
    try {
      return search(
          task, new Effort(options.deadline(), options.progress(), options.workLimit()), method);
    } catch (Effort.Exhausted e) {
      return new SearchResult.OutOfWork();
    } catch (OutOfMemoryError e) {
      throw new LimitReached(LimitReached.Cause.MEMORY);
    }
  }

  private static SearchResult search(
      GroundTask task, Effort effort, Function<Portfolio, SearchOutcome> method) {
    Valuation initially = new Valuation(task.initialState());
    for (Rule invariant : task.invariants()) {
      if (!initially.holds(invariant.condition())) {
        return new SearchResult.ProvedUnsolvable(List.of(), List.of(invariant));
      }
    }
    Set<Rule> clash = UnitPropagation.clashIn(task, effort);
    if (!clash.isEmpty()) {
      return Blame.ofClash(task, clash);
    }
    Threats threats = new Threats(task.invariants());
    List<Operator> operators = new ArrayList<>(task.operators().size());
    for (Operator operator : task.operators()) {
      effort.spend(32);
      operators.add(threats.guard(operator, task.variables()));
    }
    GroundTask guarded =
        new GroundTask(task.variables(), operators, List.of(), task.goals(), task.axioms());
    SearchOutcome outcome = method.apply(new Portfolio(guarded, effort));
    return outcome instanceof SearchOutcome.Unsolvable proof
        ? Blame.ofProof(task, guarded, threats, proof)
        : new SearchResult.Plan(
            ((SearchOutcome.Solved) outcome)
                .steps().stream().mapToObj(task.operators()::get).toList());
  }
}
