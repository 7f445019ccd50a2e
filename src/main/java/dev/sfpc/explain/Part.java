package dev.sfpc.explain;

import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.ground.lifted.NormalForm;
import dev.sfpc.ground.lifted.Syntax;
import dev.sfpc.source.Printable;
import dev.sfpc.source.Span;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Expression;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Term;
import java.util.Optional;
import java.util.stream.Collectors;

/** A piece of a statement, with values for the names that are bound around it. */
record Part(Formula formula, GroundScope scope) {
  private static final int LONGEST_QUOTE = 72;

  /** The text at a place, on one short line that is safe to print. */
  static String quote(Span at) {
    String start =
        at.file().text().substring(at.start(), Math.min(at.end(), at.start() + 20 * LONGEST_QUOTE));
    String text = String.join(" ", start.strip().split("\\s+"));
    return shorten(text.endsWith(";") ? text.substring(0, text.length() - 1) : text);
  }

  /** The text, cut to fit a line and safe to print. */
  static String shorten(String text) {
    boolean fits = text.codePointCount(0, text.length()) <= LONGEST_QUOTE;
    return Printable.of(
        fits ? text : text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE - 4)) + " ...");
  }

  NormalForm form() {
    return NormalForm.of(formula, true);
  }

  /** A part that says what the test does, of these terms. */
  Part saying(NormalForm.Test test, Term left, Term right) {
    Comparison relation = test.relation();
    Formula atom =
        relation == null
            ? new Formula.Has(left, right, test.at())
            : new Formula.Compare(left, relation, right, test.at());
    return new Part(test.truth() ? atom : Syntax.not(atom), scope);
  }

  /** Turns {@code p = this.x} round; any other part stays as it is. */
  Part withPathFirst() {
    return form() instanceof NormalForm.Test test
            && test.isEquality()
            && !(test.left() instanceof Term.Select)
        ? saying(test, /* left= */ test.right(), /* right= */ test.left())
        : this;
  }

  /** Where the part is written; empty for one that only groups others. */
  Optional<Span> at() {
    return formula.accept(Places.OF, Optional.empty());
  }

  /** The part as source would write it; in a comparison, objects stand in place of names. */
  String spell() {
    if (formula instanceof Formula.Not not) {
      return shorten("not (" + new Part(not.part(), scope).spell() + ")");
    } else if (form() instanceof NormalForm.Test test && !hasSum(formula)) {
      Comparison relation = test.relation();
      return shorten(
          String.join(
              " ",
              Syntax.spell(test.left(), scope),
              relation == null ? "has" : relation.symbol(),
              Syntax.spell(test.right(), scope)));
    } else if (at().isEmpty() && form() instanceof NormalForm.Junction junction) {
      return shorten(
          junction.parts().stream()
              .limit(10)
              .map(child -> new Part(child, scope).spell())
              .collect(Collectors.joining(junction.all() ? " and " : " or ")));
    }
    return quote(at().orElseThrow());
  }

  static boolean hasSum(Expression expression) {
    return Syntax.contains(expression, Term.Sum.class::isInstance);
  }

  /** The context is the place of a formula that has none. */
  private enum Places implements Formula.FormulaVisitor<Optional<Span>, Optional<Span>> {
    OF;

    @Override
    public Optional<Span> compare(Formula.Compare compare, Optional<Span> none) {
      return Optional.of(compare.at());
    }

    @Override
    public Optional<Span> has(Formula.Has has, Optional<Span> none) {
      return Optional.of(has.at());
    }

    @Override
    public Optional<Span> and(Formula.And and, Optional<Span> none) {
      return none;
    }

    @Override
    public Optional<Span> or(Formula.Or or, Optional<Span> none) {
      return none;
    }

    @Override
    public Optional<Span> not(Formula.Not not, Optional<Span> none) {
      return not.part().accept(this, none);
    }

    @Override
    public Optional<Span> implies(Formula.Implies implies, Optional<Span> none) {
      return Optional.of(implies.at());
    }

    @Override
    public Optional<Span> forAll(Formula.ForAll all, Optional<Span> none) {
      return Optional.of(all.at());
    }

    @Override
    public Optional<Span> different(Formula.Different different, Optional<Span> none) {
      return Optional.of(different.at());
    }
  }
}
