package dev.sfpc.workflow.trace;

import dev.sfpc.interpret.Relations;
import dev.sfpc.interpret.Scope;
import dev.sfpc.limits.Deadline;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import dev.sfpc.workflow.trace.Cases.Case;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Turns formulas into signals, with negation pushed down to the facts. A signal's shape depends on
 * the values that each variable goes through, never on how those changes interleave.
 */
final class Circuit {
  private final Terms terms;
  private final Quantifiers quantifiers;
  private final IdentityHashMap<Formula, List<Term>> outerTerms = new IdentityHashMap<>();
  private final IdentityHashMap<Formula, Map<List<Object>, Signal>> built = new IdentityHashMap<>();

  Circuit(Terms terms, Deadline deadline) {
    this.terms = terms;
    this.quantifiers = new Quantifiers(this, terms, deadline);
  }

  /** The signal that holds when the formula has the truth {@code positive}. */
  Signal signal(Formula formula, Scope scope, boolean positive) {
    if (Quantifier.isAtom(formula)) {
      return atom(formula, scope, positive);
    } else if (formula instanceof Formula.And and) {
      return connect(and.parts(), scope, positive, positive);
    } else if (formula instanceof Formula.Or or) {
      return connect(or.parts(), scope, positive, !positive);
    } else if (formula instanceof Formula.Not not) {
      return signal(not.part(), scope, !positive);
    } else if (formula instanceof Formula.Implies implies) {
      Signal premise = signal(implies.premise(), scope, !positive);
      if (premise.equals(Fact.constant(positive))) {
        return premise;
      }
      List<Signal> both = List.of(premise, signal(implies.conclusion(), scope, positive));
      return positive ? Gate.any(both) : Gate.all(both);
    }
    List<Object> key = new ArrayList<>(List.of(positive));
    for (Term term : outerTerms.computeIfAbsent(formula, Names::outerTerms)) {
      key.add(terms.cases(term, scope).key());
    }
    return shared(formula, key, () -> quantifiers.signal(formula, scope, positive));
  }

  /** The members for which the body of a {@code forall} can be false, and perhaps more. */
  List<Value> suspects(Formula.ForAll all, Scope scope) {
    return quantifiers.suspects(all, scope);
  }

  private Signal shared(Formula formula, List<Object> key, Supplier<Signal> builder) {
    // Building reaches only other formulas, so it never touches this map.
    return built
        .computeIfAbsent(formula, absent -> new HashMap<>())
        .computeIfAbsent(key, absent -> builder.get());
  }

  private Signal connect(List<Formula> parts, Scope scope, boolean positive, boolean conjunction) {
    List<Signal> signals = new ArrayList<>(parts.size());
    for (Formula part : parts) {
      Signal signal = signal(part, scope, positive);
      if (signal.equals(Fact.constant(!conjunction))) {
        return signal;
      }
      signals.add(signal);
    }
    return conjunction ? Gate.all(signals) : Gate.any(signals);
  }

  private Signal atom(Formula atom, Scope scope, boolean positive) {
    List<Term> sides = Names.sides(atom);
    Cases left = terms.cases(sides.get(0), scope);
    Cases right = terms.cases(sides.get(1), scope);
    if (left.list().size() == 1 && right.isFixed()) {
      return test(atom, left.list().get(0), right.list().get(0)).signed(positive);
    }
    return shared(
        atom,
        List.of(positive, left.key(), right.key()),
        () -> byCases(atom, left, right, positive));
  }

  // A clause for each case, for either sign: clauses ask the least of a parallel workflow.
  private Signal byCases(Formula atom, Cases left, Cases right, boolean positive) {
    List<Signal> clauses = new ArrayList<>();
    for (Case first : left.list()) {
      for (Case second : right.list()) {
        // Of two variables, the one with fewer values is taken value by value.
        boolean has = atom instanceof Formula.Has;
        boolean splitLeft = !has && second.timeline() != null && first.breadth() < second.breadth();
        boolean splitRight = has || (first.timeline() != null && !splitLeft);
        for (Case one : splitLeft ? first.split() : List.of(first)) {
          for (Case other : splitRight ? second.split() : List.of(second)) {
            clauses.add(one.implies(other.implies(test(atom, one, other).signed(positive))));
          }
        }
      }
    }
    return Gate.all(clauses);
  }

  /** At most one side is a variable; for {@code has}, it is the left. */
  private Fact test(Formula atom, Case left, Case right) {
    if (!(atom instanceof Formula.Compare compare)) {
      return right.value() == null
          ? Fact.FALSE
          : terms.members(left).getOrDefault(right.value(), Fact.FALSE);
    } else if (left.value() != null && right.value() != null) {
      return Fact.constant(Relations.holds(left.value(), compare.relation(), right.value()));
    } else if (left.timeline() != null && right.value() != null) {
      return left.timeline().compare(compare.relation(), right.value());
    } else if (left.value() != null && right.timeline() != null) {
      return right.timeline().compare(mirror(compare.relation()), left.value());
    }
    return Fact.FALSE;
  }

  private static Comparison mirror(Comparison relation) {
    return switch (relation) {
      case EQUAL, NOT_EQUAL -> relation;
      case LESS -> Comparison.GREATER;
      case AT_MOST -> Comparison.AT_LEAST;
      case GREATER -> Comparison.LESS;
      case AT_LEAST -> Comparison.AT_MOST;
    };
  }
}
