package dev.sfpc.explain;

import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Rule;
import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.LimitReached;
import dev.sfpc.limits.Progress;
import dev.sfpc.search.Search;
import dev.sfpc.search.SearchOptions;
import dev.sfpc.search.SearchResult;
import dev.sfpc.source.BadInput;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * Tries to plan with some of a task's statements, within one allowance of effort for all trials.
 * Each trial is grounded from the source, because a ground task has its constraints built in.
 */
final class Trials {
  /** In operators, variables and rules, summed over the trials. */
  static final long USUAL_EFFORT = 1_500_000;

  private static final long LEAST_SEARCH_WORK = 5_000_000;
  private static final long SEARCH_WORK_PER_SIZE = 500;

  /** How many units of a search's work take as long as one unit of effort. */
  private static final long SEARCH_WORK_PER_EFFORT = 200;

  private static final long LEAST_EFFORT = 200;

  /** What came of a trial. */
  enum TrialVerdict {
    PLAN,
    NO_PLAN,
    UNKNOWN
  }

  /**
   * A verdict.
   *
   * @param suspects with no plan, the statements that the proof used in the open
   */
  record TrialResult(TrialVerdict verdict, BitSet suspects) {
    TrialResult(TrialVerdict verdict) {
      this(verdict, new BitSet());
    }
  }

  private final Statements statements;
  private final Variants variants;
  private final Deadline deadline;
  private long effortLeft;

  Trials(Statements statements, Variants variants, long effort, Deadline deadline) {
    this.statements = statements;
    this.variants = variants;
    this.effortLeft = effort;
    this.deadline = deadline;
  }

  boolean areOver() {
    return effortLeft <= 0;
  }

  TrialResult run(BitSet chosen) {

    try {
      SearchResult result = search(variants.ground(statements.only(chosen)));
      if (result instanceof SearchResult.Plan) {
        return new TrialResult(TrialVerdict.PLAN);
      } else if (result instanceof SearchResult.ProvedUnsolvable proof) {
        List<Rule> used =
            Stream.concat(proof.goals().stream(), proof.invariants().stream()).toList();
        return new TrialResult(TrialVerdict.NO_PLAN, statements.behind(used, false));
      }
    } catch (BadInput tooLarge) {
      effortLeft -= USUAL_EFFORT / 8;
    } catch (LimitReached outOfTimeOrMemory) {
      effortLeft = 0;
    }
    return new TrialResult(TrialVerdict.UNKNOWN);
  }

  private SearchResult search(GroundTask task) {
    long size =
        task.variables().size() / 4L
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
