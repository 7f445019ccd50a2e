package dev.sfpc.normalize.model;

import dev.sfpc.parse.tree.ValueSyntax;
import dev.sfpc.task.Value;
import java.util.List;

/** The values and types of expressions that need no lookup. */
public final class Literals {
  /** The values that both dialects spell as words, and that a name may be a slip for. */
  public static final List<String> WORDS = List.of("true", "false", "null");

  private Literals() {}

  /** The value of an expression that is neither a path nor a group. */
  public static Value valueOf(ValueSyntax literal) {
    if (literal instanceof ValueSyntax.BoolSyntax bool) {
      return bool.value() ? Value.Bool.TRUE : Value.Bool.FALSE;
    } else if (literal instanceof ValueSyntax.IntSyntax integer) {
      return new Value.Int(integer.value());
    } else if (literal instanceof ValueSyntax.RealSyntax real) {
      return Value.number(real.value());
    } else if (literal instanceof ValueSyntax.TextSyntax text) {
      return new Value.Text(text.value());
    }
    return switch (((ValueSyntax.SpecialSyntax) literal).word()) {
      case NULL -> Value.Special.NULL;
      case UNKNOWN -> Value.Special.UNKNOWN;
      case NOTHING -> Value.Special.NOTHING;
      case ANY, TBD -> Value.Special.UNSET;
    };
  }

  /** The type of an expression that is neither a path nor a group. */
  public static Type typeOf(ValueSyntax literal) {
    if (literal instanceof ValueSyntax.BoolSyntax) {
      return Type.BOOL;
    } else if (literal instanceof ValueSyntax.IntSyntax) {
      return Type.INT;
    } else if (literal instanceof ValueSyntax.RealSyntax) {
      return Type.FLOAT;
    } else if (literal instanceof ValueSyntax.SpecialSyntax special) {
      return special.word() == ValueSyntax.Word.NULL ? Type.NULL : Type.ANY;
    }
    return Type.TEXT;
  }

  /** A typed vector or a classic set. */
  public static Value group(List<Value> members, boolean ordered) {
    return ordered ? new Value.ListOf(members) : new Value.SetOf(members);
  }
}
