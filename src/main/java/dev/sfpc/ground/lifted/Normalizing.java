package dev.sfpc.ground.lifted;

import dev.sfpc.task.Comparison;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Term;
import java.util.List;

/** Makes the {@link NormalForm} for one truth. The context is the formula itself. */
enum Normalizing implements Formula.FormulaVisitor<Formula, NormalForm> {
  TRUE(true),
  FALSE(false);

  private static final Term NONE = Term.of(0);

  private final boolean truth;

  Normalizing(boolean truth) {
    this.truth = truth;
  }

  @Override
  public NormalForm compare(Formula.Compare compare, Formula source) {
    return compare.left() instanceof Term.Sum count && count.weight().equals(Term.ONE)
        ? new NormalForm.Cardinality(source, count, compare.relation(), compare.right(), truth)
        : new NormalForm.Test(
            compare.left(), compare.relation(), compare.right(), truth, compare.at());
  }

  @Override
  public NormalForm has(Formula.Has has, Formula source) {
    return new NormalForm.Test(has.group(), null, has.member(), truth, has.at());
  }

  @Override
  public NormalForm and(Formula.And and, Formula source) {
    return junction(true, and.parts());
  }

  @Override
  public NormalForm or(Formula.Or or, Formula source) {
    return junction(false, or.parts());
  }

  @Override
  public NormalForm not(Formula.Not not, Formula source) {
    return NormalForm.of(not.part(), !truth);
  }

  @Override
  public NormalForm implies(Formula.Implies implies, Formula source) {
    return junction(false, List.of(Syntax.not(implies.premise()), implies.conclusion()));
  }

  @Override
  public NormalForm forAll(Formula.ForAll all, Formula source) {
    Term.Sum breaches =
        new Term.Sum(all.name(), all.range(), Syntax.not(all.body()), Term.ONE, all.at());
    return new NormalForm.Cardinality(source, breaches, Comparison.AT_MOST, NONE, truth);
  }

  @Override
  public NormalForm different(Formula.Different different, Formula source) {
    return new NormalForm.Distinctness(different, truth);
  }

  private NormalForm junction(boolean all, List<Formula> parts) {
    return new NormalForm.Junction(
        all == truth, truth ? parts : parts.stream().map(Syntax::not).toList());
  }
}
