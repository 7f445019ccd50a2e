package dev.sfpc.check.trace;

import dev.sfpc.interpret.Scope;
import dev.sfpc.task.Arithmetic;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Turns comparisons of integers into thresholds on sums. It throws {@link ArithmeticException}
 * where a term is not linear or might overflow.
 */
final class ArithmeticTracer {
  /** A sum of more signals than this is not copied for each scope that uses it. */
  static final int LARGE = 64;

  /**
   * The most signals beside a common sum that are taken case by case, or that it is multiplied by.
   */
  private static final int FEW = 3;

  private static final int LARGEST_PRODUCT = 4096;

  private final TermTracer terms;
  private final BiFunction<Term.Sum, Scope, Amount> sums;
  private final Map<List<Object>, Amount> merged = new HashMap<>();

  ArithmeticTracer(TermTracer terms, BiFunction<Term.Sum, Scope, Amount> sums) {
    this.terms = terms;
    this.sums = sums;
  }

  static boolean isArithmetic(Term term) {
    return term instanceof Term.Sum || term instanceof Term.Operation;
  }

  Signal compare(Formula.Compare compare, Scope scope) {
    Term left = compare.left();
    Term right = compare.right();
    if (compare.relation() != Comparison.NOT_EQUAL) {
      return compare(left, compare.relation(), right, scope);
    }
    // A value that is no integer differs from every integer.
    Signal equal = compare(left, Comparison.EQUAL, right, scope);
    return ThresholdSignal.all(
        List.of(hasValue(left, scope), hasValue(right, scope), equal.negate()));
  }

  /** The value of a term while it is an integer. */
  Amount amount(Term term, Scope scope) {
    if (term instanceof Term.Sum sum) {
      return sums.apply(sum, scope);
    } else if (term instanceof Term.Operation operation) {
      return switch (operation.operator()) {
        case ADD -> amount(operation.left(), scope).plus(amount(operation.right(), scope));
        case SUBTRACT -> amount(operation.left(), scope).minus(amount(operation.right(), scope));
        case MULTIPLY -> product(amount(operation.left(), scope), amount(operation.right(), scope));
        case DIVIDE -> amount(terms.track(operation, scope));
      };
    }
    Amount amount = amount(terms.track(term, scope));
    return amount.size() > LARGE && !scope.equals(Scope.EMPTY) ? amount.asCommon() : amount;
  }

  Signal relate(Amount left, Comparison relation, Amount right) {
    Amount surplus = left.minus(right);
    if (surplus.defined().isAlways(false)) {
      return FactSignal.FALSE;
    }
    Signal holds =
        switch (relation) {
          case AT_LEAST -> atLeast(surplus, 0);
          case GREATER -> atLeast(surplus, 1);
          case AT_MOST -> atLeast(surplus, 1).negate();
          case LESS -> atLeast(surplus, 0).negate();
          case EQUAL -> ThresholdSignal.both(atLeast(surplus, 0), atLeast(surplus, 1).negate());
          case NOT_EQUAL ->
              ThresholdSignal.either(atLeast(surplus, 0).negate(), atLeast(surplus, 1));
        };
    return ThresholdSignal.both(surplus.defined(), holds);
  }

  private Signal compare(Term left, Comparison relation, Term right, Scope scope) {
    Signal signal = quotient(left, relation, right, scope);
    signal = signal == null ? quotient(right, FormulaTracer.mirror(relation), left, scope) : signal;
    return signal == null ? relate(amount(left, scope), relation, amount(right, scope)) : signal;
  }

  /**
   * Multiplies out {@code n / d} against {@code q}, so that a share stays a threshold on a sum.
   * Null unless the term is such a quotient, of a changing sum and with nothing negative in it.
   */
  private @Nullable Signal quotient(Term term, Comparison relation, Term other, Scope scope) {
    if (!(term instanceof Term.Operation division) || division.operator() != Arithmetic.DIVIDE) {
      return null;
    }
    Amount dividend = amount(division.left(), scope);
    Amount divisor = amount(division.right(), scope);
    if (dividend.isConstant() || dividend.bound(false) < 0 || divisor.bound(false) < 0) {
      return null;
    }
    Amount floor = product(divisor, amount(other, scope));
    Amount ceiling = floor.plus(divisor);
    Signal holds =
        switch (relation) {
          case AT_LEAST, LESS -> relate(dividend, relation, floor);
          case GREATER -> relate(dividend, Comparison.AT_LEAST, ceiling);
          case AT_MOST -> relate(dividend, Comparison.LESS, ceiling);
          case EQUAL ->
              ThresholdSignal.both(
                  relate(dividend, Comparison.AT_LEAST, floor),
                  relate(dividend, Comparison.LESS, ceiling));
          case NOT_EQUAL ->
              throw new IllegalArgumentException("an inequality is a negated equality");
        };
    return ThresholdSignal.both(relate(divisor, Comparison.GREATER, Amount.ZERO), holds);
  }

  private Signal hasValue(Term term, Scope scope) {
    if (isArithmetic(term)) {
      return amount(term, scope).defined();
    }
    List<Signal> avoided = new ArrayList<>();
    for (Track.GuardedTrack branch : terms.track(term, scope).branches()) {
      if (branch.track().equals(Track.Unchanging.NOWHERE)) {
        avoided.add(branch.guard().negate());
      }
    }
    return ThresholdSignal.all(avoided);
  }

  private static Amount amount(Track track) {
    if (track instanceof Timeline timeline) {
      return timeline.amount();
    } else if (track instanceof Track.Unchanging fixed) {
      if (fixed.value() instanceof Value.Real) {
        throw new NotLinear();
      }
      return fixed.value() instanceof Value.Int whole ? Amount.of(whole.value()) : Amount.UNDEFINED;
    }
    Amount.Accumulator total = new Amount.Accumulator();
    track.branches().forEach(branch -> total.add(amount(branch.track()), branch.guard()));
    return total.total();
  }

  private static Amount product(Amount left, Amount right) {
    int fewer = Math.min(left.size(), right.size());
    if (fewer > FEW && (long) left.size() * right.size() > LARGEST_PRODUCT) {
      throw new NotLinear();
    }
    return left.times(right);
  }

  private Signal atLeast(Amount amount, long bound) {
    long missing = Math.subtractExact(bound, amount.constant());
    List<Amount.Addend> addends = amount.addends();
    if (addends.isEmpty()) {
      return FactSignal.constant(missing <= 0);
    } else if (addends.size() == 1) {
      return atLeast(addends.get(0), missing);
    }
    for (int i = 0; i < addends.size(); i++) {
      if (addends.get(i).common() && amount.size() - addends.get(i).sum().parts().size() <= FEW) {
        List<Amount.Addend> others = new ArrayList<>(addends);
        return byCases(others.remove(i), merge(others), missing);
      }
    }
    List<Object> key = new ArrayList<>();
    addends.forEach(addend -> Collections.addAll(key, addend.factor(), addend.sum()));
    return atLeast(merged.computeIfAbsent(key, absent -> merge(addends)), missing);
  }

  private static Signal atLeast(Amount.Addend addend, long bound) {
    long factor = addend.factor();
    if (factor > 0) {
      return addend.sum().atLeast(Math.floorDiv(Math.subtractExact(bound, 1), factor) + 1);
    }
    long most = Math.floorDiv(Math.negateExact(bound), Math.negateExact(factor));
    return addend.sum().atLeast(Math.incrementExact(most)).negate();
  }

  /**
   * For each subset of the few others: unless one of them holds, the common sum makes up for it.
   */
  private static Signal byCases(Amount.Addend common, Amount others, long bound) {
    SignalSum few = others.addends().get(0).sum();
    List<Signal> clauses = new ArrayList<>();
    for (int subset = 0; subset < 1 << few.parts().size(); subset++) {
      List<Signal> clause = new ArrayList<>();
      long missing = Math.subtractExact(bound, others.constant());
      for (int i = 0; i < few.parts().size(); i++) {
        if ((subset >> i & 1) == 1) {
          clause.add(few.parts().get(i));
        } else {
          missing = Math.subtractExact(missing, few.weight(i));
        }
      }
      clause.add(atLeast(common, missing));
      clauses.add(ThresholdSignal.any(clause));
    }
    return ThresholdSignal.all(clauses);
  }

  private static Amount merge(List<Amount.Addend> addends) {
    Amount.Accumulator total = new Amount.Accumulator();
    total.add(new Amount(0, addends, FactSignal.TRUE), FactSignal.TRUE);
    return total.total();
  }
}
