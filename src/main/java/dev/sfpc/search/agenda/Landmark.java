package dev.sfpc.search.agenda;

import dev.sfpc.eval.ConstraintInstance;
import dev.sfpc.eval.node.Subgoal;
import dev.sfpc.eval.store.Proposition;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Something that a plan is likely to need: a proposition, or else a formula that is watched. */
final class Landmark {
  static final Landmark[] NONE = {};

  final @Nullable Proposition proposition;
  final @Nullable ConstraintInstance instance;
  final int number;
  boolean isGoal;

  /**
   * What must hold for the step that reaches it; from {@link #firstLasting} on, as long as it does.
   */
  Landmark[] needs = NONE;

  int firstLasting;

  /** The landmarks that need this one. */
  List<Landmark> users = List.of();

  /** For a goal, the landmarks whose steps would undo it. */
  List<Landmark> threats = List.of();

  /** A rough cost of reaching it from the initial state, for putting landmarks in order. */
  double cost;

  /** The goal for whose sake it was first found. */
  Landmark origin = this;

  @Nullable Landmark nextOnVariable;

  Landmark(int number, @Nullable Proposition proposition, @Nullable ConstraintInstance instance) {
    this.number = number;
    this.proposition = proposition;
    this.instance = instance;
  }

  boolean holds() {
    return proposition != null ? proposition.holds() : Objects.requireNonNull(instance).holds();
  }

  /** The variable that it tests, or -1. */
  int variable() {
    return proposition == null ? -1 : proposition.variable();
  }

  Subgoal subgoal() {
    return proposition != null
        ? new Subgoal.Reach(proposition)
        : new Subgoal.Satisfy(Objects.requireNonNull(instance).formula());
  }

  boolean needsForAsLongAsItHolds(Landmark need) {
    for (int i = firstLasting; i < needs.length; i++) {
      if (needs[i] == need) {
        return true;
      }
    }
    return false;
  }

  static List<Landmark> plus(List<Landmark> list, Landmark last) {
    List<Landmark> longer = list.isEmpty() ? new ArrayList<>(2) : list;
    longer.add(last);
    return longer;
  }
}
