package dev.sfpc.ground.compile;

import dev.sfpc.ground.lifted.Operations;
import dev.sfpc.ground.lifted.Syntax;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Range;
import dev.sfpc.task.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A count taken apart so that its uses can share one set of gates. "At least 8 replicas other than
 * this one are running" is, for every replica, the same count of those that are running.
 *
 * @param outside the conjuncts of the body that do not speak of the counted name
 * @param excluded what a conjunct such as {@code r != this} leaves out, if there is one
 * @param inside the other conjuncts
 * @param pattern equal for two counts whose range and inside differ only in their free terms
 * @param freeTerms the largest terms of those that use no name bound within the count
 */
record Shape(
    Formula outside,
    @Nullable Term excluded,
    Formula inside,
    List<Object> pattern,
    List<Term> freeTerms) {
  static Shape of(Formula.Count count) {
    List<Formula> outside = new ArrayList<>();
    List<Formula> inside = new ArrayList<>();
    Term excluded = null;
    for (Formula part : Syntax.conjuncts(count.body())) {
      Term other = excluded == null ? excludedBy(part, count.name()) : null;
      if (other != null) {
        excluded = other;
      } else {
        (Syntax.contains(part, Syntax.isName(count.name())) ? inside : outside).add(part);
      }
    }
    Formula body = new Formula.And(inside);
    Reader reader = new Reader();
    reader.quantified(count.name(), count.range(), () -> reader.formula(body));
    return new Shape(new Formula.And(outside), excluded, body, reader.pattern, reader.freeTerms);
  }

  /** Whether sharing the count leaves its gates as they would be anyway. */
  boolean isAllInside() {
    return excluded == null && Syntax.children(outside).isEmpty();
  }

  private static @Nullable Term excludedBy(Formula part, String name) {
    boolean truth = !(part instanceof Formula.Not);
    if ((truth ? part : Syntax.not(part)) instanceof Formula.Compare compare
        && Operations.meansEqual(compare.relation(), !truth)) {
      Predicate<Term> isCounted = Syntax.isName(name);
      Term other = isCounted.test(compare.left()) ? compare.right() : compare.left();
      if (isCounted.test(compare.left()) != isCounted.test(compare.right())
          && (other instanceof Term.Bound || other instanceof Term.Constant)) {
        return other;
      }
    }
    return null;
  }

  /** Writes a formula out in prefix order, without positions. */
  private static final class Reader {
    private final List<Object> pattern = new ArrayList<>();
    private final List<Term> freeTerms = new ArrayList<>();
    private final List<String> bound = new ArrayList<>();

    void formula(Formula formula) {
      pattern.add(formula.getClass());
      Formula.Count count = Syntax.asCount(formula);
      if (count != null) {
        pattern.add(List.of(count.relation(), count.bound()));
        quantified(count.name(), count.range(), () -> formula(count.body()));
      } else if (formula instanceof Formula.Different different) {
        quantified(different.name(), different.range(), () -> term(different.key()));
      } else {
        List<Formula> children = Syntax.children(formula);
        pattern.add(
            formula instanceof Formula.Compare compare ? compare.relation() : children.size());
        Syntax.operands(formula).forEach(this::term);
        children.forEach(this::formula);
      }
    }

    void quantified(String name, Range range, Runnable body) {
      pattern.add(range.getClass());
      if (range instanceof Range.Instances instances) {
        pattern.add(instances.schema());
      } else {
        term(((Range.Members) range).group());
      }
      bound.add(name);
      body.run();
      bound.remove(bound.size() - 1);
    }

    private void term(Term term) {
      if (!Syntax.contains(
          term, inner -> inner instanceof Term.Bound name && bound.contains(name.name()))) {
        pattern.add(Term.class);
        freeTerms.add(term);
      } else if (term instanceof Term.Bound name) {
        pattern.add(bound.lastIndexOf(name.name()));
      } else {
        pattern.add(Keys.step(term));
        Syntax.subterms(term).forEach(this::term);
      }
    }
  }
}
