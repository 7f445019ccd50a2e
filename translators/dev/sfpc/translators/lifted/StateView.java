package dev.sfpc.translators.lifted;

import dev.sfpc.task.Expression;
import dev.sfpc.translators.lifted.syntax.PddlNode;
import dev.sfpc.translators.lifted.syntax.PddlNode.Argument;
import dev.sfpc.translators.lifted.vocabulary.AttributeSymbols;
import java.util.List;

/** A state as conditions on the present one: that state itself, or the one after a step. */
interface StateView {
  /** The attribute's value, where {@code hasIt} says that the owner has the attribute at all. */
  List<Alternative> read(AttributeSymbols attribute, Argument owner, PddlNode hasIt);

  /** Whether the expression may have another value here than in the present state. */
  boolean differsIn(Expression expression);
}
