package dev.sfpc.explain;

import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.ground.lifted.NormalForm;
import dev.sfpc.ground.lifted.Syntax;
import dev.sfpc.ground.lifted.ValueOrder;
import dev.sfpc.interpret.Evaluator;
import dev.sfpc.interpret.Scope;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Range;
import dev.sfpc.task.Subexpressions;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Lists the values that make a formula false in one state, with the figures of its sums. */
final class Evidence implements NormalForm.NormalFormVisitor<Boolean> {
  private static final int LISTED_FACTS = 5;

  private final Evaluator state;
  private final Set<String> facts = new LinkedHashSet<>();

  private Evidence(Evaluator state) {
    this.state = state;
  }

  /** A phrase, perhaps empty. */
  static String against(Part part, Evaluator state) {
    Evidence evidence = new Evidence(state);
    evidence.gather(part.formula(), part.scope());
    String listed = evidence.facts.stream().limit(LISTED_FACTS).collect(Collectors.joining(", "));
    List<String> subjects = new ArrayList<>();
    for (GroundScope.Binding name = part.scope().names(); name != null; name = name.outer()) {
      subjects.add(0, Part.shorten(Objects.requireNonNull(name.value()).show()));
    }
    return (subjects.isEmpty() || !Part.hasSum(part.formula())
            ? ""
            : "for " + String.join(" and ", subjects) + ", ")
        + listed
        + (evidence.facts.size() > LISTED_FACTS ? ", and so on" : "");
  }

  /** The first conjunct or instance of the formula that is false in the state; null if it holds. */
  static @Nullable Part falsePart(Formula formula, GroundScope scope, Evaluator state) {
    for (Formula conjunct : Syntax.conjuncts(formula)) {
      if (conjunct instanceof Formula.ForAll all
          && state.members(all.range(), names(scope)) != null) {
        for (GroundScope instance : instances(all.name(), all.range(), scope, state)) {
          Part part = falsePart(all.body(), instance, state);
          if (part != null) {
            return part;
          }
        }
      } else if (!state.holds(conjunct, names(scope))) {
        return new Part(conjunct, scope);
      }
    }
    return null;
  }

  /** The same names, for the interpreter. */
  static Scope names(GroundScope scope) {
    GroundScope.Binding name = scope.names();
    return name == null
        ? Scope.EMPTY
        : names(new GroundScope(name.outer(), null))
            .with(name.name(), Objects.requireNonNull(name.value()));
  }

  /** Whether there is room for more facts. */
  private boolean gather(Formula formula, GroundScope scope) {
    return facts.size() <= LISTED_FACTS && NormalForm.of(formula, true).accept(this, scope);
  }

  @Override
  public Boolean junction(NormalForm.Junction junction, GroundScope scope) {
    return junction.parts().stream().allMatch(part -> gather(part, scope));
  }

  @Override
  public Boolean test(NormalForm.Test test, GroundScope scope) {
    return compare(test, true, scope);
  }

  @Override
  public Boolean cardinality(NormalForm.Cardinality count, GroundScope scope) {
    return compare(count.asTest(), !(count.source() instanceof Formula.ForAll), scope);
  }

  @Override
  public Boolean distinctness(NormalForm.Distinctness distinct, GroundScope scope) {
    Formula.Different different = distinct.formula();
    Map<Optional<Value>, GroundScope> holders = new HashMap<>();
    for (GroundScope member : instances(different.name(), different.range(), scope, state)) {
      GroundScope earlier =
          state.holds(different.filter(), names(member))
              ? holders.put(
                  Optional.ofNullable(state.value(different.key(), names(member))), member)
              : null;
      if (earlier != null) {
        read(different.key(), true, earlier);
        read(different.key(), true, member);
        break;
      }
    }
    return true;
  }

  private boolean compare(NormalForm.Test test, boolean withFigures, GroundScope scope) {
    Value left = state.value(test.left(), names(scope));
    Value right = state.value(test.right(), names(scope));
    Comparison relation = test.relation();
    if (relation == null || left == null || right == null) {
      read(test.left(), true, scope);
      read(test.right(), true, scope);
      return true;
    }
    boolean turned =
        !Syntax.isArithmetic(test.left())
            || (Part.hasSum(test.right()) && !Part.hasSum(test.left()));
    Term subject = turned ? test.right() : test.left();
    Value held = turned ? right : left;
    Value bound = turned ? left : right;
    Predicate<Long> allows =
        sign -> ValueOrder.holds(turned ? -sign : sign, relation, 0) == test.truth();
    if (withFigures && Syntax.isArithmetic(subject)) {
      facts.add(
          title(subject, scope)
              + " is "
              + held.show()
              + (test.isMetBy(left, right)
                  ? ""
                  : " but must be " + Wording.relation(allows) + bound.show()));
    }
    boolean tooFew = !allows.test(-1L) && !ValueOrder.holds(held, Comparison.GREATER, bound);
    boolean boundFirst = Part.hasSum(subject);
    read(turned == boundFirst ? test.left() : test.right(), !tooFew, scope);
    read(turned == boundFirst ? test.right() : test.left(), !tooFew, scope);
    return true;
  }

  private static String title(Term term, GroundScope scope) {
    if (term instanceof Term.Sum sum) {
      return sum.weight().equals(Term.ONE)
          ? "the count"
          : "the sum of " + spell(sum.weight(), scope.bind(sum.name(), null));
    }
    return spell(term, scope);
  }

  /**
   * Of a sum, the members worth showing are those on the wrong side: the counted, or the others.
   */
  private void read(Term term, boolean counted, GroundScope scope) {
    Subexpressions.of(term).outer().forEach(inner -> read((Term) inner, counted, scope));
    if (term instanceof Term.Select select
        && state.member(state.value(select.owner(), names(scope)), select.name())
            instanceof Variable variable) {
      facts.add(
          Part.shorten(
              variable.path()
                  + " is "
                  + Objects.requireNonNull(state.value(term, names(scope))).show()));
    } else if (term instanceof Term.Sum sum) {
      for (GroundScope member : instances(sum.name(), sum.range(), scope, state)) {
        if (facts.size() > LISTED_FACTS) {
          return;
        }
        boolean isWorthShowing = state.holds(sum.filter(), names(member)) == counted;
        if (isWorthShowing && counted && !(sum.weight() instanceof Term.Constant)) {
          read(sum.weight(), true, member);
        } else if (isWorthShowing) {
          gather(sum.filter(), member);
        }
      }
    }
  }

  private static String spell(Term term, GroundScope scope) {
    return Part.shorten(Syntax.spell(term, scope));
  }

  private static List<GroundScope> instances(
      String name, Range range, GroundScope scope, Evaluator state) {
    List<Value> members = state.members(range, names(scope));
    return members == null
        ? List.of()
        : members.stream().map(member -> scope.bind(name, member)).toList();
  }
}
