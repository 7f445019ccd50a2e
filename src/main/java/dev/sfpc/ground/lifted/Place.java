package dev.sfpc.ground.lifted;

import dev.sfpc.task.Value;
import org.jspecify.annotations.Nullable;

/** Where a term leads, as far as can be told without a state. */
public sealed interface Place {
  /** To the same value in every state. */
  record KnownPlace(Value value) implements Place {}

  /** To whatever one variable holds. */
  record Held(Domain domain) implements Place {}

  /** Somewhere that depends on what one variable holds, and perhaps on more. */
  record Depends(Domain domain) implements Place {}

  /** To an integer that is not listed, because this wide variable or sum goes into it. */
  record NumericPlace(Domain source) implements Place {}

  /** To no value. */
  enum Nowhere implements Place {
    NOWHERE,
    OVERFLOW,
    /** The term uses a name or a variable whose value is yet to be chosen. */
    UNCHOSEN
  }

  static Place of(@Nullable Value value) {
    return value == null ? Nowhere.UNCHOSEN : new KnownPlace(value);
  }

  /** The first variable that the term reads; null if it reads none. */
  default @Nullable Domain domain() {
    return null;
  }
}
