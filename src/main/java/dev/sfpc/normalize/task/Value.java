package dev.sfpc.normalize.task;

import java.util.List;

/** What a variable can hold. Two values are equal in SFP exactly when they are equal in Java. */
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

  /** A Boolean. */
  record Bool(boolean value) implements Value {
    public static final Bool TRUE = new Bool(true);
    public static final Bool FALSE = new Bool(false);
  }

  /** An integer. */
  record Int(long value) implements Value {}

  /** A number that is not an integer; make one with {@link Value#number}. */
  record Real(double value) implements Value {}

  /** A string. */
  record Text(String value) implements Value {}

  /** An element of an enum. */
  record Symbol(String type, String name) implements Value {}

  /** An object, by its dotted path without {@code $.}; the root's path is empty. */
  record Ref(String path) implements Value {}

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
