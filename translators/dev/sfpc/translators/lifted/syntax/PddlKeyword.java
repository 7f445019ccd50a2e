package dev.sfpc.translators.lifted.syntax;

import dev.sfpc.translators.lifted.syntax.PddlNode.Compound;
import java.util.List;

/** The words that open a compound form. */
public enum PddlKeyword {
  AND("and"),
  OR("or"),
  NOT("not"),
  IMPLY("imply"),
  /** Equality of objects, as opposed to numbers. */
  SAME("="),
  EQUAL("="),
  AT_MOST("<="),
  AT_LEAST(">="),
  PLUS("+"),
  MINUS("-"),
  TIMES("*"),
  WHEN("when"),
  ASSIGN("assign"),
  INCREASE("increase"),
  DECREASE("decrease"),
  SOMETIME("sometime"),
  WITHIN("within"),
  SOMETIME_AFTER("sometime-after"),
  SOMETIME_BEFORE("sometime-before"),
  ALWAYS_WITHIN("always-within");

  private final String text;

  PddlKeyword(String text) {
    this.text = text;
  }

  String text() {
    return text;
  }

  /** The form as it is given. {@link PddlLogic} builds conditions with constants folded. */
  public Compound of(PddlNode... parts) {
    return new Compound(this, List.of(parts));
  }
}
