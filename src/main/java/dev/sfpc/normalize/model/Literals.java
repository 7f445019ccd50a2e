package dev.sfpc.normalize.model;

import dev.sfpc.parse.tree.Expression;
import dev.sfpc.task.Value;
import java.util.List;

/** The values and types of expressions that need no lookup. */
public final class Literals {
  /** The values that both dialects spell as words, and that a name may be a slip for. */
  public static final List<String> WORDS = List.of("true", "false", "null");

  private Literals() {}

  /** The value of an expression that is neither a path nor a group. */
  public static Value valueOf(Expression literal) {
    if (literal instanceof Expression.Bool bool) {
      return bool.value() ? Value.Bool.TRUE : Value.Bool.FALSE;
    } else if (literal instanceof Expression.Int integer) {
      return new Value.Int(integer.value());
    } else if (literal instanceof Expression.Real real) {
      return Value.number(real.value());
    } else if (literal instanceof Expression.Text text) {
      return new Value.Text(text.value());
    }
    return switch (((Expression.Special) literal).word()) {
      case NULL -> Value.Special.NULL;
      case UNKNOWN -> Value.Special.UNKNOWN;
      case NOTHING -> Value.Special.NOTHING;
      case ANY, TBD -> Value.Special.UNSET;
    };
  }

  /** The type of an expression that is neither a path nor a group. */
  public static Type typeOf(Expression literal) {
    if (literal instanceof Expression.Bool) {
      return Type.BOOL;
    } else if (literal instanceof Expression.Int) {
      return Type.INT;
    } else if (literal instanceof Expression.Real) {
      return Type.FLOAT;
    } else if (literal instanceof Expression.Special special) {
      return special.word() == Expression.Word.NULL ? Type.NULL : Type.ANY;
    }
    return Type.TEXT;
  }

  /** A typed vector or a classic set. */
  public static Value group(List<Value> members, boolean ordered) {
    return ordered ? new Value.ListOf(members) : new Value.SetOf(members);
  }
}
