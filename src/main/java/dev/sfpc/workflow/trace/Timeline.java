package dev.sfpc.workflow.trace;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.interpret.Relations;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The values that a variable goes through. It is filled first, and only then asked for facts. */
final class Timeline {
  private final IntArrayList steps = new IntArrayList();
  private final List<Value> values = new ArrayList<>();
  private @Nullable Map<Value, Fact> equalities;
  private @Nullable Map<Value, Fact> memberships;
  private @Nullable Map<List<Object>, Fact> inequalities;

  Timeline(Value initial) {
    values.add(initial);
  }

  void change(int step, Value value) {
    steps.add(step);
    values.add(value);
  }

  Value valueAt(int time) {
    int found = Arrays.binarySearch(steps.buffer, 0, steps.size(), time);
    return values.get(found >= 0 ? found : -found - 1);
  }

  /** "It has this value", for each value that it ever has. */
  Map<Value, Fact> equalities() {
    if (equalities == null) {
      equalities = index(false);
    }
    return equalities;
  }

  /** "It has this member", for each member that it ever has. */
  Map<Value, Fact> memberships() {
    if (memberships == null) {
      memberships = index(true);
    }
    return memberships;
  }

  Fact compare(Comparison relation, Value other) {
    if (relation == Comparison.EQUAL || relation == Comparison.NOT_EQUAL) {
      return equalities().getOrDefault(other, Fact.FALSE).signed(relation == Comparison.EQUAL);
    } else if (inequalities == null) {
      inequalities = new HashMap<>();
    }
    return inequalities.computeIfAbsent(List.of(relation, other), key -> scan(relation, other));
  }

  private Fact scan(Comparison relation, Value other) {
    IntArrayList flips = new IntArrayList();
    boolean initially = Relations.holds(values.get(0), relation, other);
    for (int i = 0; i < steps.size(); i++) {
      boolean before = initially == (flips.size() % 2 == 0);
      if (Relations.holds(values.get(i + 1), relation, other) != before) {
        flips.add(steps.get(i));
      }
    }
    return Fact.of(initially, flips.toArray());
  }

  private Map<Value, Fact> index(boolean byMember) {
    Map<Value, IntArrayList> flips = new LinkedHashMap<>();
    Set<Value> initial = Set.of();
    Set<Value> before = Set.of();
    for (int i = 0; i < values.size(); i++) {
      List<Value> keys = byMember ? Relations.members(values.get(i)) : List.of(values.get(i));
      Set<Value> after = byMember ? new HashSet<>(keys) : Set.of(values.get(i));
      for (Value key : keys) {
        if (!before.contains(key)) {
          IntArrayList own = flips.computeIfAbsent(key, absent -> new IntArrayList());
          if (i > 0) {
            own.add(steps.get(i - 1));
          }
        }
      }
      for (Value key : before) {
        if (!after.contains(key)) {
          flips.computeIfAbsent(key, absent -> new IntArrayList()).add(steps.get(i - 1));
        }
      }
      initial = i == 0 ? after : initial;
      before = after;
    }
    Map<Value, Fact> facts = new LinkedHashMap<>();
    for (Map.Entry<Value, IntArrayList> own : flips.entrySet()) {
      facts.put(own.getKey(), Fact.of(initial.contains(own.getKey()), own.getValue().toArray()));
    }
    return facts;
  }
}
