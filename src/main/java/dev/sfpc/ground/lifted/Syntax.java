package dev.sfpc.ground.lifted;

import dev.sfpc.task.Expression;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Subexpressions;
import dev.sfpc.task.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Takes formulas and terms apart by their shape. */
public final class Syntax {
  private Syntax() {}

  public static Formula not(Formula formula) {
    return formula instanceof Formula.Not not ? not.part() : new Formula.Not(formula);
  }

  /** Formulas that all hold exactly when this one does, none of them a conjunction. */
  public static List<Formula> conjuncts(Formula formula) {
    List<Formula> found = new ArrayList<>();
    addConjuncts(formula, found);
    return found;
  }

  public static boolean isArithmetic(Term term) {
    return term instanceof Term.Operation || term instanceof Term.Sum;
  }

  public static Predicate<Term> isName(String name) {
    return term -> term instanceof Term.Bound bound && bound.name().equals(name);
  }

  /** Whether any term anywhere in the expression passes the test. */
  public static boolean contains(Expression expression, Predicate<Term> test) {
    if (expression instanceof Term term && test.test(term)) {
      return true;
    }
    Subexpressions parts = Subexpressions.of(expression);
    for (Expression part : parts.outer()) {
      if (contains(part, test)) {
        return true;
      }
    }
    for (Expression part : parts.inner()) {
      if (contains(part, test)) {
        return true;
      }
    }
    return false;
  }

  /** Adds the names of the attributes that the expression reads. */
  public static void addAttributes(Expression expression, Set<String> names) {
    Subexpressions.walk(
        expression,
        part -> {
          if (part instanceof Term.Select select) {
            names.add(select.name());
          }
        });
  }

  /** The term as source would write it, with values in place of the names that the scope binds. */
  public static String spell(Term term, GroundScope scope) {
    return term.accept(TermText.WRITER, scope);
  }

  private static void addConjuncts(Formula formula, List<Formula> found) {
    if (NormalForm.of(formula, true) instanceof NormalForm.Junction junction
        && (junction.all() || junction.parts().size() == 1)) {
      junction.parts().forEach(part -> addConjuncts(part, found));
    } else if (formula instanceof Formula.Not not && not.part() instanceof Formula.Not twice) {
      addConjuncts(twice.part(), found);
    } else {
      found.add(formula);
    }
  }
}
