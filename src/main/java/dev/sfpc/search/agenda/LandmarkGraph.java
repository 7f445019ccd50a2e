package dev.sfpc.search.agenda;

import com.carrotsearch.hppc.IntObjectHashMap;
import dev.sfpc.eval.ConstraintInstance;
import dev.sfpc.eval.store.Proposition;
import dev.sfpc.eval.store.VariableStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The goals and what they are likely to need. It guides choices, and proves nothing. */
final class LandmarkGraph {
  /** How far up, and across how many users, {@link #isWanted} looks. */
  private static final int LOOK_UP = 1;

  private static final int LOOK_ACROSS = 6;
  private static final int HUB = 24;

  private final List<Landmark> all = new ArrayList<>();
  private final List<Landmark> goals = new ArrayList<>();
  private final List<@Nullable Landmark> byProposition = new ArrayList<>();
  private final IntObjectHashMap<Landmark> byInstance = new IntObjectHashMap<>();
  private final @Nullable Landmark[] firstOnVariable;
  private final @Nullable Landmark[] goalOnVariable;
  private final int[] countOnVariable;
  private final VariableStore store;
  private @Nullable IntObjectHashMap<List<Landmark>> goalsByOwner;

  LandmarkGraph(VariableStore store) {
    this.store = store;
    firstOnVariable = new Landmark[store.variableCount()];
    goalOnVariable = new Landmark[store.variableCount()];
    countOnVariable = new int[store.variableCount()];
  }

  /** In the order of their numbers. */
  List<Landmark> all() {
    return all;
  }

  List<Landmark> goals() {
    return goals;
  }

  @Nullable Landmark find(Proposition proposition) {
    return proposition.number() < byProposition.size()
        ? byProposition.get(proposition.number())
        : null;
  }

  @Nullable Landmark find(ConstraintInstance instance) {
    return byInstance.get(instance.number());
  }

  Landmark add(Proposition proposition) {
    Landmark landmark = find(proposition);
    if (landmark == null) {
      landmark = new Landmark(all.size(), proposition, null);
      all.add(landmark);
      while (byProposition.size() <= proposition.number()) {
        byProposition.add(null);
      }
      byProposition.set(proposition.number(), landmark);
      landmark.nextOnVariable = firstOnVariable[proposition.variable()];
      firstOnVariable[proposition.variable()] = landmark;
      countOnVariable[proposition.variable()]++;
    }
    return landmark;
  }

  Landmark add(ConstraintInstance instance) {
    Landmark landmark = new Landmark(all.size(), null, instance);
    all.add(landmark);
    byInstance.put(instance.number(), landmark);
    return landmark;
  }

  void markAsGoal(Landmark landmark) {
    if (!landmark.isGoal) {
      landmark.isGoal = true;
      goals.add(landmark);
      Proposition proposition = landmark.proposition;
      if (proposition != null
          && (goalOnVariable[landmark.variable()] == null || proposition.isEquality())) {
        goalOnVariable[landmark.variable()] = landmark;
      }
    }
  }

  /** The most exact goal that tests this variable alone. */
  @Nullable Landmark goalOn(int variable) {
    return goalOnVariable[variable];
  }

  /** The first of the landmarks on a variable, which are linked. */
  @Nullable Landmark firstOn(int variable) {
    return firstOnVariable[variable];
  }

  int countOn(int variable) {
    return countOnVariable[variable];
  }

  /** Lists the landmarks that a change makes true or false; of a hub, only the equalities. */
  void addFlipped(int variable, long from, long to, List<Landmark> flipped) {
    if (countOnVariable[variable] > HUB) {
      for (long value : new long[] {from, to}) {
        Landmark landmark = find(store.equality(variable, value));
        if (landmark != null) {
          flipped.add(landmark);
        }
      }
      return;
    }
    for (Landmark landmark = firstOn(variable);
        landmark != null;
        landmark = landmark.nextOnVariable) {
      Proposition proposition = Objects.requireNonNull(landmark.proposition);
      if (proposition.allows(from) != proposition.allows(to)) {
        flipped.add(landmark);
      }
    }
  }

  /** Whether it is false, and will have to become true. */
  boolean isPending(Landmark landmark) {
    return !landmark.holds() && (landmark.isGoal || isWanted(landmark, -1));
  }

  /** Whether something that is still to be done needs it, for the sake of another variable. */
  boolean isWanted(Landmark landmark, int ignoredVariable) {
    return isWanted(landmark, LOOK_UP, ignoredVariable);
  }

  private boolean isWanted(Landmark landmark, int depth, int ignoredVariable) {
    List<Landmark> users = landmark.users;
    int stride = 1 + users.size() / LOOK_ACROSS;
    for (int i = 0; i < users.size(); i += stride) {
      Landmark user = users.get(i);
      if (!user.holds()
          && (ignoredVariable < 0 || user.variable() != ignoredVariable)
          && (user.isGoal || (depth == 0 ? !user.origin.holds() : isWanted(user, depth - 1, -1)))) {
        return true;
      }
    }
    return false;
  }

  /** The goals that test one of an object's own variables. */
  List<Landmark> goalsOf(int object) {
    if (goalsByOwner == null) {
      goalsByOwner = new IntObjectHashMap<>();
      for (Landmark goal : goals) {
        if (goal.proposition != null) {
          int owner = store.owner(goal.variable());
          goalsByOwner.put(owner, Landmark.plus(goalsByOwner.getOrDefault(owner, List.of()), goal));
        }
      }
    }
    return goalsByOwner.getOrDefault(object, List.of());
  }
}
