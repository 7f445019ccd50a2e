package dev.sfpc.eval.store;

import dev.sfpc.task.Comparison;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The current value of each variable that an action may change. Variables keep the numbers that the
 * task gave them, and those that hold the memory of trajectories come after.
 */
public final class VariableStore {
  private final ValueTable values;
  private final WorkMeter work;
  private final DependencyGraph graph;
  private final Map<String, Boolean> assignedNames;
  private final Map<String, MemberTable> tables = new HashMap<>();
  private final Map<Proposition, Proposition> propositions = new HashMap<>();
  private final long trueCode;
  private final long falseCode;
  private @Nullable Slot[] slots;
  private int count;
  private int propositionCount;

  /** A variable. It comes into being when a term first leads to it. */
  private static final class Slot extends Observable {
    final int number;
    final int owner;
    final @Nullable MemberTable member;
    final long initial;
    final boolean isBoolean;
    long value;
    @Nullable Proposition isTrue;
    @Nullable Proposition isFalse;

    Slot(int number, int owner, @Nullable MemberTable member, long initial, boolean isBoolean) {
      this.number = number;
      this.owner = owner;
      this.member = member;
      this.initial = initial;
      this.isBoolean = isBoolean;
      value = initial;
    }

    @Override
    public int variable() {
      return number;
    }
  }

  public VariableStore(PlanningTask task, WorkMeter work) {
    this.work = work;
    values = new ValueTable(task);
    graph = new DependencyGraph(work);
    assignedNames = AssignedNames.in(task);
    trueCode = values.encode(Value.Bool.TRUE);
    falseCode = values.encode(Value.Bool.FALSE);
    count = task.variables().size();
    slots = new Slot[count];
  }

  public ValueTable values() {
    return values;
  }

  public DependencyGraph graph() {
    return graph;
  }

  public WorkMeter work() {
    return work;
  }

  public int variableCount() {
    return count;
  }

  public MemberTable member(String name) {
    MemberTable table = tables.get(name);
    if (table == null) {
      table = new MemberTable(this, name, assignedNames.containsKey(name));
      tables.put(name, table);
    }
    return table;
  }

  /** A new variable that belongs to no object. */
  public int addVariable(long initial) {
    if (count == slots.length) {
      slots = Arrays.copyOf(slots, count + 8 + count / 8);
    }
    slots[count] = new Slot(count, -1, null, initial, false);
    return count++;
  }

  /** The value, of which the running observer becomes a reader. */
  public long read(int variable) {
    Slot slot = slot(variable);
    graph.read(slot);
    return slot.value;
  }

  public long initial(int variable) {
    return slot(variable).initial;
  }

  /** Changes a variable. Its observers follow at the next {@link DependencyGraph#propagate}. */
  public void write(int variable, long value) {
    Slot slot = slot(variable);
    if (slot.value != value) {
      slot.value = value;
      graph.changed(slot);
    }
  }

  /**
   * Changes a variable behind its observers' backs, for a glance; returns the value to put back.
   */
  public long swap(int variable, long value) {
    Slot slot = slot(variable);
    long before = slot.value;
    slot.value = value;
    return before;
  }

  /** Whether the variable is true or false in every state. */
  public boolean isBoolean(int variable) {
    return slot(variable).isBoolean;
  }

  public Observable observable(int variable) {
    return slot(variable);
  }

  /** The number of the object that has the variable, or -1. */
  public int owner(int variable) {
    return slot(variable).owner;
  }

  public @Nullable MemberTable memberOf(int variable) {
    return slot(variable).member;
  }

  public Proposition equality(int variable, long value) {
    return proposition(variable, Comparison.EQUAL, value, true);
  }

  /**
   * The one object for this statement about a variable.
   *
   * @param relation null for "has the operand as a member"
   */
  public Proposition proposition(
      int variable, @Nullable Comparison relation, long operand, boolean positive) {
    if (relation == Comparison.NOT_EQUAL) {
      return proposition(variable, Comparison.EQUAL, operand, !positive);
    }
    Slot slot = slot(variable);
    if (slot.isBoolean
        && relation == Comparison.EQUAL
        && (operand == trueCode || operand == falseCode)) {
      if (slot.isTrue == null || slot.isFalse == null) {
        slot.isTrue = new Proposition(this, propositionCount++, variable, relation, trueCode, true);
        slot.isFalse =
            new Proposition(this, propositionCount++, variable, relation, falseCode, true);
      }
      return (operand == trueCode) == positive ? slot.isTrue : slot.isFalse;
    }
    Proposition fresh =
        new Proposition(this, propositionCount, variable, relation, operand, positive);
    Proposition known = propositions.putIfAbsent(fresh, fresh);
    propositionCount += known == null ? 1 : 0;
    return known == null ? fresh : known;
  }

  void locate(Variable variable, int owner, MemberTable member) {
    long initial = values.encode(variable.initial());
    boolean isBoolean =
        (initial == trueCode || initial == falseCode)
            && assignedNames.getOrDefault(member.name(), false);
    slots[variable.id()] = new Slot(variable.id(), owner, member, initial, isBoolean);
  }

  private Slot slot(int variable) {
    return Objects.requireNonNull(slots[variable]);
  }
}
