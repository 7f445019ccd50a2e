package dev.sfpc.translators.lifted;

import static dev.sfpc.translators.lifted.syntax.PddlLogic.and;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.implies;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.not;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.or;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.same;

import dev.sfpc.source.Span;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Term;
import dev.sfpc.translators.lifted.syntax.PddlBinding;
import dev.sfpc.translators.lifted.syntax.PddlLogic;
import dev.sfpc.translators.lifted.syntax.PddlNode;
import dev.sfpc.translators.lifted.vocabulary.BoundedCount;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Turns a formula into a condition of PDDL. */
final class FormulaTranslator implements Formula.FormulaVisitor<TranslationScope, PddlNode> {
  private final Translation translation;

  FormulaTranslator(Translation translation) {
    this.translation = translation;
  }

  PddlNode of(Formula formula, TranslationScope scope) {
    return formula.accept(this, scope);
  }

  @Override
  public PddlNode compare(Formula.Compare compare, TranslationScope outer) {
    TranslationScope scope = outer.at(compare.at());
    BoundedCount bounded = BoundedCount.of(compare, translation.changing());
    if (bounded != null) {
      return translation.counts().compare(bounded, scope);
    }
    MeaningAlgebra algebra = translation.algebra();
    Span at = scope.at();
    Function<BiFunction<Meaning, Meaning, PddlNode>, PddlNode> where =
        relation -> related(compare.left(), scope, compare.right(), scope, relation);
    return switch (compare.relation()) {
      case EQUAL -> where.apply((a, b) -> algebra.equal(a, b, at));
      case NOT_EQUAL -> differ(compare.left(), scope, compare.right(), scope);
      case LESS -> where.apply((a, b) -> algebra.below(a, b, true, at));
      case AT_MOST -> where.apply((a, b) -> algebra.below(a, b, false, at));
      case GREATER -> where.apply((a, b) -> algebra.below(b, a, true, at));
      case AT_LEAST -> where.apply((a, b) -> algebra.below(b, a, false, at));
    };
  }

  @Override
  public PddlNode has(Formula.Has has, TranslationScope outer) {
    TranslationScope scope = outer.at(has.at());
    return related(
        has.group(),
        scope,
        has.member(),
        scope,
        (group, member) -> translation.algebra().has(group, member, has.at()));
  }

  @Override
  public PddlNode and(Formula.And and, TranslationScope scope) {
    return PddlLogic.and(and.parts().stream().map(part -> of(part, scope)).toList());
  }

  @Override
  public PddlNode or(Formula.Or or, TranslationScope scope) {
    return PddlLogic.or(or.parts().stream().map(part -> of(part, scope)).toList());
  }

  @Override
  public PddlNode not(Formula.Not not, TranslationScope scope) {
    return PddlLogic.not(of(not.part(), scope));
  }

  @Override
  public PddlNode implies(Formula.Implies implies, TranslationScope scope) {
    return PddlLogic.implies(of(implies.premise(), scope), of(implies.conclusion(), scope));
  }

  @Override
  public PddlNode forAll(Formula.ForAll all, TranslationScope outer) {
    TranslationScope scope = outer.at(all.at());
    RangeTranslator.RangeVariable each =
        translation.ranges().choose(all.name(), all.range(), scope);
    return PddlLogic.and(
        translation.ranges().isDefined(all.range(), scope),
        each.binding().forAll(of(all.body(), scope.with(all.name(), each.meaning()))));
  }

  @Override
  public PddlNode different(Formula.Different all, TranslationScope outer) {
    TranslationScope scope = outer.at(all.at());
    RangeTranslator.RangeVariable one = translation.ranges().choose(all.name(), all.range(), scope);
    RangeTranslator.RangeVariable other =
        translation.ranges().choose(all.name(), all.range(), scope);
    TranslationScope left = scope.with(all.name(), one.meaning());
    TranslationScope right = scope.with(all.name(), other.meaning());
    PddlBinding pairs =
        one.binding()
            .with(other.binding())
            .where(PddlLogic.not(same(one.variable(), other.variable())))
            .where(PddlLogic.and(of(all.filter(), left), of(all.filter(), right)));
    return PddlLogic.and(
        translation.ranges().isDefined(all.range(), scope),
        pairs.forAll(differ(all.key(), left, all.key(), right)));
  }

  private PddlNode differ(
      Term left, TranslationScope ofLeft, Term right, TranslationScope ofRight) {
    PddlNode equal =
        related(
            left, ofLeft, right, ofRight, (a, b) -> translation.algebra().equal(a, b, ofLeft.at()));
    return PddlLogic.and(
        translation.terms().isDefined(left, ofLeft),
        translation.terms().isDefined(right, ofRight),
        PddlLogic.not(equal));
  }

  private PddlNode related(
      Term left,
      TranslationScope ofLeft,
      Term right,
      TranslationScope ofRight,
      BiFunction<Meaning, Meaning, PddlNode> relation) {
    List<Alternative> rights = translation.terms().of(right, ofRight);
    List<PddlNode> cases = new ArrayList<>();
    for (Alternative a : translation.terms().of(left, ofLeft)) {
      for (Alternative b : rights) {
        cases.add(a.binding().with(b.binding()).exists(relation.apply(a.meaning(), b.meaning())));
      }
    }
    return PddlLogic.or(cases);
  }
}
