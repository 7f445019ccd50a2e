package dev.sfpc.eval.node;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongHashSet;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Range;
import dev.sfpc.task.Subexpressions;
import dev.sfpc.task.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The members of a range that can be exceptions to a bound on a sum. In "no host has two copies of
 * this app", a host with no copy passes as any empty one does, so only the copies' hosts need a
 * look.
 *
 * @param holdsIfEmpty whether the bound holds for every member whose sum is empty
 * @param summands what the sums go through, whatever the member
 * @param key of a summand, the member to whose sum it adds
 */
record SparseRange(
    FormulaNode holdsIfEmpty, FilteredRange summands, TermNode key, LongHashSet range) {
  /** Null if the body is no such bound. */
  static @Nullable SparseRange of(
      Formula.ForAll all, long[] range, SlotScope scope, NodeCompiler compiler) {
    Formula body =
        all.body() instanceof Formula.And and && and.parts().size() == 1
            ? and.parts().get(0)
            : all.body();
    if (!(body instanceof Formula.Compare bound
            && bound.left() instanceof Term.Sum sum
            && sum.range() instanceof Range.Instances)
        || sum.name().equals(all.name())) {
      return null;
    }
    Term key = null;
    List<Formula> others = new ArrayList<>();
    for (Formula conjunct : Conjuncts.of(sum.filter())) {
      if (!Subexpressions.freeNames(conjunct).contains(all.name())) {
        others.add(conjunct);
      } else if (key == null) {
        key = equated(conjunct, all.name());
      }
    }
    // With no name from outside, the summands would be a whole schema: no fewer than the range.
    if (key == null
        || Subexpressions.freeNames(new Formula.And(others)).stream()
            .allMatch(sum.name()::equals)) {
      return null;
    }
    Formula ifEmpty = new Formula.Compare(Term.of(0), bound.relation(), bound.right(), bound.at());
    SlotScope inner = scope.with(sum.name());
    return new SparseRange(
        compiler.formula(
            Subexpressions.freeNames(ifEmpty).contains(all.name())
                ? new Formula.ForAll(all.name(), all.range(), ifEmpty, all.at())
                : ifEmpty,
            scope),
        compiler.select(
            sum.name(),
            compiler.encode(((Range.Instances) sum.range()).objects()),
            new Formula.And(others),
            inner),
        compiler.term(key, inner),
        LongHashSet.from(range));
  }

  /** The term that a conjunct equates with the name. */
  private static @Nullable Term equated(Formula conjunct, String name) {
    if (!(conjunct instanceof Formula.Compare compare) || compare.relation() != Comparison.EQUAL) {
      return null;
    }
    Term member = new Term.Bound(name);
    Term other =
        compare.left().equals(member)
            ? compare.right()
            : compare.right().equals(member) ? compare.left() : member;
    return Subexpressions.freeNames(other).contains(name) ? null : other;
  }

  /** Null where the whole range has to be tried. */
  long @Nullable [] candidates(long[] frame) {
    if (!holdsIfEmpty.holds(frame)) {
      return null;
    }
    LongArrayList keys = new LongArrayList();
    for (FilteredRange.Cursor cursor = summands.cursor(frame, true); cursor.next(); ) {
      keys.add(key.value(frame));
    }
    long[] sorted = keys.toArray();
    Arrays.sort(sorted);
    keys.clear();
    for (int i = 0; i < sorted.length; i++) {
      if ((i == 0 || sorted[i - 1] != sorted[i]) && range.contains(sorted[i])) {
        keys.add(sorted[i]);
      }
    }
    return keys.toArray();
  }
}
