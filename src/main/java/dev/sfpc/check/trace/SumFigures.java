package dev.sfpc.check.trace;

import dev.sfpc.interpret.Evaluator;
import dev.sfpc.interpret.Scope;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Expression;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Subexpressions;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts a comparison with a sum in figures: for whom, what it comes to, and what it should. */
final class SumFigures {
  private SumFigures() {}

  /** Null for a comparison without a sum; {@code truth} is the one that it has and should not. */
  static @Nullable String of(Formula.Compare compare, Scope scope, boolean truth, Evaluator state) {
    boolean onLeft = hasSum(compare.left());
    if (!onLeft && !hasSum(compare.right())) {
      return null;
    }
    Term side = onLeft ? compare.left() : compare.right();
    Comparison relation = onLeft ? compare.relation() : FormulaTracer.mirror(compare.relation());
    Value value = state.value(side, scope);
    Value bound = state.value(onLeft ? compare.right() : compare.left(), scope);
    String whom =
        Subexpressions.freeNames(compare).stream()
            .map(name -> name + " = " + scope.get(name).show())
            .collect(Collectors.joining(" and "));
    String start = whom.isEmpty() ? "" : "for " + whom + ", ";
    if (value == null || bound == null) {
      return start + (value == null ? "the sum" : "the bound") + " has no value";
    }
    return start
        + result(side, value, scope, state)
        + (truth ? ", but must not be " : ", but must be ")
        + words(relation)
        + bound.show();
  }

  private static String result(Term side, Value value, Scope scope, Evaluator state) {
    if (!(side instanceof Term.Sum sum)) {
      return "the side with the sum is " + value.show();
    }
    List<Value> members = state.members(sum.range(), scope);
    return sum.weight().equals(Term.ONE) && members != null
        ? "the count is " + value.show() + " of " + members.size()
        : "the sum is " + value.show();
  }

  private static boolean hasSum(Expression term) {
    return term instanceof Term.Sum
        || Subexpressions.of(term).outer().stream().anyMatch(SumFigures::hasSum);
  }

  private static String words(Comparison relation) {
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
