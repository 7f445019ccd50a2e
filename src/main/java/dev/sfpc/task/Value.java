package dev.sfpc.task;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a variable can hold. Two values are equal in SFP exactly when they are equal in Java. The
 * common ones spell equality out, since the generated methods are slow to start.
 */
public sealed interface Value {
  /** An integer where {@code number} is whole, so that {@code 1.0} equals {@code 1}. */
  static Value number(double number) {
    return number == Math.rint(number) && Math.abs(number) < 0x1p63
        ? new Int((long) number)
        : new Real(number);
  }

  /** The value as SFP source would spell it, for messages. */
  default String show() {
    return Values.show(this);
  }

  /** The value as a file records it, where missing values of one kind are alike. */
  default Value recorded() {
    return this instanceof Missing missing ? missing.kind() : this;
  }

  /** A Boolean. */
  record Bool(boolean value) implements Value {
    public static final Bool TRUE = new Bool(true);
    public static final Bool FALSE = new Bool(false);

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Bool that && value == that.value;
    }

    @Override
    public int hashCode() {
      return Boolean.hashCode(value);
    }
  }

  /** An integer. */
  record Int(long value) implements Value {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Int that && value == that.value;
    }

    @Override
    public int hashCode() {
      return Long.hashCode(value);
    }
  }

  /** A number that is not an integer; make one with {@link Value#number}. */
  record Real(double value) implements Value {}

  /** A string. */
  record Text(String value) implements Value {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Text that && value.equals(that.value);
    }

    @Override
    public int hashCode() {
      return value.hashCode();
    }
  }

  /** An element of an enum. */
  record Symbol(String type, String name) implements Value {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Symbol that && name.equals(that.name) && type.equals(that.type);
    }

    @Override
    public int hashCode() {
      return 31 * type.hashCode() + name.hashCode();
    }
  }

  /** An object, by its {@link Entity#path}; the root's path is empty. */
  record Ref(String path) implements Value {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Ref that && path.equals(that.path);
    }

    @Override
    public int hashCode() {
      return path.hashCode();
    }
  }

  /**
   * A missing value that is told apart from the others of its kind, as it must be in a task that
   * compares one attribute with another.
   *
   * @param origin says whose it is
   */
  record Missing(Special kind, String origin) implements Value {}

  /** Null and the three kinds of missing value. Each equals itself and nothing else. */
  enum Special implements Value {
    NULL,
    UNSET,
    UNKNOWN,
    NOTHING
  }

  /** A value that has members. */
  sealed interface Group extends Value {
    List<Value> members();
  }

  /** A classic set; its members are kept distinct and sorted. */
  record SetOf(List<Value> members) implements Group {
    public SetOf {
      members = members.stream().distinct().sorted(Values::compare).toList();
    }
  }

  /** A typed vector, in which order and repeats count. */
  record ListOf(List<Value> members) implements Group {
    public ListOf {
      members = List.copyOf(members);
    }
  }
}
