package dev.sfpc.search.agenda;

import dev.sfpc.eval.ConstraintInstance;
import dev.sfpc.eval.EffectSchema;
import dev.sfpc.eval.GroundCall;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.node.BoundFormula;
import dev.sfpc.eval.node.FlawFinder;
import dev.sfpc.eval.node.Subgoal;
import dev.sfpc.eval.node.WriteSet;
import dev.sfpc.eval.store.Proposition;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.eval.store.VariableStore;
import java.util.ArrayList;
import java.util.List;

/** Ranks the ways to meet a subgoal by the regret that a short look ahead finds in each. */
final class Lookahead {
  private static final double NEVER = TransitionGraphs.NEVER;

  private final Guidance guidance;
  private final Tuning tuning;
  private final LiftedState state;
  private final VariableStore store;
  private final Commitments commitments;
  private final RegretModel regret;
  private final AchieverFinder achievers;
  private final FlawFinder finder;
  private int fuel;

  Lookahead(
      Guidance guidance, Commitments commitments, RegretModel regret, AchieverFinder achievers) {
    this.guidance = guidance;
    this.commitments = commitments;
    this.regret = regret;
    this.achievers = achievers;
    tuning = guidance.tuning();
    state = guidance.state();
    store = guidance.store();
    finder = new FlawFinder(store, 1);
  }

  /** The calls that might bring about a change, the most promising first. */
  List<Achiever> rank(Subgoal.Change change, AchieverFinder.Thoroughness thoroughness) {
    Ranking ranking = new Ranking(tuning.lookaheadDepth(), true);
    achievers.offer(change, thoroughness, ranking);
    ranking.found.sort((a, b) -> Double.compare(a.regret, b.regret));
    return ranking.found;
  }

  /** The regret of meeting a subgoal. */
  double estimate(Subgoal subgoal) {
    fuel = tuning.lookaheadFuel();
    return estimate(subgoal, tuning.lookaheadDepth());
  }

  /** A guess that takes no time, and is seldom above the estimate. */
  double atLeast(Subgoal subgoal) {
    if (subgoal instanceof Subgoal.All all) {
      double sum = 0;
      for (int i = 0; i < Math.min(all.parts().size(), tuning.sampledParts()); i++) {
        sum += isRepeated(all.parts(), i) ? 0 : atLeast(all.parts().get(i));
      }
      return sum;
    } else if (subgoal instanceof Subgoal.Enough enough) {
      double least = NEVER;
      for (int i = 0; i < Math.min(enough.options().size(), tuning.fewUsers()); i++) {
        least = Math.min(least, atLeast(enough, enough.options().get(i)));
      }
      return least;
    }
    return subgoal instanceof Subgoal.Change change
            && !change.proposition().holds()
            && !isDue(change.proposition())
        ? guidance.transitions().leastCost(change.proposition().variable())
        : 0;
  }

  private double atLeast(Subgoal.Enough enough, Subgoal.Contributor option) {
    return atLeast(option.subgoal()) * timesNeeded(enough, option);
  }

  private static double timesNeeded(Subgoal.Enough enough, Subgoal.Contributor option) {
    return Math.ceil(enough.deficit() / option.gain());
  }

  /** What must be done before a call can make its change. Afterwards its writes are current. */
  Subgoal needsOf(Achiever achiever, FlawFinder flaws) {
    return examine(achiever, flaws, false, false, false, false);
  }

  private Subgoal examine(
      Achiever achiever,
      FlawFinder flaws,
      boolean weighs,
      boolean briefly,
      boolean isBlocked,
      boolean glancing) {
    Subgoal needs = achiever.effect.preconditions(achiever.frame, flaws);
    if (needs == Subgoal.Trivial.HOPELESS) {
      return needs;
    }
    WriteSet writes = achiever.call.writes();
    achiever.writes = writes;
    Subgoal ofValue = needsOfValue(achiever);
    needs = Subgoal.both(needs, ofValue);
    if (needs == Subgoal.Trivial.HOPELESS
        || (briefly && !isBlocked && needs != Subgoal.Trivial.MET)
        || (writes != null && regret.isFatal(writes))) {
      return Subgoal.Trivial.HOPELESS;
    } else if (weighs) {
      regret.assess(achiever);
    }
    if (writes == null) {
      for (EffectSchema effect : achiever.effect.action().effects()) {
        needs = Subgoal.both(needs, effect.definedness(achiever.frame, flaws));
      }
      return needs == Subgoal.Trivial.MET ? Subgoal.Trivial.HOPELESS : needs;
    } else if (ofValue instanceof Subgoal.Satisfy) {
      return needs;
    }
    if (glancing && isHub(writes)) {
      achiever.regret += guidance.typicalCost();
      return needs;
    }
    long since = store.graph().now();
    state.apply(achiever.call, writes);
    Subgoal broken =
        briefly && !state.keepsInvariants()
            ? Subgoal.Trivial.HOPELESS
            : state.flawsOfLastStep(writes, flaws);
    if (weighs && broken != Subgoal.Trivial.HOPELESS) {
      achiever.regret += regret.ofAppliedStep(achiever, since);
    }
    achiever.breaksInvariant = broken != Subgoal.Trivial.MET;
    achiever.touchesLandmark = touchesWatched();
    achiever.undoneGoals = undoneGoals(achiever);
    if (weighs && broken == Subgoal.Trivial.MET) {
      double restoring = glancing ? 0 : costOfRestoring(achiever);
      achiever.regret += restoring;
      // Where others can follow at no loss, no other value would do better.
      achiever.ownRegret +=
          restoring <= guidance.typicalCost() / 2 + guidance.negligible()
              ? restoring + achiever.undoneGoals.size() * guidance.typicalCost()
              : 0;
    }
    state.undoTo(state.stepCount() - 1);
    return Subgoal.both(broken, needs);
  }

  private boolean clashes(GroundCall call, boolean isBlocked) {
    WriteSet writes = isBlocked || call.conditionHolds() ? call.writes() : null;
    return writes == null ? !isBlocked : state.glance().breaks(writes);
  }

  /** A trial of such a step takes as long as the fleet is large, which no estimate may. */
  private boolean isHub(WriteSet writes) {
    int observers = 0;
    for (int i = 0; i < writes.size(); i++) {
      observers += store.observable(writes.variable(i)).observerCount();
    }
    return observers > tuning.fewObservers();
  }

  private boolean touchesWatched() {
    for (ConstraintInstance instance : state.touched()) {
      if (instance.role() == ConstraintInstance.Role.WATCHED
          && instance.previousShortfall() == 0
          && !instance.holds()) {
        return true;
      }
    }
    return false;
  }

  /** What is needed for the value that the call writes to be one that serves. */
  private Subgoal needsOfValue(Achiever achiever) {
    Proposition wanted = achiever.change.proposition();
    EffectSchema effect = achiever.effect;
    long value = achiever.newValue();
    if (value == ValueTable.NONE) {
      return Subgoal.Trivial.MET;
    } else if (!wanted.allows(value)) {
      if (effect.isRelative()) {
        return wanted.gap(value) < wanted.gap(store.read(wanted.variable()))
            ? Subgoal.Trivial.MET
            : Subgoal.Trivial.HOPELESS;
      }
      return effect.value().isStatic()
          ? Subgoal.Trivial.HOPELESS
          : effect.regress(wanted, achiever.frame);
    }
    return achiever.change instanceof Subgoal.Redirect redirect
        ? redirect.rest().apply(value)
        : Subgoal.Trivial.MET;
  }

  private double estimate(Subgoal subgoal, int depth) {
    store.work().spend(1);
    if (subgoal instanceof Subgoal.Change change) {
      return estimateChange(change, depth);
    } else if (subgoal instanceof Subgoal.Satisfy satisfy) {
      return estimate(satisfy.formula().flaws(finder), depth);
    } else if (subgoal instanceof Subgoal.All all) {
      return estimateAll(all.parts(), depth);
    } else if (subgoal instanceof Subgoal.Enough enough) {
      return estimateEnough(enough, depth);
    }
    return subgoal == Subgoal.Trivial.MET ? 0 : NEVER;
  }

  private double estimateEnough(Subgoal.Enough enough, int depth) {
    List<Subgoal.Contributor> options =
        new ArrayList<>(
            enough.options().subList(0, Math.min(enough.options().size(), tuning.fewUsers())));
    // Of two that suffice, the smaller is the likelier to be easy.
    options.sort(
        (a, b) ->
            timesNeeded(enough, a) == timesNeeded(enough, b)
                ? Double.compare(a.gain(), b.gain())
                : Double.compare(timesNeeded(enough, a), timesNeeded(enough, b)));
    double least = NEVER;
    for (int i = 0; i < Math.min(tuning.sampledParts(), options.size()); i++) {
      Subgoal.Contributor option = options.get(i);
      // A guess made without fuel would only look cheaper than what was looked into.
      if (atLeast(enough, option) + guidance.negligible() < least
          && (fuel > 0 || least == NEVER || isOfAnotherKind(option, options.get(0)))) {
        least = Math.min(least, estimate(option.subgoal(), depth) * timesNeeded(enough, option));
      }
    }
    // The options that were not sampled may serve where these cannot.
    return least == NEVER && enough.options().size() > tuning.sampledParts()
        ? tuning.protectionPenalty() * guidance.typicalCost()
        : least;
  }

  private double estimateAll(List<Subgoal> parts, int depth) {
    int sampled = Math.min(parts.size(), tuning.sampledParts());
    double sum = 0;
    for (int i = 0; i < sampled && sum < NEVER; i++) {
      sum += isRepeated(parts, i) ? 0 : estimate(parts.get(i), depth);
    }
    return sum * parts.size() / sampled;
  }

  private double estimateChange(Subgoal.Change change, int depth) {
    Proposition wanted = change.proposition();
    if (wanted.holds()) {
      return 0;
    } else if (commitments.isUnderWay(wanted)) {
      return NEVER;
    } else if (depth == 0 || fuel <= 0) {
      return horizon(wanted);
    }
    fuel--;
    commitments.setUnderWay(wanted, true);
    Ranking ranking = new Ranking(depth - 1, false);
    boolean sawAll = achievers.offer(change, AchieverFinder.Thoroughness.GLANCE, ranking);
    commitments.setUnderWay(wanted, false);
    return sawAll || ranking.best < NEVER
        ? Math.max(ranking.best, guidance.negligible() / 64)
        : horizon(wanted) + guidance.typicalCost();
  }

  /** A guess at what lies beyond the look ahead. */
  private double horizon(Proposition wanted) {
    double distance = guidance.transitions().distance(store.read(wanted.variable()), wanted);
    if (distance == NEVER || isDue(wanted)) {
      return distance / 64;
    }
    return Math.max(
        Math.max(distance, guidance.typicalCost()),
        guidance.transitions().leastCost(wanted.variable()));
  }

  /** Whether the plan will make a proposition true anyway. */
  private boolean isDue(Proposition wanted) {
    LandmarkGraph landmarks = guidance.landmarks();
    Landmark goal = landmarks.goalOn(wanted.variable());
    Proposition target = goal == null ? null : goal.proposition;
    Landmark same = landmarks.find(wanted);
    return (target != null && target.isEquality() && wanted.allows(target.operand()))
        || (same != null && landmarks.isPending(same));
  }

  /** Weighs each candidate with its needs. */
  private final class Ranking implements AchieverFinder.Judge {
    final List<Achiever> found = new ArrayList<>();
    double best = NEVER;
    private final int depth;
    private final boolean refuels;

    Ranking(int depth, boolean refuels) {
      this.depth = depth;
      this.refuels = refuels;
    }

    @Override
    public AchieverFinder.Rating rate(Achiever candidate, boolean briefly, boolean isBlocked) {
      if (briefly && clashes(candidate.call, isBlocked)) {
        return AchieverFinder.Rating.CLASHING;
      }
      candidate.needs = examine(candidate, finder, true, briefly, isBlocked, !refuels);
      long value =
          candidate.needs == Subgoal.Trivial.HOPELESS ? ValueTable.NONE : candidate.newValue();
      if (candidate.needs == Subgoal.Trivial.HOPELESS
          || (value != ValueTable.NONE
              && value == commitments.intended(candidate.variable())
              && !candidate.effect.isRelative())) {
        return AchieverFinder.Rating.UNREADY;
      }
      candidate.bareRegret = candidate.regret;
      if (candidate.needs != Subgoal.Trivial.MET) {
        double floor = atLeast(candidate.needs);
        boolean mayWin = candidate.regret + (floor > 0 ? floor + guidance.negligible() : 0) < best;
        boolean isGuess = !refuels && fuel <= 0 && best < NEVER;
        candidate.regret +=
            mayWin && !isGuess ? estimateNeeds(candidate, value) : floor + guidance.typicalCost();
        candidate.regret = isGuess ? Math.max(best, candidate.regret) : candidate.regret;
        // Room that is made only by taking other room can go round the whole fleet.
        candidate.regret +=
            refuels && candidate.lacksRoom()
                ? commitments.displacements * guidance.typicalCost() / 2
                : 0;
      }
      if (candidate.regret == NEVER && !refuels) {
        return AchieverFinder.Rating.UNREADY;
      }
      found.add(candidate);
      best = Math.min(best, candidate.regret);
      boolean waitsOnlyForBlock = isBlocked && briefly && !candidate.breaksInvariant;
      if ((waitsOnlyForBlock ? candidate.bareRegret : candidate.regret)
          <= candidate.ownRegret + guidance.negligible()) {
        return AchieverFinder.Rating.IDEAL;
      }
      return candidate.needs == Subgoal.Trivial.MET || waitsOnlyForBlock
          ? AchieverFinder.Rating.READY
          : AchieverFinder.Rating.UNREADY;
    }

    @Override
    public boolean isContent() {
      return best <= guidance.negligible();
    }

    private double estimateNeeds(Achiever candidate, long value) {
      fuel = refuels ? tuning.lookaheadFuel() : fuel;
      long mark = commitments.mark();
      commitments.intend(candidate, value);
      double needs = estimate(candidate.needs, depth);
      commitments.release(mark);
      return needs;
    }
  }

  private boolean isOfAnotherKind(Subgoal.Contributor option, Subgoal.Contributor first) {
    return option.subgoal() instanceof Subgoal.Change a
        && first.subgoal() instanceof Subgoal.Change b
        && store.memberOf(a.proposition().variable()) != store.memberOf(b.proposition().variable());
  }

  private List<BoundFormula> undoneGoals(Achiever achiever) {
    List<BoundFormula> undone = List.of();
    if (store.values().object(achiever.newValue()) >= 0) {
      for (ConstraintInstance instance : state.touched()) {
        if (instance.role() == ConstraintInstance.Role.GOAL
            && instance.previousShortfall() == 0
            && !instance.holds()
            && undone.size() < tuning.sampledParts()
            && guidance.landmarks().find(instance) != null) {
          undone = undone.isEmpty() ? new ArrayList<>(2) : undone;
          undone.add(instance.formula());
        }
      }
    }
    return undone;
  }

  /** With the step applied: a guest should go where the one that belongs with it can follow. */
  private double costOfRestoring(Achiever achiever) {
    if (achiever.undoneGoals.isEmpty()) {
      return 0;
    }
    Proposition stays = store.equality(achiever.variable(), achiever.newValue());
    long mark = commitments.mark();
    commitments.protect(stays);
    double cost = estimate(new Subgoal.Satisfy(achiever.undoneGoals.get(0)));
    commitments.release(mark);
    return Math.min(cost, tuning.protectionPenalty() * guidance.typicalCost());
  }

  private static boolean isRepeated(List<Subgoal> parts, int place) {
    for (int earlier = 0; earlier < place; earlier++) {
      if (parts.get(place) instanceof Subgoal.Change a
          && parts.get(earlier) instanceof Subgoal.Change b
          && a.proposition().equals(b.proposition())) {
        return true;
      }
    }
    return false;
  }
}
