package dev.sfpc.ground.lifted;

import dev.sfpc.source.BadInput;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The values that one variable may come to hold. A variable whose set is changed member by member
 * is <em>open</em>: besides its listed values, it may hold any set of its {@link #members}.
 */
public final class Domain {
  private static final int MOST_LISTED_MEMBERS = 14;

  private final Variable variable;
  private final Agenda agenda;
  private final ValueList values = new ValueList();
  private final Agenda.Cell cell = new Agenda.Cell();
  private @Nullable ValueList members;
  private boolean constant = true;

  Domain(Variable variable, Agenda agenda) {
    this.variable = variable;
    this.agenda = agenda;
    values.add(variable.initial());
  }

  public Variable variable() {
    return variable;
  }

  /** Whether it is certain that the variable keeps its initial value. */
  public boolean isConstant() {
    return constant;
  }

  void setConstant(boolean certain) {
    constant = certain;
  }

  public boolean isOpen() {
    return members != null;
  }

  /** The values so far, the initial one first. The running job comes to depend on the domain. */
  public ValueList values() {
    agenda.read(cell);
    return values;
  }

  /** What the sets of an open variable may contain. */
  public List<Value> members() {
    agenda.read(cell);
    return members == null ? List.of() : members;
  }

  /** Whether the value is known to be possible; unlike {@link #values}, this is not a read. */
  public boolean has(Value value) {
    return values.contains(value);
  }

  public void add(Value value) {
    if (values.add(value)) {
      if (members != null && value instanceof Value.SetOf set) {
        members.addAll(set.members());
      }
      agenda.grew(cell);
    }
  }

  /** Makes the variable open, with at least these members. */
  public void open(List<Value> more) {
    boolean wasClosed = members == null;
    if (members == null) {
      members = new ValueList();
      for (Value value : values) {
        if (value instanceof Value.SetOf set) {
          members.addAll(set.members());
        }
      }
    }
    agenda.spend(more.size());
    if (members.addAll(more) || wasClosed) {
      agenda.grew(cell);
    }
  }

  /** Every value, with each set of an open variable spelled out. */
  public List<Value> allValues() {
    if (members == null) {
      return values();
    }
    List<Value> pool = members();
    if (pool.size() > MOST_LISTED_MEMBERS) {
      throw new BadInput(
          GroundMessage.TOO_MANY_SETS.error(variable.at(), variable.path(), MOST_LISTED_MEMBERS));
    }
    ValueList all = ValueList.copyOf(values);
    for (int bits = 0; bits < 1 << pool.size(); bits++) {
      List<Value> subset = new ArrayList<>();
      for (int i = 0; i < pool.size(); i++) {
        if ((bits >> i & 1) != 0) {
          subset.add(pool.get(i));
        }
      }
      agenda.spend(8L * pool.size());
      all.add(new Value.SetOf(subset));
    }
    return all;
  }
}
