package dev.sfpc.search.agenda;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.eval.ActionCatalog;
import dev.sfpc.eval.ConstraintInstance;
import dev.sfpc.eval.EffectSchema;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.node.WriteSet;
import dev.sfpc.eval.store.Proposition;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.eval.store.VariableStore;
import dev.sfpc.task.Comparison;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * What a step would add to the cost of the whole plan: its own cost, less the work that it does
 * that was due anyway, plus the work that it undoes or stands in the way of.
 */
final class RegretModel {
  /** Keeps cheap before dear where both are due anyway. */
  private static final double TIE_BREAK = 1.0 / 1024;

  /** Getting in the way costs a step later, and leaves the problem unsolved as well. */
  private static final double USUAL_OBSTRUCTION = 1.25;

  private final double obstruction;
  private final Guidance guidance;
  private final Commitments commitments;
  private final LiftedState state;
  private final VariableStore store;
  private final LandmarkGraph landmarks;
  private final TransitionGraphs transitions;

  private final List<Landmark> flipped = new ArrayList<>();
  private final IntArrayList newlyRead = new IntArrayList();

  RegretModel(Guidance guidance, Commitments commitments, PassOptions options) {
    obstruction =
        options.packsTightly() ? guidance.tuning().protectionPenalty() / 4.0 : USUAL_OBSTRUCTION;
    this.guidance = guidance;
    this.commitments = commitments;

    state = guidance.state();
    store = guidance.store();
    landmarks = guidance.landmarks();
    transitions = guidance.transitions();
  }

  /** Sets an achiever's regret from what it writes; the step must not be applied. */
  void assess(Achiever achiever) {
    double cost = (double) Math.max(0, achiever.call.cost());
    double typical = guidance.typicalCost();
    long value = achiever.newValue();
    double own = cost + TIE_BREAK * (cost + typical);
    if (value != ValueTable.NONE) {
      own +=
          ofChange(achiever.variable(), value, achiever.variable())
              + TIE_BREAK * typical * remoteness(achiever.variable(), value);
    }
    achiever.ownRegret = own;
    WriteSet writes = achiever.writes;
    for (int i = 0; writes != null && i < writes.size(); i++) {
      own +=
          writes.variable(i) == achiever.variable()
              ? 0
              : ofChange(writes.variable(i), writes.value(i), achiever.variable());
    }
    achiever.regret =
        own
            + (outgrows(achiever.variable(), value)
                ? guidance.tuning().protectionPenalty() * typical
                : 0);
    achiever.receiver =
        writes == null || achiever.effect.action().arity() == 0 ? -1 : receiver(achiever, writes);
  }

  private int receiver(Achiever achiever, WriteSet writes) {
    for (int i = 0; i < writes.size(); i++) {
      int owner = store.owner(writes.variable(i));
      if (owner != store.owner(achiever.variable())
          && (ValueTable.isInteger(writes.value(i)) || store.values().isSet(writes.value(i)))
          && ValueTable.ofObject(owner) != store.read(achiever.variable())
          && isArgument(achiever, owner)) {
        return owner;
      }
    }
    return -1;
  }

  private static boolean isArgument(Achiever achiever, int object) {
    for (int slot = 0; slot < achiever.effect.action().arity(); slot++) {
      if (achiever.frame[slot] == ValueTable.ofObject(object)) {
        return true;
      }
    }
    return false;
  }

  /** Whether an invariant now stands in the way of one of an object's goals. */
  private boolean hasBlockedGoal(int object) {
    for (Landmark goal : landmarks.goalsOf(object)) {
      Proposition due = Objects.requireNonNull(goal.proposition);
      if (due.isEquality() && !due.holds()) {
        WriteSet writes = new WriteSet();
        writes.put(due.variable(), due.operand(), WriteSet.FIXED);
        if (state.glance().breaks(writes)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether a step would put a goal out of reach for good. */
  boolean isFatal(WriteSet writes) {
    for (int i = 0; i < writes.size(); i++) {
      Landmark goal = landmarks.goalOn(writes.variable(i));
      if (goal != null
          && transitions.distance(writes.value(i), Objects.requireNonNull(goal.proposition))
              == TransitionGraphs.NEVER) {
        return true;
      }
    }
    return false;
  }

  /** The further regret that shows once a step is applied; its reads began at {@code since}. */
  double ofAppliedStep(Achiever achiever, long since) {
    double regret = 0;
    boolean movesReference =
        store.values().object(achiever.newValue()) >= 0
            || achiever.effect.kind() == EffectSchema.EditKind.ADD;
    boolean obstructs = achiever.receiver >= 0 && hasBlockedGoal(achiever.receiver);
    for (ConstraintInstance instance : state.touched()) {
      if (instance.role() == ConstraintInstance.Role.INVARIANT) {
        obstructs =
            obstructs
                || (movesReference && instance.holds() && obstructsLaterWork(instance, since));
      } else if (instance.shortfall() != instance.previousShortfall()) {
        Landmark landmark = landmarks.find(instance);
        if (landmark != null && (landmark.isGoal || landmarks.isWanted(landmark, -1))) {
          regret += instance.shortfall() > instance.previousShortfall() ? 1 : 0;
          achiever.ownRegret -=
              instance.shortfall() < instance.previousShortfall() ? guidance.typicalCost() / 2 : 0;
          regret -= instance.shortfall() < instance.previousShortfall() ? 0.5 : 0;
        }
      }
    }
    return guidance.typicalCost() * (regret + (obstructs ? obstruction : 0));
  }

  /**
   * Whether a constraint has come to rest on a variable that is due to change, as on a host to
   * halt.
   */
  private boolean obstructsLaterWork(ConstraintInstance instance, long since) {
    newlyRead.elementsCount = 0;
    instance.forEachRead(since, read -> newlyRead.add(read.variable()));
    for (int i = 0; i < newlyRead.size(); i++) {
      int variable = newlyRead.get(i);
      if (variable < 0) {
        continue;
      } else if (commitments.expected(variable) != ValueTable.NONE
          && breaks(instance, variable, commitments.expected(variable))) {
        return true;
      }
      Landmark due =
          landmarks.countOn(variable) > guidance.tuning().sampledParts()
              ? null
              : landmarks.firstOn(variable);
      for (; due != null; due = due.nextOnVariable) {
        Proposition proposition = Objects.requireNonNull(due.proposition);
        if (proposition.isEquality()
            && landmarks.isPending(due)
            && breaks(instance, variable, proposition.operand())) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean breaks(ConstraintInstance instance, int variable, long value) {
    long before = store.swap(variable, value);
    boolean holds = instance.formula().holds();
    store.swap(variable, before);
    return !holds;
  }

  private double ofChange(int variable, long to, int served) {
    long from = store.read(variable);
    if (from == to) {
      return 0;
    }
    double regret =
        commitments.isThreatenedBy(variable, from, to)
            ? guidance.tuning().protectionPenalty() * guidance.typicalCost()
            : 0;
    double detour = 0;
    Landmark goal = landmarks.goalOn(variable);
    if (goal != null) {
      Proposition target = Objects.requireNonNull(goal.proposition);
      double ahead = transitions.distance(to, target);
      double behind = transitions.distance(from, target);
      if (ahead == TransitionGraphs.NEVER) {
        return ahead;
      }
      detour = behind == TransitionGraphs.NEVER ? 0 : ahead - behind;
      // A host that was emptied and stopped takes more than one step to stop again.
      detour =
          target.allows(from) && !target.allows(to)
              ? Math.max(detour, commitments.effortOn(variable))
              : detour;
    }
    flipped.clear();
    landmarks.addFlipped(variable, from, to, flipped);
    for (int i = 0; i < flipped.size(); i++) {
      Landmark landmark = flipped.get(i);
      Proposition proposition = Objects.requireNonNull(landmark.proposition);
      boolean gained = proposition.allows(to);
      if (landmark.isGoal && proposition.relation() == null) {
        // A set has many goals, and no distance to them.
        regret += (gained ? -1 : 1) * (transitions.leastCost(variable) + guidance.negligible());
      } else if (!landmark.isGoal && landmarks.isWanted(landmark, gained ? variable : served)) {
        // The way back from a value that is due anyway is due as well.
        detour = gained ? Math.min(0, detour) : detour;
        regret += gained ? -steps(from, proposition) : steps(to, proposition);
      } else if (!gained && landmarks.isWanted(landmark, served)) {
        regret += steps(to, proposition);
      }
    }
    return regret + detour;
  }

  private double steps(long from, Proposition proposition) {
    double distance = transitions.distance(from, proposition);
    return distance == TransitionGraphs.NEVER
        ? guidance.tuning().protectionPenalty() * guidance.typicalCost()
        : distance;
  }

  /** From 0 to 1. Of two versions that serve equally, the one nearer the goal will serve longer. */
  private double remoteness(int variable, long value) {
    Landmark goal = landmarks.goalOn(variable);
    Proposition target = goal == null ? null : goal.proposition;
    if (target == null || target.allows(value)) {
      return 0;
    } else if (ValueTable.isInteger(value | target.operand())) {
      return 1 - 1 / (1 + target.gap(value));
    }
    long now = store.read(variable);
    int passed = 1;
    for (ActionCatalog.Writer writer : state.actions().writers(variable)) {
      long other = writer.effect().constantValue();
      passed +=
          other != ValueTable.UNKNOWN
                  && isBetween(other, value, target.operand())
                  && isBetween(value, now, target.operand())
              ? 1
              : 0;
    }
    return 1 - 1.0 / (1 + passed);
  }

  private boolean isBetween(long value, long from, long to) {
    ValueTable values = store.values();
    return values.relates(from, Comparison.LESS, value)
        && values.relates(value, Comparison.LESS, to);
  }

  /** Whether a load would fit where it goes only until the step under way raises it. */
  private boolean outgrows(int variable, long value) {
    if (store.values().object(value) < 0) {
      return false;
    }
    BucketHeadroom headroom = new BucketHeadroom(store, variable, commitments);
    return headroom.grows() && headroom.left(value) < 0;
  }
}
