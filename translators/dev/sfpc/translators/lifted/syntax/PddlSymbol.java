package dev.sfpc.translators.lifted.syntax;

import dev.sfpc.translators.lifted.syntax.PddlNode.Application;
import dev.sfpc.translators.lifted.syntax.PddlNode.Argument;
import java.util.List;

/**
 * A predicate or a function. The types of its parameters follow from its uses.
 *
 * @param parameters their names, for its declaration
 * @param comment empty where the name says it all
 */
public record PddlSymbol(String name, boolean isFunction, List<String> parameters, String comment) {
  public static final PddlSymbol TOTAL_COST = new PddlSymbol("total-cost", true, List.of(), "");

  /** Stands for the empty disjunction, which VAL takes to be true. */
  static final PddlSymbol IMPOSSIBLE = new PddlSymbol("impossible", false, List.of(), "never true");

  public Application of(Argument... arguments) {
    return of(List.of(arguments));
  }

  public Application of(List<? extends Argument> arguments) {
    return new Application(this, List.copyOf(arguments));
  }
}
