package dev.sfpc.search.classical;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Atom;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.Gate;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Literal;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Update;
import dev.sfpc.ground.task.Valuation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Partial-order reduction by strong stubborn sets (Wehrle and Helmert, 2014). The set starts with
 * operators of which every plan needs one. For each that is not applicable it takes in operators
 * that must come before it, and for each that is, every one that does not commute with it. Some
 * cheapest plan then starts with an operator of the set. A task with axioms is not pruned.
 */
final class StubbornSets {
  /** It is switched off if, in this many states, it prunes less than a fifth of the operators. */
  private static final int TRIAL_STATES = 500;

  /** A condition, with what reads it. The stamps say what was done for it in the present state. */
  private static final class Vertex {
    final Condition condition;
    final List<Vertex> parts = new ArrayList<>(0);
    final List<Vertex> parents = new ArrayList<>(1);
    final IntArrayList requiredBy = new IntArrayList(0);
    int @Nullable [] achievers;
    int @Nullable [] falsifiers;
    long enabled;
    long shielded;
    long threatened;

    Vertex(Condition condition) {
      this.condition = condition;
    }
  }

  private final GroundTask task;
  private final Effort effort;
  private final FactIndex facts;
  private final Map<Condition, Vertex> vertices = new HashMap<>();
  private final List<Vertex> preconditions = new ArrayList<>();
  private final List<Vertex> goals = new ArrayList<>();
  private final List<List<Vertex>> atoms = new ArrayList<>();
  private final int[][] writers;

  /** The variables that each operator's effects read, and the inverse. */
  private final int[][] effectReads;

  private final int[][] effectReaders;
  private final Marks members = new Marks(0);
  private final Marks factsWritten = new Marks(0);
  private final Marks watched = new Marks(0);
  private final IntArrayList open = new IntArrayList();
  private long calls;
  private long given;
  private long kept;

  StubbornSets(GroundTask task, Effort effort) {
    this.task = task;
    this.effort = effort;
    facts = new FactIndex(task);
    task.variables().forEach(variable -> atoms.add(new ArrayList<>(2)));
    Buckets writing = new Buckets();
    Buckets reading = new Buckets();
    effectReads = new int[task.operators().size()][];
    for (int i = 0; i < effectReads.length; i++) {
      int index = i;
      Operator operator = task.operators().get(i);
      preconditions.add(vertex(operator.precondition()));
      preconditions.get(i).requiredBy.add(i);
      IntHashSet touched = new IntHashSet();
      operator.forEachWritten(touched::add);
      Arrays.stream(touched.toArray()).forEach(variable -> writing.add(variable, index));
      touched.clear();
      operator.forEachReadByEffects(new HashSet<>(), touched::add);
      effectReads[i] = Arrays.stream(touched.toArray()).sorted().toArray();
      Arrays.stream(effectReads[i]).forEach(variable -> reading.add(variable, index));
    }
    task.goals().forEach(goal -> goals.add(vertex(goal.condition())));
    writers = writing.group(atoms.size());
    effectReaders = reading.group(atoms.size());
  }

  /** Those of the applicable operators that must be tried; the state must not be a goal. */
  int[] prune(int[] applicable, long[] state) {
    if (applicable.length < 2
        || !task.axioms().isEmpty()
        || (calls >= TRIAL_STATES && 5 * kept > 4 * given)) {
      return applicable;
    }
    calls++;
    members.clear();
    factsWritten.clear();
    watched.clear();
    Valuation truth = new Valuation(state);
    int goal = 0;
    while (truth.holds(goals.get(goal).condition)) {
      goal++;
    }
    addEnablers(goals.get(goal), truth);
    while (!open.isEmpty()) {
      int operator = open.removeLast();
      effort.spend(8);
      if (truth.holds(preconditions.get(operator).condition)) {
        addInterfering(operator);
      } else {
        addEnablers(preconditions.get(operator), truth);
      }
    }
    int[] chosen = Arrays.stream(applicable).filter(members::has).toArray();
    given += applicable.length;
    kept += chosen.length;
    return chosen;
  }

  private Vertex vertex(Condition condition) {
    Vertex known = vertices.get(condition);
    if (known != null) {
      return known;
    }
    Vertex vertex = new Vertex(condition);
    vertices.put(condition, vertex);
    if (condition instanceof Gate gate) {
      effort.spend(gate.parts().size());
      for (Condition part : gate.parts()) {
        vertex.parts.add(vertex(part));
      }
      vertex.parts.forEach(part -> part.parents.add(vertex));
    } else {
      for (int variable : ((Atom) condition).variables()) {
        atoms.get(variable).add(vertex);
      }
    }
    return vertex;
  }

  /** Adds operators of which one must run before a false condition can hold. */
  private void addEnablers(Vertex vertex, Valuation truth) {
    if (vertex.enabled == calls) {
      return;
    }
    vertex.enabled = calls;
    if (!(vertex.condition instanceof Gate gate)) {
      vertex.achievers =
          vertex.achievers == null ? achievers((Atom) vertex.condition) : vertex.achievers;
      addAll(vertex.achievers);
      return;
    }
    // With more than the slack still false, it cannot hold. The parts already taken in come free.
    long spare = gate.slack();
    BitSet counted = new BitSet();
    effort.spend(vertex.parts.size());
    for (int i = 0; i < vertex.parts.size(); i++) {
      if (vertex.parts.get(i).enabled == calls) {
        counted.set(i);
        spare -= gate.sum().weight(i);
      }
    }
    for (int i = 0; spare >= 0; i++) {
      if (!counted.get(i) && !truth.holds(vertex.parts.get(i).condition)) {
        spare -= gate.sum().weight(i);
        addEnablers(vertex.parts.get(i), truth);
      }
    }
  }

  private void addInterfering(int index) {
    addFalsifiers(preconditions.get(index));
    for (int variable : effectReads[index]) {
      if (watched.add(variable)) {
        addAll(writers[variable]);
      }
    }
    Operator operator = task.operators().get(index);
    for (Assignment effect : operator.effects()) {
      if (factsWritten.add(facts.of(effect.variable(), effect.value()))) {
        addDisturbed(effect);
      }
    }
    for (Update update : operator.updates()) {
      addAll(writers[update.variable()]);
      addAll(effectReaders[update.variable()]);
      atoms.get(update.variable()).forEach(this::addReaders);
    }
  }

  private void addFalsifiers(Vertex vertex) {
    if (vertex.shielded != calls) {
      vertex.shielded = calls;
      vertex.parts.forEach(this::addFalsifiers);
      if (vertex.condition instanceof Atom atom) {
        vertex.falsifiers =
            vertex.falsifiers == null ? achievers(atom.negate()) : vertex.falsifiers;
        addAll(vertex.falsifiers);
      }
    }
  }

  private void addDisturbed(Assignment effect) {
    int variable = effect.variable();
    Atom otherValue =
        (Atom) Conditions.is(variable, task.domainSize(variable), effect.value()).negate();
    effort.spend(writers[variable].length + (long) atoms.get(variable).size());
    for (int writer : writers[variable]) {
      if (!members.has(writer) && task.operators().get(writer).mayAchieve(otherValue)) {
        add(writer);
      }
    }
    addAll(effectReaders[variable]);
    for (Vertex atom : atoms.get(variable)) {
      if (!(atom.condition instanceof Literal literal && literal.allows(effect.value()))) {
        addReaders(atom);
      }
    }
  }

  private void addReaders(Vertex vertex) {
    if (vertex.threatened != calls) {
      vertex.threatened = calls;
      for (int i = 0; i < vertex.requiredBy.size(); i++) {
        add(vertex.requiredBy.get(i));
      }
      vertex.parents.forEach(this::addReaders);
    }
  }

  private int[] achievers(Atom atom) {
    return Arrays.stream(atom.variables())
        .flatMap(variable -> Arrays.stream(writers[variable]))
        .filter(writer -> task.operators().get(writer).mayAchieve(atom))
        .toArray();
  }

  private void addAll(int[] operators) {
    effort.spend(operators.length);
    for (int operator : operators) {
      add(operator);
    }
  }

  private void add(int operator) {
    if (members.add(operator)) {
      open.add(operator);
    }
  }
}
