package dev.sfpc.search.local.compile;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Gate;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Literal;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Rule;
import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.classical.Marks;
import dev.sfpc.search.local.model.Circuit;
import dev.sfpc.search.local.model.CircuitBuilder;
import dev.sfpc.search.local.model.FlatTask;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The rules of a ground task as nodes of one circuit, from which flat tasks are made. */
public final class Flattening {
  private final GroundTask ground;
  private final Effort effort;
  private final CircuitBuilder circuit;
  private final Map<Gate, Integer> sharedGates = new HashMap<>();
  private final Conjuncts goals;
  private final Conjuncts invariants;

  /** The conjuncts of some rules, each once. */
  public final class Conjuncts {
    private final int[] nodes;
    private final List<Rule> rules = new ArrayList<>();

    private Conjuncts(List<Rule> given) {
      IntArrayList found = new IntArrayList(given.size());
      Marks seen = new Marks(given.size());
      for (Rule rule : given) {
        split(node(rule.condition()), seen, found);
        while (rules.size() < found.size()) {
          rules.add(rule);
        }
      }
      nodes = found.toArray();
    }

    public int[] nodes() {
      return nodes;
    }

    /** The rule that the conjunct at a place in {@link #nodes} comes from. */
    public Rule rule(int place) {
      return rules.get(place);
    }

    /** The first of the nodes that is not true, or -1. */
    public int firstFalse(boolean[] truth) {
      for (int node : nodes) {
        if (!truth[node]) {
          return node;
        }
      }
      return -1;
    }

    private void split(int node, Marks seen, IntArrayList found) {
      if (!seen.add(node)) {
        return;
      } else if (!circuit.isConjunction(node)) {
        found.add(node);
        return;
      }
      for (int part : circuit.parts(node)) {
        split(part, seen, found);
      }
    }
  }

  public Flattening(GroundTask ground, Effort effort) {
    this.ground = ground;
    this.effort = effort;
    int[] domainSizes = new int[ground.variables().size()];
    for (int variable = 0; variable < domainSizes.length; variable++) {
      domainSizes[variable] = ground.variables().get(variable).values().size();
    }
    circuit = new CircuitBuilder(domainSizes);
    goals = new Conjuncts(ground.goals());
    invariants = new Conjuncts(ground.invariants());
  }

  public Circuit circuit() {
    return circuit;
  }

  public int variableCount() {
    return ground.variables().size();
  }

  /** The goals, in the order of the flat task's. */
  public Conjuncts goals() {
    return goals;
  }

  public Conjuncts invariants() {
    return invariants;
  }

  /** The task with a move for each operator, in order; right if it starts within the invariants. */
  public FlatTask task(List<Operator> operators) {
    Regression regression = new Regression(circuit, invariants.nodes(), effort);
    FlatTask.Builder moves = new FlatTask.Builder();
    Transition transition = new Transition(circuit, effort);
    for (Operator operator : operators) {
      transition.begin(node(operator.precondition()));
      for (Assignment effect : operator.effects()) {
        transition.addEffect(effect.variable(), effect.value(), node(effect.when()));
      }
      moves.addMove(operator.cost(), regression.precondition(transition));
      for (int i = 0; i < transition.effectCount(); i++) {
        moves.addEffect(transition.variable(i), transition.value(i), transition.condition(i));
      }
    }
    return moves.build(
        circuit,
        Arrays.stream(ground.initialState()).mapToInt(Math::toIntExact).toArray(),
        goals.nodes());
  }

  private int node(Condition condition) {
    effort.spend(4);
    if (condition instanceof Literal literal) {
      int[] listed = new int[literal.listedCount()];
      for (int i = 0; i < listed.length; i++) {
        listed[i] = literal.listed(i);
      }
      return circuit.literal(literal.variable(), listed, literal.excludes());
    }
    Gate gate = (Gate) condition;
    Integer known = sharedGates.get(gate);
    if (known != null) {
      return known;
    }
    int[] parts = new int[gate.parts().size()];
    boolean worthKeeping = parts.length > Circuit.SMALL_GATE;
    for (int i = 0; i < parts.length; i++) {
      parts[i] = node(gate.parts().get(i));
      worthKeeping |= !circuit.isLiteral(parts[i]);
    }
    int node = circuit.atLeast((int) gate.needed(), parts);
    if (worthKeeping) {
      sharedGates.put(gate, node);
    }
    return node;
  }
}
