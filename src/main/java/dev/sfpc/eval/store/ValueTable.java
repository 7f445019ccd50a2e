package dev.sfpc.eval.store;

import com.carrotsearch.hppc.ObjectIntHashMap;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Entity;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Value;
import dev.sfpc.task.Versions;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Gives each value a code, so that two values are equal exactly when their codes are. An integer of
 * up to 63 bits is its own double; an odd code is the number of an object or of some other value.
 */
public final class ValueTable {
  /** What a term without a value gives. */
  public static final long NONE = -1;

  /** What a term gives whose value a {@link PartialState} leaves open. */
  public static final long UNKNOWN = -3;

  private static final long[] EMPTY = {};

  private final Entity[] objects;
  private final ObjectIntHashMap<String> numbersByPath;
  private final List<Object> others = new ArrayList<>();
  private final ObjectIntHashMap<Object> otherNumbers = new ObjectIntHashMap<>();

  /** A set or vector, with its distinct members in the order of their codes. */
  private static final class CodedGroup {
    final long[] members;
    final long @Nullable [] sequence;

    CodedGroup(long[] items, boolean ordered) {
      long[] sorted = items.clone();
      Arrays.sort(sorted);
      int count = 0;
      for (long item : sorted) {
        if (count == 0 || sorted[count - 1] != item) {
          sorted[count++] = item;
        }
      }
      members = Arrays.copyOf(sorted, count);
      sequence = ordered ? items : null;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof CodedGroup that
          && Arrays.equals(members, that.members)
          && Arrays.equals(sequence, that.sequence);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(sequence == null ? members : sequence);
    }
  }

  ValueTable(PlanningTask task) {
    objects = task.objects().values().toArray(new Entity[0]);
    numbersByPath = new ObjectIntHashMap<>(objects.length);
    for (int i = 0; i < objects.length; i++) {
      numbersByPath.put(objects[i].path(), i);
    }
  }

  public static boolean isInteger(long code) {
    return (code & 1) == 0;
  }

  /**
   * The code of an integer.
   *
   * @throws ArithmeticException if it needs all 64 bits
   */
  public static long ofInteger(long number) {
    return Math.multiplyExact(number, 2);
  }

  public static long integer(long code) {
    return code >> 1;
  }

  public static long ofObject(int number) {
    return 2L * number + 1;
  }

  /** The number of the object with this code, or -1 for any other value. */
  public int object(long code) {
    return (code & 1) == 1 && code > 0 && code >> 1 < objects.length ? (int) (code >> 1) : -1;
  }

  public int objectCount() {
    return objects.length;
  }

  public Entity entity(int number) {
    return objects[number];
  }

  public long ofPath(String path) {
    int number = numbersByPath.getOrDefault(path, -1);
    return number >= 0 ? ofObject(number) : NONE;
  }

  public long encode(Value value) {
    if (value instanceof Value.Int number && (number.value() << 1) >> 1 == number.value()) {
      return ofInteger(number.value());
    } else if (value instanceof Value.Ref ref) {
      long code = ofPath(ref.path());
      return code != NONE ? code : intern(value);
    } else if (value instanceof Value.Group group) {
      return ofGroup(encode(group.members()), group instanceof Value.ListOf);
    }
    return intern(value);
  }

  public long[] encode(List<Value> values) {
    long[] codes = new long[values.size()];
    for (int i = 0; i < codes.length; i++) {
      codes[i] = encode(values.get(i));
    }
    return codes;
  }

  public long ofGroup(long[] items, boolean ordered) {
    return intern(new CodedGroup(items, ordered));
  }

  public Value decode(long code) {
    if (isInteger(code)) {
      return new Value.Int(integer(code));
    } else if (object(code) >= 0) {
      return objects[object(code)].ref();
    } else if (other(code) instanceof CodedGroup group) {
      List<Value> items = new ArrayList<>();
      for (long item : group.sequence == null ? group.members : group.sequence) {
        items.add(decode(item));
      }
      return group.sequence == null ? new Value.SetOf(items) : new Value.ListOf(items);
    }
    return (Value) Objects.requireNonNull(other(code));
  }

  /** The distinct members of a set or vector, sorted; any other value has none. */
  public long[] members(long code) {
    return other(code) instanceof CodedGroup group ? group.members : EMPTY;
  }

  public boolean has(long group, long member) {
    return Arrays.binarySearch(members(group), member) >= 0;
  }

  public boolean isSet(long code) {
    return other(code) instanceof CodedGroup group && group.sequence == null;
  }

  /**
   * Whether a value can take part in arithmetic.
   *
   * @throws ArithmeticException for an integer that needs all 64 bits
   */
  public boolean isOperand(long code) {
    if (other(code) instanceof Value.Int) {
      throw new ArithmeticException("an operand needs all 64 bits");
    }
    return isInteger(code);
  }

  /** False, whatever the relation, if either side is {@link #NONE}. */
  public boolean relates(long left, Comparison relation, long right) {
    if (left == NONE || right == NONE) {
      return false;
    }
    return switch (relation) {
      case EQUAL -> left == right;
      case NOT_EQUAL -> left != right;
      case LESS -> order(left, right) == -1;
      case GREATER -> order(right, left) == -1;
      case AT_MOST -> order(left, right) <= 0;
      case AT_LEAST -> order(right, left) <= 0;
    };
  }

  /** The sign of the difference, or 2 for values that have no order. */
  private int order(long left, long right) {
    if (isInteger(left | right)) {
      return Integer.signum(Long.compare(left, right));
    } else if (other(left) instanceof Value.Text a && other(right) instanceof Value.Text b) {
      return Integer.signum(Versions.compare(a.value(), b.value()));
    }
    BigDecimal a = number(left);
    BigDecimal b = number(right);
    return a == null || b == null ? 2 : a.compareTo(b);
  }

  private @Nullable BigDecimal number(long code) {
    if (isInteger(code)) {
      return BigDecimal.valueOf(integer(code));
    } else if (other(code) instanceof Value.Real real) {
      return Double.isFinite(real.value())
          ? new BigDecimal(real.value())
          : new BigDecimal(Math.copySign(Double.MAX_VALUE, real.value())).scaleByPowerOfTen(1);
    }
    return other(code) instanceof Value.Int wide ? BigDecimal.valueOf(wide.value()) : null;
  }

  private @Nullable Object other(long code) {
    long index = (code >> 1) - objects.length;
    return isInteger(code) || index < 0 ? null : others.get((int) index);
  }

  private long intern(Object value) {
    int index = otherNumbers.getOrDefault(value, -1);
    if (index < 0) {
      index = others.size();
      others.add(value);
      otherNumbers.put(value, index);
    }
    return 2L * (objects.length + index) + 1;
  }
}
