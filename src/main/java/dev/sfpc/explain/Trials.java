package dev.sfpc.explain;

import dev.sfpc.ground.Grounder;
import dev.sfpc.ground.reach.Allowance;
import dev.sfpc.ground.reach.Reachability;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Rule;
import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.GaveUp;
import dev.sfpc.limits.Progress;
import dev.sfpc.normalize.task.Task;
import dev.sfpc.search.Search;
import dev.sfpc.search.SearchOptions;
import dev.sfpc.search.SearchResult;
import dev.sfpc.source.BadInput;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * Tries to plan with some of a task's statements, within one allowance of effort for all trials.
 * Each trial grounds afresh, because a ground task has its constraints built in.
 */
final class Trials {
  /** In operators, variables and rules, summed over the trials. */
  static final long USUAL_EFFORT = 2_500_000;

  private static final long LEAST_SEARCH_WORK = 5_000_000;
  private static final long SEARCH_WORK_PER_SIZE = 500;

  /** How many units of a search's work take as long as one unit of effort. */
  private static final long SEARCH_WORK_PER_EFFORT = 200;

  private static final long LEAST_EFFORT = 500;

  /** What came of a trial. */
  enum Verdict {
    PLAN,
    NO_PLAN,
    UNKNOWN
  }

  /**
   * A verdict.
   *
   * @param suspects with no plan, the statements that the proof used in the open
   */
  record Outcome(Verdict verdict, BitSet suspects) {
    Outcome(Verdict verdict) {
      this(verdict, new BitSet());
    }
  }

  private final Statements statements;
  private final Allowance allowance;
  private final Deadline deadline;
  private long effortLeft;

  Trials(Statements statements, Allowance allowance, long effort, Deadline deadline) {
    this.statements = statements;
    this.allowance = allowance;
    this.effortLeft = effort;
    this.deadline = deadline;
  }

  boolean areOver() {
    return effortLeft <= 0;
  }

  Outcome run(BitSet chosen) {
    Task task = statements.only(chosen);
    try {
      Reachability.Reached reached = Reachability.of(task, allowance, deadline);
      SearchResult result = search(Grounder.compile(task, reached), task.variables().size());
      if (result instanceof SearchResult.Plan) {
        return new Outcome(Verdict.PLAN);
      } else if (result instanceof SearchResult.NoPlan proof && reached.complete()) {
        List<Rule> used =
            Stream.concat(proof.goals().stream(), proof.invariants().stream()).toList();
        return new Outcome(Verdict.NO_PLAN, statements.behind(used, false));
      }
    } catch (BadInput tooLarge) {
      effortLeft -= allowance.mostCalls();
    } catch (GaveUp outOfTimeOrMemory) {
      effortLeft = 0;
    }
    return new Outcome(Verdict.UNKNOWN);
  }

  private SearchResult search(GroundTask task, int sourceVariables) {
    long size =
        (long) sourceVariables
            + task.operators().size()
            + task.invariants().size()
            + task.goals().size();
    long work = LEAST_SEARCH_WORK + SEARCH_WORK_PER_SIZE * size;
    SearchResult result =
        Search.run(task, new SearchOptions(false, deadline, Progress.SILENT, work));
    effortLeft -= LEAST_EFFORT + size;
    effortLeft -= result instanceof SearchResult.OutOfWork ? work / SEARCH_WORK_PER_EFFORT : 0;
    return result;
  }
}
