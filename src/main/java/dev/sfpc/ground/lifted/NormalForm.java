package dev.sfpc.ground.lifted;

import dev.sfpc.source.Span;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The top of a formula that is to have a given truth, with negation moved inward. This is where
 * grounding reads the kinds of formula: a new kind that these four can express needs no other
 * change.
 */
public sealed interface NormalForm {
  static NormalForm of(Formula formula, boolean truth) {
    return formula.accept(truth ? Normalizing.TRUE : Normalizing.FALSE, formula);
  }

  <R> R accept(NormalFormVisitor<R> visitor, GroundScope scope);

  /** One method for each form. */
  interface NormalFormVisitor<R> {
    R junction(Junction junction, GroundScope scope);

    R test(Test test, GroundScope scope);

    R cardinality(Cardinality count, GroundScope scope);

    R distinctness(Distinctness distinct, GroundScope scope);
  }

  /** All of the parts hold or, unless {@code all}, one does. */
  record Junction(boolean all, List<Formula> parts) implements NormalForm {
    @Override
    public <R> R accept(NormalFormVisitor<R> visitor, GroundScope scope) {
      return visitor.junction(this, scope);
    }
  }

  /**
   * Two terms are related, or unless {@code truth}, they are not or one has no value.
   *
   * @param relation null for "the left has the right as a member"
   */
  record Test(Term left, @Nullable Comparison relation, Term right, boolean truth, Span at)
      implements NormalForm {
    @Override
    public <R> R accept(NormalFormVisitor<R> visitor, GroundScope scope) {
      return visitor.test(this, scope);
    }

    public boolean isEquality() {
      return relation == Comparison.EQUAL || relation == Comparison.NOT_EQUAL;
    }

    /** Whether it is met exactly where two values are equal. */
    public boolean meansEqual() {
      return relation == (truth ? Comparison.EQUAL : Comparison.NOT_EQUAL);
    }

    public boolean isMetBy(Value a, Value b) {
      return truth
          == (relation == null
              ? a instanceof Value.Group group && group.members().contains(b)
              : ValueOrder.holds(a, relation, b));
    }
  }

  /**
   * A comparison of how many members satisfy the body; {@code forall} is "none fails".
   *
   * @param source the formula that it stands for
   */
  record Cardinality(Formula source, Term.Sum count, Comparison relation, Term bound, boolean truth)
      implements NormalForm {
    @Override
    public <R> R accept(NormalFormVisitor<R> visitor, GroundScope scope) {
      return visitor.cardinality(this, scope);
    }

    public Test asTest() {
      return new Test(count, relation, bound, truth, count.at());
    }
  }

  /** The formula has this truth. */
  record Distinctness(Formula.Different formula, boolean truth) implements NormalForm {
    @Override
    public <R> R accept(NormalFormVisitor<R> visitor, GroundScope scope) {
      return visitor.distinctness(this, scope);
    }
  }
}
