package dev.sfpc.search.classical;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Atom;
import dev.sfpc.ground.task.Axioms;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.Gate;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Inequality;
import dev.sfpc.ground.task.Literal;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Rule;
import dev.sfpc.ground.task.Update;
import dev.sfpc.ground.task.WeightedSum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Builds the {@link RelaxedTask} of a ground task. Every plan is a relaxed plan at no more cost. An
 * inequality is taken to hold after any one step in its direction.
 */
final class DeleteRelaxation {
  /** The most propositions that one gate may be spelled out into. */
  private static final int COUNTER_SIZE = 4096;

  /** What becomes of a gate that is neither a conjunction nor a disjunction. */
  enum Thresholds {
    KEEP,
    SPELL_OUT
  }

  private final GroundTask task;
  private final Thresholds thresholds;
  private final Effort effort;
  private final RelaxedTask.RelaxedTaskBuilder relaxed;
  private final Map<Condition, Integer> propositions = new HashMap<>();
  private final List<Inequality> inequalities = new ArrayList<>();

  /** For each variable, "its value is at most i" and then "at least i", for each value i. */
  private final int[] @Nullable [] ranges;

  /** For each variable that an inequality reads, "it has risen"; the next is "it has fallen". */
  private final IntIntHashMap risen = new IntIntHashMap();

  DeleteRelaxation(GroundTask task, Thresholds thresholds, Effort effort) {
    this.task = task;
    this.thresholds = thresholds;
    this.effort = effort;
    relaxed = new RelaxedTask.RelaxedTaskBuilder(task);
    ranges = new int[task.variables().size()][];
  }

  RelaxedTask build() {
    // The inequalities come first, since the effects must know which variables they read.
    Set<WeightedSum> seen = new HashSet<>();
    Consumer<Condition> find =
        condition -> Conditions.forEachAtom(condition, seen, this::noteInequality);
    for (Operator operator : task.operators()) {
      find.accept(operator.precondition());
      operator.effects().forEach(effect -> find.accept(effect.when()));
      operator.updates().forEach(update -> find.accept(update.when()));
    }
    task.goals().forEach(goal -> find.accept(goal.condition()));
    linkInequalities();
    for (int move = 0; move < task.operators().size(); move++) {
      Operator operator = task.operators().get(move);
      effort.spend(8L + operator.effects().size());
      if (!addBranches(move, operator)) {
        addWhole(move, operator);
      }
    }
    BitSet entered = new BitSet();
    BitSet finished = new BitSet();
    task.axioms().byHead().keySet().forEach(variable -> addAxioms(variable, entered, finished));
    int[] goals = propositionsOf(task.goals().stream().map(Rule::condition).toList());
    int goal = relaxed.newProposition();
    relaxed.addMove(RelaxedTask.NO_MOVE, goals, goal);
    return new RelaxedTask(relaxed, goal);
  }

  /** After {@link #build}, the proposition of a condition, or -1 if it needed none of its own. */
  int propositionIfAny(Condition condition) {
    return condition instanceof Literal literal && literal.onlyValue() >= 0
        ? proposition(literal)
        : propositions.getOrDefault(condition, -1);
  }

  private void noteInequality(Atom atom) {
    if (atom instanceof Inequality inequality && !propositions.containsKey(atom)) {
      propositions.put(atom, relaxed.newProposition());
      inequalities.add(inequality);
      for (int variable : atom.variables()) {
        if (!risen.containsKey(variable)) {
          risen.put(variable, relaxed.newProposition());
          relaxed.newProposition();
        }
      }
    }
  }

  private void linkInequalities() {
    double[] greatestRise = new double[ranges.length];
    double[] greatestFall = new double[ranges.length];
    for (Operator operator : task.operators()) {
      for (Update update : operator.updates()) {
        int variable = update.variable();
        boolean fixed = update.increment().isPresent();
        double step = (double) update.increment().orElse(0);
        greatestRise[variable] = fixed ? Math.max(greatestRise[variable], step) : Double.MAX_VALUE;
        greatestFall[variable] = fixed ? Math.max(greatestFall[variable], -step) : Double.MAX_VALUE;
      }
    }
    for (Inequality inequality : inequalities) {
      int holds = proposition(inequality);
      double stride = 0;
      for (int variable : inequality.variables()) {
        OptionalLong slope =
            task.domainSize(variable) == 0 ? inequality.slope(variable) : OptionalLong.empty();
        long gain = slope.orElse(0);
        if (slope.isEmpty() || gain > 0) {
          relaxed.link(risen.get(variable), holds);
        }
        if (slope.isEmpty() || gain < 0) {
          relaxed.link(risen.get(variable) + 1, holds);
        }
        stride =
            Math.max(
                stride,
                Math.abs((double) gain) * (gain > 0 ? greatestRise : greatestFall)[variable]);
      }
      relaxed.inequalities.add(new RelaxedTask.NumericGoal(inequality, holds, stride));
    }
  }

  /** An operator whose effects each ask for another value of one variable is an action for each. */
  private boolean addBranches(int move, Operator operator) {
    int variable = -1;
    int previousValue = -1;
    for (Assignment effect : operator.effects()) {
      if (!(effect.when() instanceof Literal when)
          || (variable >= 0 && when.variable() != variable)
          || when.onlyValue() <= previousValue) {
        return false;
      }
      variable = when.variable();
      previousValue = when.onlyValue();
    }
    if (!operator.updates().isEmpty()) {
      return false;
    }
    int precondition = proposition(operator.precondition());
    for (Assignment effect : operator.effects()) {
      relaxed.addMove(move, new int[] {precondition, proposition(effect.when())}, results(effect));
    }
    return true;
  }

  private void addWhole(int move, Operator operator) {
    IntArrayList added = new IntArrayList();
    int taken = -1;
    int assignments = operator.effects().size();
    for (int i = 0; i < assignments + operator.updates().size(); i++) {
      Condition when =
          i < assignments
              ? operator.effects().get(i).when()
              : operator.updates().get(i - assignments).when();
      int[] results =
          i < assignments
              ? results(operator.effects().get(i))
              : results(operator.updates().get(i - assignments));
      if (Conditions.isTrue(when)) {
        added.add(results);
        continue;
      } else if (taken < 0) {
        taken = relaxed.newProposition();
        added.add(taken);
      }
      relaxed.addMove(RelaxedTask.NO_MOVE, new int[] {taken, proposition(when)}, results);
    }
    relaxed.addMove(
        move, propositionsOf(Conditions.topConjuncts(operator.precondition())), added.toArray());
  }

  private int[] results(Assignment effect) {
    int fact = relaxed.facts.of(effect.variable(), effect.value());
    return risen.containsKey(effect.variable())
        ? new int[] {fact, risen.get(effect.variable())}
        : new int[] {fact};
  }

  private int[] results(Update update) {
    int rise = risen.getOrDefault(update.variable(), -1);
    if (rise < 0) {
      return Buckets.EMPTY;
    }
    return update.increment().isEmpty()
        ? new int[] {rise, rise + 1}
        : new int[] {update.increment().getAsLong() > 0 ? rise : rise + 1};
  }

  /**
   * A derived variable gets its default once no rule need fire; one that closes a cycle need not.
   */
  private void addAxioms(int variable, BitSet entered, BitSet finished) {
    if (entered.get(variable)) {
      return;
    }
    entered.set(variable);
    int standard = (int) task.variables().get(variable).initial();
    IntArrayList silent = new IntArrayList();
    for (Axioms.Axiom rule : task.axioms().byHead().getOrDefault(variable, List.of())) {
      relaxed.addMove(
          RelaxedTask.NO_MOVE,
          propositionsOf(rule.body()),
          relaxed.facts.of(variable, 1 - standard));
      boolean cyclic = false;
      for (Literal literal : rule.body()) {
        if (task.axioms().isDerived(literal.variable())) {
          addAxioms(literal.variable(), entered, finished);
          cyclic |= !finished.get(literal.variable());
        }
      }
      if (!cyclic) {
        silent.add(proposition(Conditions.all(rule.body()).negate()));
      }
    }
    relaxed.addMove(RelaxedTask.NO_MOVE, silent.toArray(), relaxed.facts.of(variable, standard));
    finished.set(variable);
  }

  private int[] propositionsOf(List<? extends Condition> conditions) {
    int[] result = new int[conditions.size()];
    for (int i = 0; i < result.length; i++) {
      result[i] = proposition(conditions.get(i));
    }
    return result;
  }

  private int proposition(Condition condition) {
    if (condition instanceof Literal literal && literal.onlyValue() >= 0) {
      return relaxed.facts.of(literal.variable(), literal.onlyValue());
    }
    Integer known = propositions.get(condition);
    if (known == null) {
      known = condition instanceof Gate gate ? gate(gate) : literal((Literal) condition);
      propositions.put(condition, known);
    }
    return known;
  }

  private int gate(Gate gate) {
    effort.spend(4L * gate.parts().size());
    int[] parts = propositionsOf(gate.parts());
    if (gate.isConjunction()) {
      return relaxed.all(parts);
    } else if (gate.isDisjunction()) {
      return relaxed.any(parts);
    } else if (thresholds == Thresholds.KEEP) {
      return relaxed.threshold(gate, parts);
    }
    return Objects.requireNonNullElseGet(
        decisionDiagram(gate, parts), () -> oneOfEachGroup(gate, parts));
  }

  /** The gate spelled out, part by part; null if that is too large. */
  private @Nullable Integer decisionDiagram(Gate gate, int[] parts) {
    // The weights that may be missing before each part, where the rest could still supply them.
    List<NavigableSet<Long>> layers =
        new ArrayList<>(List.of(new TreeSet<>(Set.of(gate.needed()))));
    long rest = gate.sum().total();
    int size = 0;
    for (int i = 0; i < parts.length; i++) {
      long weight = gate.sum().weight(i);
      rest -= weight;
      NavigableSet<Long> next = new TreeSet<>(layers.get(i).headSet(rest, true));
      layers.get(i).tailSet(weight, false).forEach(missing -> next.add(missing - weight));
      layers.add(next);
      size += next.size();
      if (size > COUNTER_SIZE) {
        return null;
      }
    }
    effort.spend(8L * size);
    Map<Long, Integer> later = Map.of();
    for (int i = parts.length - 1; i >= 0; i--) {
      Map<Long, Integer> here = new HashMap<>();
      for (long missing : layers.get(i)) {
        Integer others = later.get(missing - gate.sum().weight(i));
        int with = others == null ? parts[i] : relaxed.all(parts[i], others);
        Integer without = later.get(missing);
        here.put(missing, without == null ? with : relaxed.any(with, without));
      }
      later = here;
    }
    return later.get(gate.needed());
  }

  /** Weaker than the gate, but linear: a group that outweighs what may be false has a true part. */
  private int oneOfEachGroup(Gate gate, int[] parts) {
    IntArrayList groups = new IntArrayList();
    int from = 0;
    long weight = 0;
    for (int i = 0; i < parts.length; i++) {
      weight += gate.sum().weight(i);
      if (weight > gate.slack()) {
        groups.add(relaxed.any(Arrays.copyOfRange(parts, from, i + 1)));
        from = i + 1;
        weight = 0;
      }
    }
    return relaxed.all(groups.toArray());
  }

  private int literal(Literal literal) {
    int variable = literal.variable();
    int lowest = literal.listed(0);
    int highest = literal.listed(literal.listedCount() - 1);
    IntArrayList ways = new IntArrayList();
    if (literal.excludes() && lowest > 0) {
      ways.add(rangesOf(variable)[lowest - 1]);
    }
    if (literal.excludes() && highest + 1 < literal.domainSize()) {
      ways.add(rangesOf(variable)[literal.domainSize() + highest + 1]);
    }
    for (int value = lowest; value <= highest; value++) {
      if (literal.allows(value)) {
        ways.add(relaxed.facts.of(variable, value));
      }
    }
    return relaxed.any(ways.toArray());
  }

  // With these, "any value but one" takes two actions however large the domain is.
  private int[] rangesOf(int variable) {
    int[] built = ranges[variable];
    if (built == null) {
      int size = task.domainSize(variable);
      int first = relaxed.facts.of(variable, 0);
      built = new int[2 * size];
      built[0] = first;
      built[2 * size - 1] = first + size - 1;
      for (int i = 1; i < size; i++) {
        built[i] = relaxed.any(built[i - 1], first + i);
        built[2 * size - 1 - i] = relaxed.any(built[2 * size - i], first + size - 1 - i);
      }
      ranges[variable] = built;
    }
    return built;
  }
}
