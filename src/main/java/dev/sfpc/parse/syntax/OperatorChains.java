package dev.sfpc.parse.syntax;

import dev.sfpc.limits.SizeLimit;
import dev.sfpc.parse.recovery.SyntaxMessage;
import dev.sfpc.parse.tree.Constraint;
import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.parse.tree.Relation;
import dev.sfpc.parse.tree.ValueSyntax;
import dev.sfpc.source.Problem;
import dev.sfpc.source.Span;
import dev.sfpc.task.Arithmetic;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.Token;

/** Nests the flat chains that the grammars read, and sorts out what stood in parentheses. */
final class OperatorChains {
  /** An operand with the parentheses around it, and the operator before it. */
  record ChainLink(Arithmetic operator, ValueSyntax operand, Span at) {}

  private final Leaves leaves;
  // A number or a sum passes for a constraint until it is clear that nothing goes on with it.
  private final Set<Span> unfinished = new LinkedHashSet<>();

  OperatorChains(Leaves leaves) {
    this.leaves = leaves;
  }

  static Arithmetic operator(Token token) {
    return switch (token.getText().charAt(0)) {
      case '+' -> Arithmetic.ADD;
      case '-' -> Arithmetic.SUBTRACT;
      case '*' -> Arithmetic.MULTIPLY;
      default -> Arithmetic.DIVIDE;
    };
  }

  /** The operator of the first link does not count. */
  ValueSyntax arithmetic(List<ChainLink> links) {
    ChainLink sum = null;
    ChainLink product = links.get(0);
    SizeLimit.OPERANDS.check(links.size(), product.at);
    for (ChainLink link : links.subList(1, links.size())) {
      if (link.operator == Arithmetic.MULTIPLY || link.operator == Arithmetic.DIVIDE) {
        product = join(product, link);
      } else {
        sum = sum == null ? product : join(sum, product);
        product = link;
      }
    }
    return (sum == null ? product : join(sum, product)).operand;
  }

  private static ChainLink join(ChainLink left, ChainLink right) {
    Span at = across(left.at, right.at);
    return new ChainLink(
        left.operator,
        new ValueSyntax.Computed(left.operand, right.operator, right.operand, at),
        at);
  }

  /** Joins constraints by the words between them. */
  static Constraint logic(List<Constraint> parts, List<Token> words) {
    List<Constraint> alternatives = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= parts.size(); end++) {
      if (end == parts.size() || words.get(end - 1).getText().equals("or")) {
        List<Constraint> all = List.copyOf(parts.subList(start, end));
        alternatives.add(all.size() == 1 ? all.get(0) : new Constraint.AllSyntax(all, across(all)));
        start = end;
      }
    }
    return alternatives.size() == 1
        ? alternatives.get(0)
        : new Constraint.Any(List.copyOf(alternatives), across(alternatives));
  }

  /** An expression that stands alone, and so is said to be true. */
  Constraint alone(ValueSyntax subject, Span at) {
    if (!(subject instanceof DottedPath)) {
      unfinished.add(at);
    }
    return new Constraint.CompareSyntax(
        subject, Relation.EQUAL, new ValueSyntax.BoolSyntax(true, at), at);
  }

  /** The expression in parentheses that were read as holding a constraint. */
  ValueSyntax operandIn(Constraint inner) {
    if (inner instanceof Constraint.AllSyntax all && all.parts().size() == 1) {
      return operandIn(all.parts().get(0));
    } else if (inner instanceof Constraint.Any any && any.parts().size() == 1) {
      return operandIn(any.parts().get(0));
    } else if (inner instanceof Constraint.CompareSyntax alone
        && alone.right().at().equals(alone.at())
        && alone.right() instanceof ValueSyntax.BoolSyntax said
        && said.value()) {
      unfinished.remove(alone.at());
      return alone.left();
    }
    leaves.report(SyntaxMessage.CONSTRAINT_AS_VALUE.error(inner.at()));
    return new ValueSyntax.IntSyntax(1, inner.at());
  }

  /** To be called once the whole file is built. */
  void finish() {
    unfinished.forEach(
        at -> {
          Problem problem = SyntaxMessage.VALUE_AS_CONSTRAINT.error(at);
          boolean isName = at.text().matches("[\\w.]+(-[\\w.]+)+");
          leaves.report(
              problem.withHint(
                  isName
                      ? "a name with '-' in it stands between backticks"
                      : "compare it with '=', '<' or another relation"));
        });
  }

  private static Span across(List<Constraint> parts) {
    return across(parts.get(0).at(), parts.get(parts.size() - 1).at());
  }

  private static Span across(Span first, Span last) {
    return new Span(first.file(), first.start(), last.end());
  }
}
