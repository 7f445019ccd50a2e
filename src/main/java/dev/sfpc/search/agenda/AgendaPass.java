package dev.sfpc.search.agenda;

import dev.sfpc.eval.ConstraintInstance;
import dev.sfpc.eval.GroundCall;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.node.Subgoal;
import dev.sfpc.eval.store.Proposition;
import dev.sfpc.limits.Progress;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** One run through the goals in a given order, again and again until all of them hold at once. */
final class AgendaPass {
  private final Guidance guidance;
  private final Tuning tuning;
  private final LiftedState state;
  private final PassOptions options;
  private final MeansEndsAnalysis analysis;
  private final Progress progress;
  private final byte[] tries;
  private final BitSet heldAtStart = new BitSet();
  private final Set<Landmark> failures = new LinkedHashSet<>();
  private final long mostSteps;
  private final long endOfWork;

  /** What is left for work that leads nowhere, which keeps a hopeless pass linear. */
  private long patience;

  private long widthAllowance;
  private boolean restoredLate;

  /** The limits of one pass. */
  record PassBudget(long steps, long work) {}

  AgendaPass(Guidance guidance, PassOptions options, PassBudget allowance, Progress progress) {
    this.guidance = guidance;
    this.options = options;
    this.progress = progress;
    tuning = guidance.tuning();
    state = guidance.state();
    mostSteps = allowance.steps();
    endOfWork = guidance.store().work().spent() + allowance.work();
    analysis = new MeansEndsAnalysis(guidance, options, mostSteps);
    tries = new byte[guidance.landmarks().all().size()];
    for (Landmark goal : guidance.landmarks().goals()) {
      if (goal.holds()) {
        heldAtStart.set(goal.number);
      }
    }
    widthAllowance =
        options.searchesWidth()
            ? 2 * tuning.widthWork() + 4 * tuning.wastePerSize() * guidance.size()
            : 0;
    patience =
        Math.min(
            allowance.work(), 10 * tuning.wastePerGoal() + tuning.wastePerSize() * guidance.size());
  }

  /** Whether all goals were met. Those in {@code first} wait for no other. */
  boolean run(Collection<Landmark> first, List<Landmark> order) {
    for (ConstraintInstance urgent : state.urgentGoals()) {
      if (!urgent.holds() && mayGoOn()) {
        attempt(new Subgoal.Satisfy(urgent.formula()));
      }
    }
    for (Landmark goal : first) {
      meet(goal);
    }
    for (int sweep = 0;
        (failures.isEmpty() || sweep < 2) && sweep <= 2 * tuning.triesPerGoal();
        sweep++) {
      for (int i = 0; i < order.size() && mayGoOn(); i++) {
        if (sweep > 0 || !heldAtStart.get(order.get(i).number)) {
          restoredLate |= sweep > 0 && !order.get(i).holds();
          meet(order.get(i));
        }
        if (i % 1024 == 1023) {
          progress.report("reaching goals", i, order.size());
        }
      }
      if (state.meetsGoals()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Makes propositions true ahead of the goals, where that is easy, for whatever use they may be.
   */
  void invest(List<Proposition> propositions) {
    for (Proposition proposition : propositions) {
      attempt(new Subgoal.Reach(proposition));
    }
  }

  /** The goals that could not be met. */
  Set<Landmark> failures() {
    return failures;
  }

  PassReport report() {
    return analysis.report(restoredLate);
  }

  private boolean mayGoOn() {
    return patience > 0
        && state.stepCount() <= mostSteps
        && guidance.store().work().spent() < endOfWork;
  }

  private void meet(Landmark goal) {
    if (goal.holds() || tries[goal.number] > tuning.triesPerGoal() || !mayGoOn()) {
      return;
    }
    int firstChange = state.changeCount();
    if (options.searchesWidth() && tries[goal.number] > 0 && searchWidth(goal)) {
      return;
    } else if (++tries[goal.number] > tuning.triesPerGoal()) {
      failures.add(goal);
    } else if (!attempt(goal.subgoal()) && !searchWidth(goal)) {
      tries[goal.number] = Byte.MAX_VALUE;
      // A goal that stood in the way is the likelier cause.
      failures.addAll(analysis.goalsMissed());
      failures.add(goal);
    } else if (options.restoresSoon()) {
      restoreGoalsBrokenSince(firstChange);
    }
  }

  /**
   * Whether the goal now holds. Each round must bring the goals as a whole closer, so rounds end.
   */
  private boolean searchWidth(Landmark goal) {
    int calls = tuning.widthCalls() / 16;
    while (!goal.holds() && widthAllowance > 0 && calls <= tuning.widthCalls()) {
      long start = guidance.store().work().spent();
      List<GroundCall> near = Neighbourhood.of(goal.subgoal(), guidance, calls);
      if (new WidthSearch(state).improve(near, tuning.widthWork() * calls / tuning.widthCalls())) {
        patience += tuning.wastePerGoal();
      } else {
        widthAllowance -= guidance.store().work().spent() - start;
        calls *= 4;
      }
    }
    return goal.holds();
  }

  private void restoreGoalsBrokenSince(int firstChange) {
    for (int change = state.changeCount() - 1; change >= firstChange && mayGoOn(); change--) {
      int variable = state.changedVariable(change);
      Landmark goal = guidance.landmarks().goalOn(variable);
      if (goal != null
          && !goal.holds()
          && Objects.requireNonNull(goal.proposition).allows(state.previousValue(change))) {
        attempt(goal.subgoal());
      }
    }
  }

  private boolean attempt(Subgoal subgoal) {
    long before = analysis.wasted();
    boolean reached = analysis.reach(subgoal, tuning.wastePerGoal() + patience / 8);
    long waste = analysis.wasted() - before;
    patience -= reached ? Math.min(waste, patience / 8) : waste;
    return reached;
  }
}
