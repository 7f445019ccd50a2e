package dev.sfpc.search.classical;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Atom;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.Gate;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Update;
import dev.sfpc.ground.task.Valuation;
import dev.sfpc.ground.task.WeightedSum;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * Looks for a small set of variables that has no plan even if all others are always as needed. For
 * each goal in turn, it solves the projection on the goal's variables, tries that plan in the task,
 * and takes in the variables on which it fails (Rovner, Sievers and Helmert, 2019). It never finds
 * a plan.
 */
public final class PatternRefinement implements Resumable {
  private static final int MOST_VARIABLES = 24;
  private static final int MOST_STATES = 4_000;

  /** A wide disjunction would fill the pattern at once. */
  private static final int MOST_ADDED = 6;

  private final GroundTask task;
  private final Effort effort;
  private final Map<Integer, IntArrayList> writers;
  private final Map<Integer, IntArrayList> goalsOn = new HashMap<>();
  private final long[] initial;
  private int nextGoal;

  public PatternRefinement(GroundTask task, Effort effort) {
    this.task = task;
    this.effort = effort;
    writers = Operator.byWritten(task.operators());
    initial = task.initialState();
    Set<WeightedSum> seen = new HashSet<>();
    for (int i = 0; i < task.goals().size(); i++) {
      int goal = i;
      Conditions.forEachVariable(
          task.goals().get(i).condition(),
          seen,
          variable -> goalsOn.computeIfAbsent(variable, unused -> new IntArrayList(1)).add(goal));
    }
    nextGoal = task.axioms().isEmpty() ? 0 : task.goals().size();
  }

  @Override
  public SearchOutcome proceed(long budget) {
    long start = effort.spent();
    while (nextGoal < task.goals().size() && effort.spent() - start <= budget) {
      if (refute(task.goals().get(nextGoal++).condition())
          instanceof SearchOutcome.Unsolvable proof) {
        return proof;
      }
    }
    return SearchOutcome.UNDECIDED;
  }

  private SearchOutcome refute(Condition goal) {
    SortedSet<Integer> pattern = new TreeSet<>();
    addFlaws(goal, new Valuation(initial), pattern, MOST_ADDED);
    for (int size = 0; size < pattern.size() && pattern.size() <= MOST_VARIABLES; ) {
      size = pattern.size();
      Projection projection =
          new Projection(
              task,
              pattern.stream().mapToInt(Integer::intValue).toArray(),
              gather(pattern, writers),
              gather(pattern, goalsOn),
              Projection.Outside.OBLIGING,
              effort);
      SearchOutcome outcome = breadthFirst(projection.task());
      if (outcome instanceof SearchOutcome.Unsolvable proof) {
        return projection.lift(proof);
      } else if (outcome instanceof SearchOutcome.Solved plan) {
        refine(projection.lift(plan.steps()), goal, pattern);
      }
    }
    return SearchOutcome.UNDECIDED;
  }

  private SearchOutcome breadthFirst(GroundTask small) {
    StateRegistry states = new StateRegistry(small);
    SuccessorGenerator successors = new SuccessorGenerator(small, effort);
    long[] state = small.initialState();
    long[] next = state.clone();
    states.intern(state, -1, -1);
    for (int id = 0; id < states.size(); id++) {
      if (new Valuation(states.unpack(id, state)).countFalse(small.goals()) == 0) {
        return new SearchOutcome.Solved(states.pathTo(id));
      } else if (states.size() > MOST_STATES) {
        return SearchOutcome.UNDECIDED;
      }
      for (int index : successors.applicable(state)) {
        effort.spend(4L + state.length);
        states.intern(small.successor(state, small.operators().get(index), next), id, index);
      }
    }
    return SearchOutcome.Unsolvable.wholly(small);
  }

  /** Adds the variables at which the plan first fails in the task, if it does. */
  private void refine(IntArrayList plan, Condition goal, SortedSet<Integer> pattern) {
    int most = pattern.size() + MOST_ADDED;
    long[] state = initial;
    int before = pattern.size();
    for (int i = 0; i < plan.size() && pattern.size() == before; i++) {
      Operator operator = task.operators().get(plan.get(i));
      Valuation truth = new Valuation(state);
      addFlaws(operator.precondition(), truth, pattern, most);
      for (Assignment effect : operator.effects()) {
        if (effect.isConditional() && pattern.contains(effect.variable())) {
          addFlaws(
              truth.holds(effect.when()) ? effect.when().negate() : effect.when(),
              truth,
              pattern,
              most);
        }
      }
      effort.spend(state.length / 8);
      state = operator.apply(state);
    }
    if (pattern.size() == before) {
      addFlaws(goal, new Valuation(state), pattern, most);
    }
  }

  private void addFlaws(
      Condition condition, Valuation truth, SortedSet<Integer> pattern, int most) {
    effort.spend(1);
    if (pattern.size() >= most || truth.holds(condition)) {
      return;
    } else if (condition instanceof Gate gate) {
      gate.parts().forEach(part -> addFlaws(part, truth, pattern, most));
    } else {
      Arrays.stream(((Atom) condition).variables()).forEach(variable -> add(variable, pattern));
    }
  }

  /** A numeric variable brings along all that its updates read. */
  private void add(int variable, SortedSet<Integer> pattern) {
    if (pattern.size() <= MOST_VARIABLES
        && pattern.add(variable)
        && task.domainSize(variable) == 0) {
      for (int index : writers.getOrDefault(variable, new IntArrayList(0)).toArray()) {
        for (Update update : task.operators().get(index).updates()) {
          if (update.variable() == variable) {
            Conditions.forEachVariable(update.when(), new HashSet<>(), read -> add(read, pattern));
            update.value().forEachVariable(read -> add(read, pattern));
          }
        }
      }
    }
  }

  private static int[] gather(Set<Integer> pattern, Map<Integer, IntArrayList> byVariable) {
    return pattern.stream()
        .flatMapToInt(variable -> byVariable.getOrDefault(variable, new IntArrayList(0)).stream())
        .sorted()
        .distinct()
        .toArray();
  }
}
