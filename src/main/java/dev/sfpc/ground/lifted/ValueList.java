package dev.sfpc.ground.lifted;

import dev.sfpc.task.Value;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** Distinct values in the order of their arrival, with quick look-up. */
public final class ValueList extends AbstractList<Value> implements RandomAccess {
  private static final int SCANNED = 8;

  private final List<Value> values = new ArrayList<>(2);
  private @Nullable Map<Value, Integer> positions;

  public static ValueList copyOf(Collection<Value> values) {
    ValueList list = new ValueList();
    list.addAll(values);
    return list;
  }

  /** Appends the value, unless it is there already. */
  @Override
  public boolean add(Value value) {
    if (contains(value)) {
      return false;
    }
    if (positions != null) {
      positions.put(value, values.size());
    }
    return values.add(value);
  }

  @Override
  public int indexOf(@Nullable Object value) {
    if (values.size() <= SCANNED) {
      return values.indexOf(value);
    }
    if (positions == null) {
      positions = new HashMap<>();
      for (int i = 0; i < values.size(); i++) {
        positions.put(values.get(i), i);
      }
    }
    return positions.getOrDefault(value, -1);
  }

  @Override
  public boolean contains(@Nullable Object value) {
    return indexOf(value) >= 0;
  }

  @Override
  public Value get(int index) {
    return values.get(index);
  }

  @Override
  public int size() {
    return values.size();
  }
}
