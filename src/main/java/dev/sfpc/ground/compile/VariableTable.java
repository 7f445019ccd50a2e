package dev.sfpc.ground.compile;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.ground.lifted.Domain;
import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.ground.lifted.Paths;
import dev.sfpc.ground.lifted.ValueList;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.GroundVariable;
import dev.sfpc.ground.task.Quantity;
import dev.sfpc.ground.task.Valuation;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The ground variables, and the conditions that test them. An open variable becomes one Boolean for
 * each possible member, and one variable for what else it may hold, in which {@link #ANY_SET}
 * stands for every set. The Booleans are all false while it holds no set. Likewise a wide variable
 * becomes a numeric one, which is 0 while it holds no integer.
 */
public final class VariableTable {
  static final Value ANY_SET = new Value.SetOf(List.of());
  static final int FALSE = 0;
  static final int TRUE = 1;

  private static final List<Value> BOOLEAN = List.of(Value.Bool.FALSE, Value.Bool.TRUE);

  private final Paths paths;
  private final List<GroundVariable> all = new ArrayList<>();
  private final Map<Domain, VariableLayout> layouts = new HashMap<>();
  private final BiFunction<Domain.ScopedTerm, Value, Condition> sumIs;
  private long[] initialState = new long[16];
  private Valuation initially = new Valuation(initialState);

  private long size;

  /** Where the ground variables of one source variable are. */
  static final class VariableLayout {
    final List<Value> values;

    /** The variable over {@link #values}; -1 if there is only one. */
    final int main;

    /** The numeric variable; -1 unless the source is wide. */
    final int fluent;

    /** The Boolean of the first member; those of the others follow. */
    final int firstMember;

    private final @Nullable Condition[] tests;

    private VariableLayout(List<Value> values, int main, int fluent, int firstMember) {
      this.fluent = fluent;
      this.values = values;
      this.main = main;
      this.firstMember = firstMember;
      this.tests = new Condition[2 * values.size()];
    }

    /** The main variable has, or lacks, the value at this index. */
    Condition is(int index, boolean truth) {
      int slot = 2 * index + (truth ? 1 : 0);
      Condition test = tests[slot];
      if (test == null) {
        test = truth ? Conditions.is(main, values.size(), index) : Conditions.not(is(index, true));
        tests[slot] = test;
      }
      return test;
    }
  }

  /**
   * Given a sum and a value of its domain, {@code sumIs} is the condition that it has that value.
   */
  VariableTable(Paths paths, BiFunction<Domain.ScopedTerm, Value, Condition> sumIs) {
    this.paths = paths;
    this.sumIs = sumIs;
    paths.changing().forEach(domain -> layouts.put(domain, lay(domain)));
  }

  List<GroundVariable> all() {
    return all;
  }

  /** Adds a variable of the compiler's own. */
  int add(String name, List<Value> values, int initial) {
    return add(new GroundVariable(name, values, initial, null, null));
  }

  private int add(GroundVariable variable) {
    if (all.size() == initialState.length) {
      initialState = Arrays.copyOf(initialState, 2 * all.size());
      initially = new Valuation(initialState);
    }
    initialState[all.size()] = variable.initial();
    all.add(variable);
    return all.size() - 1;
  }

  /** The integer that a wide variable holds. */
  Quantity fluent(Domain wide) {
    return new Quantity.Fluent(layout(wide).fluent);
  }

  int addFlag(String name, boolean initial) {
    return add(name, BOOLEAN, initial ? TRUE : FALSE);
  }

  static Condition isRaised(int flag) {
    return Conditions.is(flag, 2, TRUE);
  }

  /** Counts conditions and effects toward the limit on the task's size. */
  void spend(long amount) {
    size += amount;
    paths.worklist().checkSize(size);
    paths.worklist().spend(amount);
  }

  VariableLayout layout(Domain domain) {
    VariableLayout layout = layouts.get(domain);
    return layout != null ? layout : new VariableLayout(domain.values(), -1, -1, -1);
  }

  /** The variable holds exactly this value. */
  Condition is(Domain domain, Value value, boolean truth) {
    Domain.ScopedTerm sum = domain.sum();
    if (sum != null) {
      return signed(sumIs.apply(sum, value), truth);
    } else if (domain.isOpen() && value instanceof Value.SetOf) {
      List<Value> wanted = paths.membersOf(value);
      List<Condition> parts = new ArrayList<>(List.of(holdsSet(domain)));
      parts.add(Conditions.constant(domain.members().containsAll(wanted)));
      for (Value member : domain.members()) {
        Condition present = setHas(domain, member);
        parts.add(wanted.contains(member) ? present : Conditions.not(present));
      }
      spend(parts.size());
      return signed(Conditions.all(parts), truth);
    }
    VariableLayout layout = layout(domain);
    int index = layout.values.indexOf(value);
    return index < 0 ? Conditions.constant(!truth) : layout.is(index, truth);
  }

  /** The main variable has a value that passes the test. */
  Condition select(Domain domain, Predicate<Value> test) {
    VariableLayout layout = layout(domain);
    IntArrayList passing = new IntArrayList();
    for (int i = 0; i < layout.values.size(); i++) {
      if (test.test(layout.values.get(i))) {
        passing.add(i);
      }
    }
    spend(layout.values.size() / 16);
    return Conditions.oneOf(layout.main, layout.values.size(), passing.toArray());
  }

  Condition holdsSet(Domain open) {
    VariableLayout layout = layout(open);
    return layout.is(layout.values.indexOf(ANY_SET), true);
  }

  /** An open variable holds a set with this member. */
  Condition setHas(Domain open, Value member) {
    int index = open.members().indexOf(member);
    return index < 0 ? Conditions.FALSE : isRaised(layout(open).firstMember + index);
  }

  /** The variable holds a set or a vector with this member. */
  Condition has(Domain domain, Value member) {
    Condition listed = select(domain, value -> paths.membersOf(value).contains(member));
    return domain.isOpen() ? Conditions.or(listed, setHas(domain, member)) : listed;
  }

  /** What the scope assumes beyond the assumptions of {@code base}, which it extends. */
  Condition assumed(GroundScope scope, GroundScope base) {
    Condition result = Conditions.TRUE;
    for (GroundScope.AssumedValue next = scope.assumptions();
        next != null && next.depth() > base.depth();
        next = next.earlier()) {
      Value value = Objects.requireNonNull(next.value());
      Condition test =
          next.asMember() ? setHas(next.domain(), value) : is(next.domain(), value, true);
      result = Conditions.and(test, result);
    }
    return result;
  }

  boolean holdsInitially(Condition condition) {
    return initially.holds(condition);
  }

  static Condition signed(Condition condition, boolean truth) {
    return truth ? condition : Conditions.not(condition);
  }

  private VariableLayout lay(Domain domain) {
    Variable source = domain.variable();
    List<Value> values = mainValues(domain);
    boolean startsAsSet = domain.isOpen() && source.initial() instanceof Value.SetOf;
    Value start = startsAsSet ? ANY_SET : source.initial();
    long number = 0;
    if (domain.isWide() && start instanceof Value.Int integer) {
      number = integer.value();
      start = Domain.ANY_INTEGER;
    }
    int main =
        values.size() > 1
            ? add(new GroundVariable(source.path(), values, values.indexOf(start), source, null))
            : -1;
    int fluent =
        domain.isWide()
            ? add(new GroundVariable(source.path(), List.of(), number, source, null))
            : -1;
    VariableLayout layout = new VariableLayout(values, main, fluent, all.size());
    if (domain.isOpen()) {
      List<Value> present = startsAsSet ? paths.membersOf(source.initial()) : List.of();
      paths.worklist().blame(source.at());
      spend(4L * domain.members().size());
      for (Value member : domain.members()) {
        String name = source.path() + " has " + member.show();
        add(
            new GroundVariable(
                name, BOOLEAN, present.contains(member) ? TRUE : FALSE, source, member));
      }
    }
    return layout;
  }

  /** False comes before true, and integers ascend; other values keep the order of their finding. */
  private static List<Value> mainValues(Domain domain) {
    List<Value> values = new ArrayList<>(domain.values());
    values.removeIf(value -> domain.isWide() && value instanceof Value.Int);
    if (domain.isOpen()) {
      values.removeIf(Value.SetOf.class::isInstance);
      values.add(ANY_SET);
    } else if (values.size() == 2 && values.containsAll(BOOLEAN)) {
      return BOOLEAN;
    } else if (values.stream().allMatch(Value.Int.class::isInstance)) {
      values.sort(Comparator.comparingLong(value -> ((Value.Int) value).value()));
    }
    return Collections.unmodifiableList(ValueList.copyOf(values));
  }
}
