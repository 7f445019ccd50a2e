package dev.sfpc.ground.compile;

import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.Gate;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Literal;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Rule;
import dev.sfpc.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A ground task while its rules and bookkeeping are being added. */
public final class Draft {
  /** The most literals that are copied into every clause when a rule is multiplied out. */
  private static final int SHORT_PREMISE = 4;

  private final VariableTable variables;
  private final List<Operator> steps;
  private final List<Operator> bookkeeping = new ArrayList<>();
  private final Map<Integer, List<Condition>> demands = new HashMap<>();
  private final RuleList invariants = new RuleList();
  private final RuleList goals = new RuleList();
  private final List<Assignment> commonEffects = new ArrayList<>();
  private Condition commonDemand = Conditions.TRUE;

  public Draft(VariableTable variables, List<Operator> steps) {
    this.variables = variables;
    this.steps = steps;
  }

  public void addGoal(Condition condition, Span at) {
    goals.add(condition, at);
  }

  void addInvariant(Condition condition, Span at) {
    invariants.add(condition, at);
  }

  void addBookkeeping(String purpose, Span at, Condition precondition, List<Assignment> effects) {
    if (!Conditions.isFalse(precondition)) {
      bookkeeping.add(
          new Operator(new Operator.Bookkeeping(purpose, at), 0, precondition, effects));
    }
  }

  /** The operators of the source task, as they were compiled. */
  List<Operator> steps() {
    return steps;
  }

  /** Adds to the precondition of the step at this index. */
  void demand(int step, Condition condition) {
    variables.spend(1);
    if (!Conditions.isTrue(condition)) {
      demands.computeIfAbsent(step, unused -> new ArrayList<>()).add(condition);
    }
  }

  void extendEveryStep(Condition demand, Assignment effect) {
    commonDemand = Conditions.and(commonDemand, demand);
    commonEffects.add(effect);
  }

  public GroundTask build() {
    List<Operator> operators = new ArrayList<>(steps.size() + bookkeeping.size());
    for (int i = 0; i < steps.size(); i++) {
      Operator step = extend(steps.get(i), demands.get(i));
      if (!Conditions.isFalse(step.precondition())) {
        operators.add(step);
      }
    }
    operators.addAll(bookkeeping);
    return new GroundTask(
        List.copyOf(variables.all()),
        List.copyOf(operators),
        List.copyOf(invariants.rules),
        List.copyOf(goals.rules));
  }

  private Operator extend(Operator step, @Nullable List<Condition> more) {
    if (more == null && commonEffects.isEmpty()) {
      return step;
    }
    List<Condition> parts = new ArrayList<>(List.of(step.precondition(), commonDemand));
    parts.addAll(more == null ? List.of() : more);
    List<Assignment> effects = new ArrayList<>(step.effects());
    effects.addAll(commonEffects);
    return new Operator(
        step.label(), step.cost(), Conditions.all(parts), List.copyOf(effects), step.updates());
  }

  /** Splits conditions into rules. A large shared gate is taken apart only once. */
  private static final class RuleList {
    private final List<Rule> rules = new ArrayList<>();
    private final Set<Gate> demanded = new HashSet<>();
    private final Set<Gate> multiplied = new HashSet<>();

    void add(Condition condition, Span at) {
      if (!(condition instanceof Gate gate)) {
        rules.add(new Rule(condition, at));
      } else if (!isFirstUse(gate, demanded)) {
        return;
      } else if (gate.isConjunction()) {
        gate.parts().forEach(part -> add(part, at));
      } else if (!multiplyOut(gate, at)) {
        rules.add(new Rule(gate, at));
      }
    }

    /** Turns "a or (b and c)" into "a or b" and "a or c". */
    private boolean multiplyOut(Gate gate, Span at) {
      if (!gate.isDisjunction() || gate.parts().size() > SHORT_PREMISE + 1) {
        return false;
      }
      List<Condition> others = new ArrayList<>();
      Gate conjunction = null;
      for (Condition part : gate.parts()) {
        if (conjunction == null && part instanceof Gate inner && inner.isConjunction()) {
          conjunction = inner;
        } else if (part instanceof Literal) {
          others.add(part);
        } else {
          return false;
        }
      }
      if (conjunction == null || !isFirstUse(conjunction, multiplied)) {
        return false;
      }
      Condition rest = Conditions.any(others);
      conjunction.parts().forEach(part -> add(Conditions.or(rest, part), at));
      return true;
    }

    private static boolean isFirstUse(Gate gate, Set<Gate> used) {
      return !gate.sum().isLarge() || used.add(gate);
    }
  }
}
