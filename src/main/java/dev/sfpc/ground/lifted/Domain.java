package dev.sfpc.ground.lifted;

import dev.sfpc.source.BadInput;
import dev.sfpc.task.QualifiedName;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The values that one variable may come to hold. A variable whose set is changed member by member
 * is <em>open</em>: besides its listed values, it may hold any set of its {@link #members}. One
 * with too many integers to list is <em>wide</em>, and may hold any. A sum whose values must be
 * told apart has a domain too.
 */
public final class Domain {
  /** Stands for all the integers of a wide domain. */
  public static final Value ANY_INTEGER = new Value.Symbol("", "integer");

  /** Stands for a sum's having no value. */
  public static final Value NO_VALUE = new Value.Symbol("", "undefined");

  /** A sum, with values for its free names. */
  public record ScopedTerm(Term.Sum term, GroundScope scope) {}

  private static final int MOST_LISTED_MEMBERS = 14;

  private final Variable variable;
  private final Worklist worklist;
  private final ValueList values = new ValueList();
  private final Worklist.WorkItem cell = new Worklist.WorkItem();
  private @Nullable ValueList members;
  private final String attribute;
  private final @Nullable ScopedTerm sum;
  private boolean constant;
  private boolean wide;
  private long least = Long.MAX_VALUE;
  private long most = Long.MIN_VALUE;
  private int integers;

  Domain(Variable variable, String attribute, boolean constant, Worklist worklist) {
    this.variable = variable;
    this.attribute = attribute;
    this.constant = constant;
    this.worklist = worklist;
    this.sum = null;
    add(variable.initial());
  }

  /** Starts with no values. */
  Domain(ScopedTerm sum, Worklist worklist) {
    this.variable = new Variable(-1, QualifiedName.ROOT.child("sum"), NO_VALUE, sum.term().at());
    this.attribute = "";
    this.worklist = worklist;
    this.sum = sum;
  }

  /** The variable's last name. */
  public String attribute() {
    return attribute;
  }

  /** Null for a variable. */
  public @Nullable ScopedTerm sum() {
    return sum;
  }

  public boolean isWide() {
    return wide;
  }

  /** The integers that it may hold. The running job comes to depend on the domain. */
  public IntegerRange integers() {
    worklist.read(cell);
    return wide
        ? IntegerRange.ANY
        : new IntegerRange(least, most, integers < values.size() || isOpen());
  }

  public int size() {
    return values.size();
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
    worklist.read(cell);
    return values;
  }

  /** What the sets of an open variable may contain. */
  public List<Value> members() {
    worklist.read(cell);
    return members == null ? List.of() : members;
  }

  /** Whether the value is known to be possible; unlike {@link #values}, this is not a read. */
  public boolean has(Value value) {
    return (wide && value instanceof Value.Int) || values.contains(value);
  }

  public void add(Value value) {
    if (!has(value) && values.add(value)) {
      wide |= value.equals(ANY_INTEGER);
      if (value instanceof Value.Int number) {
        integers++;
        least = Math.min(least, number.value());
        most = Math.max(most, number.value());
      }
      if (members != null && value instanceof Value.SetOf set) {
        members.addAll(set.members());
      }
      worklist.grew(cell);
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
    worklist.spend(more.size());
    if (members.addAll(more) || wasClosed) {
      worklist.grew(cell);
    }
  }

  /** Every value, with each set of an open variable spelled out, and no integer of a wide one. */
  public List<Value> allValues() {
    List<Value> listed = values();
    if (wide) {
      listed = listed.stream().filter(value -> !(value instanceof Value.Int)).toList();
    }
    if (members == null) {
      return listed;
    }
    List<Value> pool = members();
    if (pool.size() > MOST_LISTED_MEMBERS) {
      throw new BadInput(
          GroundMessage.TOO_MANY_SETS.error(variable.at(), variable.path(), MOST_LISTED_MEMBERS));
    }
    ValueList all = ValueList.copyOf(listed);
    for (int bits = 0; bits < 1 << pool.size(); bits++) {
      List<Value> subset = new ArrayList<>();
      for (int i = 0; i < pool.size(); i++) {
        if ((bits >> i & 1) != 0) {
          subset.add(pool.get(i));
        }
      }
      worklist.spend(8L * pool.size());
      all.add(new Value.SetOf(subset));
    }
    return all;
  }
}
