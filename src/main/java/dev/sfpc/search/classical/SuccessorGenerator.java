package dev.sfpc.search.classical;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Literal;
import dev.sfpc.ground.task.Valuation;

/** Lists the operators that a state allows, looking only at those whose rarest fact it has. */
final class SuccessorGenerator {
  private final Condition[] preconditions;
  private final FactIndex facts;
  private final Effort effort;

  /** Operators by fact; the entry after the last fact has those that need no single fact. */
  private final int[][] byFact;

  private final IntArrayList allowed = new IntArrayList();

  SuccessorGenerator(GroundTask task, Effort effort) {
    this.effort = effort;
    facts = new FactIndex(task);
    preconditions = new Condition[task.operators().size()];
    Buckets operators = new Buckets();
    for (int i = 0; i < preconditions.length; i++) {
      preconditions[i] = task.operators().get(i).precondition();
      int fact = facts.count();
      int widest = 0;
      for (Condition part : Conditions.topConjuncts(preconditions[i])) {
        if (part instanceof Literal literal
            && literal.onlyValue() >= 0
            && literal.domainSize() > widest) {
          widest = literal.domainSize();
          fact = facts.of(literal.variable(), literal.onlyValue());
        }
      }
      operators.add(fact, i);
    }
    byFact = operators.group(facts.count() + 1);
  }

  int[] applicable(long[] state) {
    Valuation truth = new Valuation(state);
    allowed.elementsCount = 0;
    long work = state.length;
    for (int variable = 0; variable <= state.length; variable++) {
      int fact = variable < state.length ? facts.in(state, variable) : facts.count();
      for (int operator : fact < 0 ? Buckets.EMPTY : byFact[fact]) {
        work += 2;
        if (truth.holds(preconditions[operator])) {
          allowed.add(operator);
        }
      }
    }
    effort.spend(work);
    return allowed.toArray();
  }
}
