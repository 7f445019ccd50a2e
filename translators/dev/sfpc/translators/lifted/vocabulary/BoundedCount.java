package dev.sfpc.translators.lifted.vocabulary;

import dev.sfpc.task.Arithmetic;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import org.jspecify.annotations.Nullable;

/**
 * A comparison {@code factor * count relation bound} that needs no arithmetic in PDDL, because the
 * problem can list how many members meet the bound.
 *
 * @param bound reads nothing that changes, and may name {@link #SIZE}
 * @param size the count for which {@link #SIZE} stands, where a share is of a range that changes
 */
public record BoundedCount(
    long factor, Term.Sum count, Comparison relation, Term bound, Term.@Nullable Sum size) {
  /** No name in a task is empty. */
  public static final String SIZE = "";

  /** Null if the comparison has no such form. */
  public static @Nullable BoundedCount of(Formula.Compare compare, ChangingNames changing) {
    BoundedCount found = of(compare.left(), compare.relation(), compare.right(), changing);
    return found != null
        ? found
        : of(compare.right(), mirrored(compare.relation()), compare.left(), changing);
  }

  public static boolean isCount(Term term) {
    return term instanceof Term.Sum sum && sum.weight().equals(Term.ONE);
  }

  private static @Nullable BoundedCount of(
      Term counted, Comparison relation, Term bound, ChangingNames changing) {
    long factor = 1;
    Term count = counted;
    if (counted instanceof Term.Operation product
        && product.operator() == Arithmetic.MULTIPLY
        && product.left() instanceof Term.Constant constant
        && constant.value() instanceof Value.Int scale) {
      factor = scale.value();
      count = product.right();
    }
    if (factor <= 0 || !isCount(count)) {
      return null;
    } else if (!changing.affect(bound)) {
      return new BoundedCount(factor, (Term.Sum) count, relation, bound, null);
    } else if (bound instanceof Term.Operation share
        && isCount(share.right())
        && !changing.affect(share.left())) {
      Term ofSize = new Term.Operation(share.left(), share.operator(), new Term.Bound(SIZE));
      return new BoundedCount(factor, (Term.Sum) count, relation, ofSize, (Term.Sum) share.right());
    }
    return null;
  }

  private static Comparison mirrored(Comparison relation) {
    return switch (relation) {
      case EQUAL, NOT_EQUAL -> relation;
      case LESS -> Comparison.GREATER;
      case AT_MOST -> Comparison.AT_LEAST;
      case GREATER -> Comparison.LESS;
      case AT_LEAST -> Comparison.AT_MOST;
    };
  }
}
