package dev.sfpc.check.trace;

import dev.sfpc.interpret.Evaluator;
import dev.sfpc.interpret.Scope;
import dev.sfpc.task.Arithmetic;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Expression;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Subexpressions;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A comparison with a sum, in figures.
 *
 * @param whom the objects that it is about, as the start of a sentence
 * @param side the term with the sum, which stands in {@code relation} to {@code bound}
 * @param members how many members a count goes through; null for any other side
 */
record SumFigures(
    String whom,
    Term side,
    @Nullable Value value,
    Comparison relation,
    @Nullable Value bound,
    @Nullable Integer members) {
  /** Null for a comparison without a sum. */
  static @Nullable SumFigures of(Formula.Compare compare, Scope scope, Evaluator state) {
    boolean onLeft = hasSum(compare.left());
    if (!onLeft && !hasSum(compare.right())) {
      return null;
    }
    Term side = onLeft ? compare.left() : compare.right();
    Comparison relation = onLeft ? compare.relation() : FormulaTracer.mirror(compare.relation());
    Value bound = state.value(onLeft ? compare.right() : compare.left(), scope);
    // A percentage is a multiple of a count, and reads better as a number of members.
    if (side instanceof Term.Operation product
        && product.left() instanceof Term.Constant factor
        && product.operator() == Arithmetic.MULTIPLY
        && product.right() instanceof Term.Sum) {
      Value each = divided(bound, factor.value(), relation);
      side = each == null ? side : product.right();
      bound = each == null ? bound : each;
    }
    List<Value> members =
        side instanceof Term.Sum sum && sum.weight().equals(Term.ONE)
            ? state.members(sum.range(), scope)
            : null;
    String names =
        Subexpressions.freeNames(compare).stream()
            .map(name -> name + " = " + scope.get(name).show())
            .collect(Collectors.joining(" and "));
    return new SumFigures(
        names.isEmpty() ? "" : "for " + names + ", ",
        side,
        state.value(side, scope),
        relation,
        bound,
        members == null ? null : members.size());
  }

  static boolean hasSum(Expression expression) {
    Subexpressions parts = Subexpressions.of(expression);
    return expression instanceof Term.Sum
        || Stream.concat(parts.outer().stream(), parts.inner().stream())
            .anyMatch(SumFigures::hasSum);
  }

  /** What is wrong, if the comparison has this truth and should not. */
  String fault(boolean truth) {
    return against(" is ", truth ? ", but must not be " : ", but must be ");
  }

  /** How much room there is, given the figures of the initial state. */
  String room(boolean holdsThroughout) {
    if (holdsThroughout
        && members != null
        && bound instanceof Value.Int limit
        && ((Term.Sum) side).filter() instanceof Formula.Compare test) {
      String tested = " '" + test.at().text() + "' at once";
      if (relation == Comparison.AT_LEAST) {
        return whom
            + "at most "
            + (members - limit.value())
            + " of "
            + members
            + " may fail"
            + tested;
      } else if (relation == Comparison.AT_MOST) {
        return whom + "at most " + limit.value() + " of " + members + " may meet" + tested;
      }
    }
    return against(" starts at ", ", and must be ");
  }

  private String against(String is, String must) {
    if (value == null || bound == null) {
      return whom + (value == null ? "the sum" : "the bound") + " has no value";
    }
    String subject =
        members != null
            ? "the count"
            : side instanceof Term.Sum ? "the sum" : "the side with the sum";
    return whom
        + subject
        + is
        + value.show()
        + (members == null ? "" : " of " + members)
        + must
        + words()
        + bound.show();
  }

  /**
   * The bound for a sum that says the same as {@code bound} for its multiple; null if none does.
   */
  private static @Nullable Value divided(@Nullable Value bound, Value factor, Comparison relation) {
    if (!(bound instanceof Value.Int whole && factor instanceof Value.Int by) || by.value() <= 0) {
      return null;
    }
    long floor = Math.floorDiv(whole.value(), by.value());
    if (whole.value() % by.value() == 0) {
      return new Value.Int(floor);
    }
    return switch (relation) {
      case EQUAL, NOT_EQUAL -> null;
      case AT_MOST, GREATER -> new Value.Int(floor);
      case AT_LEAST, LESS -> new Value.Int(floor + 1);
    };
  }

  private String words() {
    return switch (relation) {
      case EQUAL -> "";
      case NOT_EQUAL -> "other than ";
      case LESS -> "below ";
      case AT_MOST -> "at most ";
      case GREATER -> "above ";
      case AT_LEAST -> "at least ";
    };
  }
}
