package dev.sfpc.search.agenda;

import dev.sfpc.eval.GroundCall;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.node.BoundFormula;
import dev.sfpc.eval.node.FlawFinder;
import dev.sfpc.eval.node.FormulaNode;
import dev.sfpc.eval.node.Subgoal;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.Proposition;
import dev.sfpc.eval.store.WorkMeter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Meets a subgoal by working backwards from it: picks a call that would do it, meets that call's
 * needs in the same way, and takes the step. It backtracks, but is not complete. It recurses as
 * deep as a chain of needs is long.
 */
final class MeansEndsAnalysis {
  private final Guidance guidance;
  private final Tuning tuning;
  private final LiftedState state;
  private final WorkMeter work;
  private final Commitments commitments;
  private final AchieverFinder achievers;
  private final Lookahead lookahead;
  private final ReasonableOrders reasonableOrders;
  private final ConjunctionSolver conjunctions;
  private final CountSolver counts;
  private final PartialState nothingKnown;
  private final Map<Proposition, Integer> passedOver = new LinkedHashMap<>();
  private final List<Landmark> goalsMissed = new ArrayList<>();
  private final long mostSteps;
  private boolean isResponding;
  private boolean isRestoring;
  private boolean choseAmongDurations;
  private boolean tookDetour;

  /** The work that went into steps that were taken back, and where that must stop. */
  private long wasted;

  private long mostWasted;

  MeansEndsAnalysis(Guidance guidance, PassOptions options, long mostSteps) {
    this.guidance = guidance;
    this.mostSteps = mostSteps;
    tuning = guidance.tuning();
    state = guidance.state();
    work = guidance.store().work();
    commitments = new Commitments(guidance.store());
    achievers = new AchieverFinder(guidance, options, commitments);
    lookahead =
        new Lookahead(
            guidance, commitments, new RegretModel(guidance, commitments, options), achievers);
    reasonableOrders = new ReasonableOrders(guidance, commitments, lookahead, this);
    counts = new CountSolver(guidance, commitments, lookahead, this);
    conjunctions = new ConjunctionSolver(guidance, commitments, counts, this);
    nothingKnown = new PartialState(guidance.store());
  }

  /** Takes steps until the subgoal is met, or leaves the state as it was and returns false. */
  boolean reach(Subgoal subgoal, long allowedWaste) {
    mostWasted = wasted + allowedWaste;
    goalsMissed.clear();
    int first = state.stepCount();
    boolean reached = achieve(subgoal);
    if (reached
        && subgoal instanceof Subgoal.Reach goal
        && !goal.proposition().allows(guidance.store().initial(goal.proposition().variable()))
        && state.stepCount() > first + 1) {
      commitments.noteEffort(
          goal.proposition().variable(),
          (double) AgendaSearch.cost(state.steps().subList(first, state.stepCount())));
    }
    return reached;
  }

  long wasted() {
    return wasted;
  }

  /** The goals that the last {@link #reach} tried for in vain, the innermost first. */
  List<Landmark> goalsMissed() {
    return goalsMissed;
  }

  private List<Proposition> oftenPassedOver() {
    List<Proposition> often = new ArrayList<>();
    for (Map.Entry<Proposition, Integer> count : passedOver.entrySet()) {
      if (count.getValue() >= tuning.oftenMissed() && often.size() < tuning.oftenMissed()) {
        often.add(count.getKey());
      }
    }
    return often;
  }

  PassReport report(boolean restoredLate) {
    return new PassReport(
        oftenPassedOver(),
        achievers.lackedRoom() && tookDetour,
        achievers.choseAmongObjects(),
        choseAmongDurations,
        restoredLate);
  }

  boolean hasGivenUp() {
    return wasted > mostWasted || state.stepCount() > mostSteps;
  }

  /** A long count earns patience by its gains. */
  void allowMoreWaste(long more) {
    mostWasted += more;
  }

  /** Takes back steps, and counts the work since {@code usefulWork} was read as wasted. */
  void takeBack(int steps, long usefulWork) {
    state.undoTo(steps);
    wasted = work.spent() - usefulWork;
  }

  long usefulWork() {
    return work.spent() - wasted;
  }

  boolean achieve(Subgoal subgoal) {
    if (subgoal instanceof Subgoal.Trivial) {
      return subgoal == Subgoal.Trivial.MET;
    } else if (subgoal instanceof Subgoal.Change change && change.proposition().holds()) {
      return true;
    } else if (hasGivenUp()) {
      return false;
    }
    int steps = state.stepCount();
    long useful = usefulWork();
    work.spend(2);
    boolean achieved;
    if (subgoal instanceof Subgoal.Change change) {
      achieved = achieveChange(change);
    } else if (subgoal instanceof Subgoal.Satisfy satisfy) {
      achieved = conjunctions.pursue(finder -> satisfy.formula().flaws(finder), -1);
    } else if (subgoal instanceof Subgoal.Enough enough) {
      achieved = counts.achieve(enough);
    } else {
      achieved = conjunctions.achieveAll((Subgoal.All) subgoal);
    }
    if (!achieved) {
      takeBack(steps, useful);
    }
    return achieved;
  }

  private boolean achieveChange(Subgoal.Change change) {
    Proposition wanted = change.proposition();
    if (commitments.isUnderWay(wanted)) {
      return false;
    }
    commitments.setUnderWay(wanted, true);
    boolean advanced = true;
    double closest = Double.POSITIVE_INFINITY;
    for (int stalls = 0; advanced && !wanted.holds(); stalls++) {
      // What a step needs, or the response that it calls for, may undo its gain every time.
      double gap = wanted.gap(guidance.store().read(wanted.variable()));
      stalls = gap < closest ? 0 : stalls;
      closest = Math.min(closest, gap);
      advanced = stalls <= tuning.stalls() && !hasGivenUp() && advance(change);
    }
    commitments.setUnderWay(wanted, false);
    Landmark landmark = advanced ? null : guidance.landmarks().find(wanted);
    if (landmark != null && landmark.isGoal && goalsMissed.size() < tuning.fewUsers()) {
      goalsMissed.add(landmark);
    }
    return advanced;
  }

  /** Takes one step that makes the change or, for a counter or a set, comes closer to it. */
  private boolean advance(Subgoal.Change change) {
    Achiever sole = achievers.sole(change);
    if (sole != null) {
      return perform(sole);
    }
    Set<GroundCall> failed = new HashSet<>();
    for (AchieverFinder.Thoroughness thoroughness :
        List.of(AchieverFinder.Thoroughness.USUAL, AchieverFinder.Thoroughness.WIDE)) {
      List<Achiever> ranked = hasGivenUp() ? List.of() : lookahead.rank(change, thoroughness);
      for (int i = 0; i < ranked.size() && !hasGivenUp(); i++) {
        if (failed.add(ranked.get(i).call) && perform(ranked.get(i))) {
          tookDetour |= ranked.get(i).regret > ranked.get(i).ownRegret + guidance.negligible();
          notePassedOver(ranked, i);
          noteAlternatives(ranked);
          return true;
        }
      }
    }
    return false;
  }

  private void noteAlternatives(List<Achiever> ranked) {
    for (Achiever other : ranked) {
      GroundCall first = ranked.get(0).call;
      choseAmongDurations |=
          other.regret < TransitionGraphs.NEVER
              && (other.call.schema() != first.schema()
                  || other.call.duration() != first.duration());
    }
  }

  private void notePassedOver(List<Achiever> ranked, int chosen) {
    for (Achiever other : ranked.subList(chosen + 1, ranked.size())) {
      if (other.bareRegret + guidance.negligible() < ranked.get(chosen).regret
          && other.regret < TransitionGraphs.NEVER) {
        for (Subgoal need :
            other.needs instanceof Subgoal.All all ? all.parts() : List.of(other.needs)) {
          if (need instanceof Subgoal.Reach reach
              && reach.proposition().isEquality()
              && !opposesGoal(reach.proposition())) {
            passedOver.merge(reach.proposition(), 1, Integer::sum);
          }
        }
      }
    }
  }

  private boolean perform(Achiever achiever) {
    int steps = state.stepCount();
    long useful = usefulWork();
    long mark = commitments.mark();
    Proposition wanted = achiever.change.proposition();
    Function<FlawFinder, Subgoal> needs =
        finder ->
            wanted.holds()
                ? Subgoal.Trivial.MET
                : commit(achiever, lookahead.needsOf(achiever, finder));
    int displaces = achiever.lacksRoom() && achiever.bareRegret > guidance.negligible() ? 1 : 0;
    commitments.displacements += displaces;
    boolean ready = conjunctions.pursue(needs, wanted.variable());
    commitments.displacements -= displaces;
    if (ready && !wanted.holds()) {
      int prepared = state.stepCount();
      if (reasonableOrders.serveBefore(achiever)
          && !conjunctions.pursue(needs, wanted.variable())) {
        state.undoTo(prepared);
      }
    }
    commitments.release(mark);
    if (!ready || !(wanted.holds() || state.tryStep(achiever.call))) {
      takeBack(steps, useful);
      return false;
    } else if (state.stepCount() > steps) {
      achievers.noteStep(achiever);
      respondInTime();
      restoreAtOnce(achiever);
    }
    return true;
  }

  /** While its needs are met, keeps what a step relies on, and lets other steps see it coming. */
  private Subgoal commit(Achiever achiever, Subgoal needs) {
    if (needs == Subgoal.Trivial.HOPELESS) {
      return needs;
    }
    commitments.intend(achiever, achiever.newValue());
    if (needs != Subgoal.Trivial.MET) {
      achiever
          .effect
          .action()
          .condition()
          .addNecessary(
              achiever.frame,
              true,
              nothingKnown,
              new FormulaNode.Necessities() {
                @Override
                public void add(Proposition proposition) {
                  if (proposition.variable() != achiever.variable() && proposition.holds()) {
                    commitments.protect(proposition);
                  }
                }

                @Override
                public void add(FormulaNode node, long[] frame, boolean positive) {
                  // Only propositions can be protected.
                }
              });
      nothingKnown.retract(0);
    }
    return needs;
  }

  /** A response that is owed within some steps cannot wait for its turn. */
  private void respondInTime() {
    if (!isResponding) {
      isResponding = true;
      for (BoundFormula response : state.overdueSoon()) {
        achieve(new Subgoal.Satisfy(response));
      }
      isResponding = false;
    }
  }

  private boolean opposesGoal(Proposition proposition) {
    Landmark goal = guidance.landmarks().goalOn(proposition.variable());
    return goal != null
        && goal.proposition != null
        && goal.proposition.contradicts(proposition)
        && goal.holds()
        && !goal.proposition.allows(guidance.store().initial(proposition.variable()));
  }

  /** A goal that a step undid is met again before others take the room, if that does no harm. */
  private void restoreAtOnce(Achiever taken) {
    if (taken.undoneGoals.isEmpty() || isRestoring) {
      return;
    }
    isRestoring = true;
    long mark = commitments.mark();
    commitments.protect(
        guidance.store().equality(taken.variable(), guidance.store().read(taken.variable())));
    for (BoundFormula goal : taken.undoneGoals) {
      Subgoal again = new Subgoal.Satisfy(goal);
      if (!goal.holds()
          && lookahead.estimate(again) <= guidance.typicalCost() / 2 + guidance.negligible()) {
        achieve(again);
      }
    }
    commitments.release(mark);
    isRestoring = false;
  }
}
