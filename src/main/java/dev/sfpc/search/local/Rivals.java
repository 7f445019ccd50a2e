package dev.sfpc.search.local;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.classical.Heap;
import dev.sfpc.search.classical.Marks;
import dev.sfpc.search.local.model.Circuit;
import dev.sfpc.search.local.model.FlatTask;
import dev.sfpc.search.local.model.Outcome;
import dev.sfpc.search.local.model.World;
import dev.sfpc.search.trim.Trimmer;
import java.util.Arrays;

/** Further attempts at a task that is solved, where its plan shows signs of waste. */
final class Rivals {
  private final Guide guide;
  private final FlatTask task;
  private final Effort effort;
  private final long mostWork;

  Rivals(Guide guide, long mostWork) {
    this.guide = guide;
    this.mostWork = mostWork;
    task = guide.task();
    effort = guide.effort();
  }

  /** The cheapest of a plan and its rivals; {@code order} and {@code urgent} gave that plan. */
  int[] improve(int[] plan, int[] order, int urgent, int[] investments) {
    int[] best = plan;
    if (investments.length > 0) {
      Attempt attempt = rival(best, Attempt.Restoring.LAST);
      attempt.invest(investments);
      best = cheaper(best, attempt.run(order, urgent));
    }
    if (!Repetition.occursIn(best, task, effort)) {
      return best;
    }
    int[] chosen = literalsThatMeetTheGoals(best);
    if (!Arrays.equals(chosen, task.goals())) {
      return cheaper(best, FastPath.solve(task.withGoals(chosen), effort));
    }
    best = cheaper(best, rival(best, Attempt.Restoring.SOON).run(order, urgent));
    for (Attempt.Restoring restoring : Attempt.Restoring.values()) {
      if (Repetition.occursIn(best, task, effort)) {
        best = cheaper(best, rival(best, restoring).run(orderOfCompletion(best), 0));
      }
    }
    return best;
  }

  /** A goal that leaves a choice guides nothing, but the choice that one plan made does. */
  private int[] literalsThatMeetTheGoals(int[] plan) {
    World end = World.after(plan, task, effort);
    IntArrayList literals = new IntArrayList();
    Marks seen = new Marks(0);
    for (int goal : task.goals()) {
      addSupport(goal, end, seen, literals);
    }
    return literals.toArray();
  }

  private void addSupport(int node, World world, Marks seen, IntArrayList literals) {
    Circuit circuit = task.circuit();
    if (!seen.add(node)) {
      return;
    } else if (circuit.isLiteral(node)) {
      literals.add(node);
      return;
    }
    int missing = circuit.needed(node);
    for (int part : circuit.parts(node)) {
      if (missing > 0 && world.holds(part)) {
        missing--;
        addSupport(part, world, seen, literals);
      }
    }
  }

  private Attempt rival(int[] plan, Attempt.Restoring restoring) {
    return new Attempt(guide, restoring, 100 + 2L * plan.length, mostWork);
  }

  private int[] cheaper(int[] plan, Outcome rival) {
    if (rival instanceof Outcome.Solved solved) {
      int[] other = Trimmer.trim(task, solved.moves(), effort);
      return task.costOf(other) < task.costOf(plan) ? other : plan;
    }
    return plan;
  }

  /** The goals, in the order in which a plan last changes their variables. */
  private int[] orderOfCompletion(int[] plan) {
    int[] lastWritten = new int[task.variableCount()];
    for (int step = 0; step < plan.length; step++) {
      int move = plan[step];
      for (int effect = task.firstEffect(move); effect < task.endOfEffects(move); effect++) {
        lastWritten[task.variableOf(effect)] = step;
      }
    }
    Circuit circuit = task.circuit();
    Heap heap = new Heap();
    for (int goal : task.goals()) {
      heap.push(
          circuit.isLiteral(goal) ? lastWritten[circuit.variable(goal)] : plan.length, goal, goal);
    }
    int[] order = new int[heap.size()];
    for (int i = 0; i < order.length; i++) {
      order[i] = heap.pop();
    }
    return order;
  }
}
