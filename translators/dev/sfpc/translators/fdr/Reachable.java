package dev.sfpc.translators.fdr;

import com.carrotsearch.hppc.IntArrayDeque;
import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.translators.fdr.FdrTask.FdrEffect;
import dev.sfpc.translators.fdr.FdrTask.FdrOperator;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The facts and actions that could be reached if no effect undid a fact. No others can be. */
final class Reachable {
  private final List<FdrOperator> actions;
  private final int[] firstFact;
  private final int[] unmet;
  private final List<IntArrayList> waiting;
  private final BitSet reached = new BitSet();
  private final IntArrayDeque fresh = new IntArrayDeque();

  Reachable(List<FdrTask.FdrVariable> variables, List<FdrOperator> actions) {
    this.actions = actions;
    firstFact = new int[variables.size() + 1];
    for (int i = 0; i < variables.size(); i++) {
      firstFact[i + 1] = firstFact[i] + variables.get(i).values().size();
      reach(i, variables.get(i).initial());
    }
    waiting = Stream.generate(IntArrayList::new).limit(firstFact[variables.size()]).toList();
    unmet = new int[actions.size()];
    for (int i = 0; i < unmet.length; i++) {
      for (FdrTask.Fact fact : actions.get(i).precondition()) {
        waiting.get(firstFact[fact.variable()] + fact.value()).add(i);
        unmet[i]++;
      }
      runIfReady(i);
    }
    while (!fresh.isEmpty()) {
      for (int action : waiting.get(fresh.removeFirst()).toArray()) {
        unmet[action]--;
        runIfReady(action);
      }
    }
  }

  boolean has(FdrTask.Fact fact) {
    return reached.get(firstFact[fact.variable()] + fact.value());
  }

  List<FdrOperator> actions() {
    return IntStream.range(0, unmet.length)
        .filter(i -> unmet[i] == 0)
        .mapToObj(actions::get)
        .toList();
  }

  private void runIfReady(int action) {
    if (unmet[action] == 0) {
      for (FdrEffect change : actions.get(action).changes()) {
        reach(change.variable(), change.after());
      }
    }
  }

  private void reach(int variable, int value) {
    int fact = firstFact[variable] + value;
    if (!reached.get(fact)) {
      reached.set(fact);
      fresh.addLast(fact);
    }
  }
}
