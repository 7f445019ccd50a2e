package dev.sfpc.eval.node;

import com.carrotsearch.hppc.IntIntHashMap;
import dev.sfpc.eval.store.Proposition;
import dev.sfpc.eval.store.VariableStore;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The values that a step assigns, each with where it comes from. */
public final class WriteSet {
  /** Says what a test of a variable after the step asks of the state before it. */
  public interface Origin {
    Subgoal regress(Proposition after);
  }

  /** The origin of a set that gains or loses members. */
  public interface SetEdit extends Origin {
    long before();

    long applyTo(long set);
  }

  /** The origin of a value that is the same whatever the state. */
  public static final Origin FIXED = after -> Subgoal.Trivial.HOPELESS;

  private static final int SHORT = 8;

  private int[] variables = new int[2];
  private long[] values = new long[2];
  private Origin[] origins = new Origin[2];
  private int size;
  private @Nullable IntIntHashMap places;

  /** Adds a write; false if the variable already gets another value. */
  public boolean put(int variable, long value, Origin origin) {
    int place = placeOf(variable);
    if (place >= 0) {
      return values[place] == value;
    } else if (size == variables.length) {
      variables = Arrays.copyOf(variables, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
      origins = Arrays.copyOf(origins, 2 * size);
    }
    variables[size] = variable;
    values[size] = value;
    origins[size++] = origin;
    if (size > SHORT) {
      places = places == null ? new IntIntHashMap() : places;
      for (int i = places.size(); i < size; i++) {
        places.put(variables[i], i);
      }
    }
    return true;
  }

  public int size() {
    return size;
  }

  public int variable(int place) {
    return variables[place];
  }

  public long value(int place) {
    return values[place];
  }

  /** Where the write to a variable stands, or -1. */
  public int placeOf(int variable) {
    if (places != null) {
      return places.getOrDefault(variable, -1);
    }
    for (int place = 0; place < size; place++) {
      if (variables[place] == variable) {
        return place;
      }
    }
    return -1;
  }

  Origin origin(int place) {
    return origins[place];
  }

  WriteSet with(int variable, long value) {
    WriteSet more = new WriteSet();
    more.put(variable, value, FIXED);
    for (int place = 0; place < size; place++) {
      more.put(variables[place], values[place], origins[place]);
    }
    return more;
  }

  /** The same, with each edit made to its set as that is now. */
  WriteSet refreshed(VariableStore store) {
    WriteSet fresh = new WriteSet();
    for (int place = 0; place < size; place++) {
      long now = store.read(variables[place]);
      fresh.put(
          variables[place],
          origins[place] instanceof SetEdit edit && store.values().isSet(now)
              ? edit.applyTo(now)
              : values[place],
          origins[place]);
    }
    return fresh;
  }
}
