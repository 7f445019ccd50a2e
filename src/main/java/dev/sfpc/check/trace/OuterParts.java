package dev.sfpc.check.trace;

import dev.sfpc.task.Expression;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Subexpressions;
import dev.sfpc.task.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds how a quantifier depends on the scope around it. Two scopes in which those parts come to
 * the same can share its signal.
 */
final class OuterParts {
  private OuterParts() {}

  /** The largest plain terms and atoms that use a name from outside, and none from inside. */
  static List<Expression> of(Expression quantifier) {
    List<Expression> found = new ArrayList<>();
    add(quantifier, Set.of(), found);
    return found;
  }

  /** Whether it has no arithmetic and binds no name. */
  static boolean isPlain(Expression expression) {
    Subexpressions parts = Subexpressions.of(expression);
    return parts.binder() == null
        && !(expression instanceof Term.Operation)
        && parts.outer().stream().allMatch(OuterParts::isPlain);
  }

  private static void add(Expression expression, Set<String> inner, List<Expression> found) {
    Set<String> names = Subexpressions.freeNames(expression);
    if (inner.containsAll(names)) {
      return;
    }
    // A connective would get a new signal in each scope, so only what is below it can be compared.
    boolean connective =
        expression instanceof Formula formula && Connective.of(formula, true).isPresent();
    if (!connective && isPlain(expression) && Collections.disjoint(names, inner)) {
      found.add(expression);
      return;
    }
    Subexpressions parts = Subexpressions.of(expression);
    parts.outer().forEach(part -> add(part, inner, found));
    if (parts.binder() != null) {
      Set<String> more = new HashSet<>(inner);
      more.add(parts.binder());
      parts.inner().forEach(part -> add(part, more, found));
    }
  }
}
