package dev.sfpc.search.classical;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Atom;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.Gate;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Inequality;
import dev.sfpc.ground.task.Literal;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Quantity;
import dev.sfpc.ground.task.Rule;
import dev.sfpc.ground.task.Substitution;
import dev.sfpc.ground.task.Update;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A task over some of the variables, operators and goals of a larger one without invariants. */
public final class Projection {
  /** What is assumed of the variables that are left out. */
  enum Outside {
    /** They keep their values. Unless its operators change them, its plans are real plans. */
    FROZEN,
    /**
     * They are always as needed. If it has no plan, neither has the larger task. No update of a
     * variable inside may read them.
     */
    OBLIGING
  }

  private final GroundTask task;
  private final int[] variables;
  private final int[] goals;
  private final IntArrayList origins = new IntArrayList();

  /** The whole task, as it is. */
  Projection(GroundTask whole) {
    task = whole;
    variables = IntStream.range(0, whole.variables().size()).toArray();
    goals = IntStream.range(0, whole.goals().size()).toArray();
    origins.add(IntStream.range(0, whole.operators().size()).toArray());
  }

  Projection(
      GroundTask whole,
      int[] variables,
      int[] operators,
      int[] goals,
      Outside outside,
      Effort effort) {
    this.variables = variables;
    this.goals = goals;
    Renumbering inner = new Renumbering(whole, variables, outside, effort);
    List<Operator> kept = new ArrayList<>();
    for (int index : operators) {
      inner.addOperators(whole.operators().get(index), kept);
      while (origins.size() < kept.size()) {
        origins.add(index);
      }
    }
    List<Rule> rules = new ArrayList<>();
    for (int index : goals) {
      Rule goal = whole.goals().get(index);
      rules.add(new Rule(inner.substitution.apply(goal.condition()), goal.at()));
    }
    task =
        new GroundTask(
            Arrays.stream(variables).mapToObj(whole.variables()::get).toList(),
            kept,
            List.of(),
            rules);
  }

  public GroundTask task() {
    return task;
  }

  /** The same plan, in the operators of the larger task. */
  public IntArrayList lift(IntArrayList plan) {
    return IntArrayList.from(plan.stream().map(origins::get).toArray());
  }

  /** The same proof, about the larger task. */
  public SearchOutcome.Unsolvable lift(SearchOutcome.Unsolvable proof) {
    SearchOutcome.Unsolvable lifted = new SearchOutcome.Unsolvable(new BitSet(), new BitSet());
    proof.goals().stream().forEach(goal -> lifted.goals().set(goals[goal]));
    proof.variables().stream().forEach(variable -> lifted.variables().set(variables[variable]));
    return lifted;
  }

  private static final class Renumbering {
    private final GroundTask whole;
    private final IntIntHashMap numbers = new IntIntHashMap();
    private final boolean obliging;
    private final Effort effort;
    private final Substitution substitution;

    Renumbering(GroundTask whole, int[] variables, Outside outside, Effort effort) {
      this.whole = whole;
      this.effort = effort;
      obliging = outside == Outside.OBLIGING;
      for (int i = 0; i < variables.length; i++) {
        numbers.put(variables[i], i);
      }
      substitution =
          new Substitution(this::literal, this::fluent) {
            @Override
            protected Condition inequality(Inequality inequality) {
              return isUncertain(inequality) ? Conditions.TRUE : super.inequality(inequality);
            }
          };
    }

    void addOperators(Operator operator, List<Operator> out) {
      effort.spend(8L + operator.effects().size());
      Condition precondition = substitution.apply(operator.precondition());
      if (Conditions.isFalse(precondition)) {
        return;
      }
      List<Assignment> effects = new ArrayList<>(operator.effects().size());
      for (Assignment effect : operator.effects()) {
        int variable = numbers.getOrDefault(effect.variable(), -1);
        if (variable >= 0 && isUncertain(effect.when())) {
          // It may or may not happen. As an operator that can always follow the rest, it does both.
          out.add(
              new Operator(
                  operator.label(),
                  0,
                  Conditions.TRUE,
                  List.of(new Assignment(variable, effect.value()))));
        } else if (variable >= 0) {
          effects.add(new Assignment(variable, effect.value(), substitution.apply(effect.when())));
        }
      }
      effects.removeIf(effect -> Conditions.isFalse(effect.when()));
      List<Update> updates = new ArrayList<>(0);
      for (Update update : operator.updates()) {
        int variable = numbers.getOrDefault(update.variable(), -1);
        if (variable >= 0) {
          updates.add(
              Update.of(
                  variable, substitution.apply(update.value()), substitution.apply(update.when())));
        }
      }
      out.add(new Operator(operator.label(), operator.cost(), precondition, effects, updates));
    }

    private Condition literal(Literal literal) {
      effort.spend(2);
      int variable = numbers.getOrDefault(literal.variable(), -1);
      if (variable >= 0) {
        return variable == literal.variable() ? literal : literal.on(variable);
      }
      return Conditions.constant(
          obliging || literal.allows((int) whole.variables().get(literal.variable()).initial()));
    }

    private Quantity fluent(int variable) {
      return numbers.containsKey(variable)
          ? new Quantity.Fluent(numbers.get(variable))
          : new Quantity.Numeral(whole.variables().get(variable).initial());
    }

    private boolean isUncertain(Condition condition) {
      if (!obliging) {
        return false;
      }
      return condition instanceof Gate gate
          ? gate.parts().stream().anyMatch(this::isUncertain)
          : !Arrays.stream(((Atom) condition).variables()).allMatch(numbers::containsKey);
    }
  }
}
