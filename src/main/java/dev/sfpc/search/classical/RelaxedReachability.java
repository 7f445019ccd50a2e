package dev.sfpc.search.classical;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.ground.task.Atom;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Gate;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Refutes a goal that is out of reach even if no step ever undoes anything. */
public final class RelaxedReachability {
  private final DeleteRelaxation relaxation;
  private final AdditiveCosts additive;

  private RelaxedReachability(GroundTask task, Effort effort) {
    relaxation = new DeleteRelaxation(task, DeleteRelaxation.Thresholds.KEEP, effort);
    RelaxedTask relaxed = relaxation.build();
    additive = new AdditiveCosts(relaxed, new long[relaxed.moves.length], effort);
    additive.explore(task.initialState(), -1);
  }

  /** A proof that names one goal and only the variables in its way, if there is one. */
  public static SearchOutcome refute(GroundTask task, Effort effort) {
    RelaxedReachability reachability = new RelaxedReachability(task, effort);
    for (int i = 0; i < task.goals().size() && task.axioms().isEmpty(); i++) {
      Condition goal = task.goals().get(i).condition();
      if (reachability.isImpossible(goal)) {
        BitSet goals = new BitSet();
        goals.set(i);
        return new SearchOutcome.Unsolvable(goals, reachability.obstaclesTo(goal, task));
      }
    }
    return SearchOutcome.UNDECIDED;
  }

  private boolean isImpossible(Condition condition) {
    int proposition = relaxation.propositionIfAny(condition);
    return proposition >= 0
        ? additive.costs[proposition] == AdditiveCosts.UNREACHED
        : condition instanceof Gate gate && gate.parts().stream().anyMatch(this::isImpossible);
  }

  private BitSet obstaclesTo(Condition impossible, GroundTask task) {
    Map<Integer, IntArrayList> writers = Operator.byWritten(task.operators());
    BitSet variables = new BitSet();
    Set<Condition> seen = new HashSet<>();
    Deque<Condition> open = new ArrayDeque<>(List.of(impossible));
    while (!open.isEmpty()) {
      Condition next = open.remove();
      if (!isImpossible(next) || !seen.add(next)) {
        continue;
      } else if (next instanceof Gate gate) {
        open.addAll(gate.parts());
        continue;
      }
      Atom atom = (Atom) next;
      for (int variable : atom.variables()) {
        variables.set(variable);
        for (int index : writers.getOrDefault(variable, new IntArrayList(0)).toArray()) {
          Operator writer = task.operators().get(index);
          if (writer.mayAchieve(atom)) {
            open.add(writer.precondition());
            writer.effects().stream()
                .filter(atom::mayGainFrom)
                .forEach(effect -> open.add(effect.when()));
            writer.updates().stream()
                .filter(atom::mayGainFrom)
                .forEach(update -> open.add(update.when()));
          }
        }
      }
    }
    return variables;
  }
}
