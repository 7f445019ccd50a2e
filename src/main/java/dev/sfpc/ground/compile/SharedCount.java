package dev.sfpc.ground.compile;

import dev.sfpc.ground.lifted.NormalForm;
import dev.sfpc.ground.lifted.Syntax;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A count taken apart so that its uses can share one sum. "At least 8 replicas other than this one
 * are running" is, for every replica, the same count of those that are running.
 *
 * @param outside the conjuncts of the filter that do not speak of the counted name
 * @param excluded what a conjunct such as {@code r != this} leaves out, if there is one
 * @param inside the other conjuncts
 * @param pattern that of the count of the inside alone
 */
record SharedCount(
    Formula.And outside, @Nullable Term excluded, Formula inside, Keys.Pattern pattern) {
  static SharedCount of(Term.Sum count) {
    List<Formula> outside = new ArrayList<>();
    List<Formula> inside = new ArrayList<>();
    Term excluded = null;
    for (Formula part : Syntax.conjuncts(count.filter())) {
      Term other = excluded == null ? excludedBy(part, count.name()) : null;
      if (other != null) {
        excluded = other;
      } else {
        (Syntax.contains(part, Syntax.isName(count.name())) ? inside : outside).add(part);
      }
    }
    Formula body = new Formula.And(inside);
    Term.Sum shared = new Term.Sum(count.name(), count.range(), body, Term.ONE, count.at());
    return new SharedCount(new Formula.And(outside), excluded, body, Keys.Pattern.of(shared));
  }

  /** Whether sharing the count leaves its gates as they would be anyway. */
  boolean isAllInside() {
    return excluded == null && outside.parts().isEmpty();
  }

  private static @Nullable Term excludedBy(Formula part, String name) {
    if (NormalForm.of(part, false) instanceof NormalForm.Test test && test.meansEqual()) {
      Predicate<Term> isCounted = Syntax.isName(name);
      Term other = isCounted.test(test.left()) ? test.right() : test.left();
      if (isCounted.test(test.left()) != isCounted.test(test.right())
          && (other instanceof Term.Bound || other instanceof Term.Constant)) {
        return other;
      }
    }
    return null;
  }
}
