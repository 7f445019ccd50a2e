package dev.sfpc.eval;

import dev.sfpc.eval.node.BoundFormula;
import dev.sfpc.eval.node.FormulaNode;
import dev.sfpc.eval.node.NodeCompiler;
import dev.sfpc.eval.node.SlotScope;
import dev.sfpc.eval.node.TermNode;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Range;
import dev.sfpc.task.Requirement;
import dev.sfpc.task.Subexpressions;
import dev.sfpc.task.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits statements into instances: conjuncts, and the members of a {@code forall} at the top. */
final class Instantiation {
  /** An inner range up to this size is gone through with its outer member, which saves memory. */
  private static final int SMALL_INNER_RANGE = 32;

  /** The most instances that two nested ranges are multiplied out to. */
  private static final int MOST_PAIRS = 20_000;

  private static final long[] NO_NAMES = {};

  /** Receives each instance. */
  interface Receiver {
    void add(ConstraintInstance.Source source, BoundFormula formula);
  }

  /** A formula and, if it can be split, its parts. */
  private static final class CompiledConjunct {
    final ConstraintInstance.Source source;
    final SlotScope scope;
    @Nullable FormulaNode node;
    boolean rangeVaries;
    @Nullable List<CompiledConjunct> parts;
    @Nullable TermNode group;

    CompiledConjunct(ConstraintInstance.Source source) {
      this.source = source;
      SlotScope names = new SlotScope();
      for (String name : source.names()) {
        names = names.with(name);
      }
      scope = names;
    }

    List<CompiledConjunct> parts() {
      if (parts == null) {
        parts = new ArrayList<>();
        if (source.formula() instanceof Formula.ForAll all) {
          List<String> names = new ArrayList<>(source.names());
          names.add(all.name());
          parts.add(part(all.body(), names));
        } else {
          for (Formula formula : ((Formula.And) source.formula()).parts()) {
            parts.add(part(formula, source.names()));
          }
        }
      }
      return parts;
    }

    private CompiledConjunct part(Formula formula, List<String> names) {
      return new CompiledConjunct(
          new ConstraintInstance.Source(
              source.role(), source.statement(), formula, names, source.isGlobal()));
    }
  }

  private final ValueTable values;
  private final NodeCompiler compiler;

  Instantiation(ValueTable values, NodeCompiler compiler) {
    this.values = values;
    this.compiler = compiler;
  }

  /**
   * Gives the receiver the instances of a statement.
   *
   * @param splitBroken whether what is false now must be split as far as {@link Task#repair} says
   * @throws LiftedState.Unsupported if that needs a part for each value that a set might hold
   */
  void split(
      Requirement statement, ConstraintInstance.Role role, boolean splitBroken, Receiver receiver) {
    ConstraintInstance.Source source =
        new ConstraintInstance.Source(
            role,
            statement,
            statement.formula(),
            List.of(),
            role == ConstraintInstance.Role.INVARIANT);
    split(new CompiledConjunct(source), NO_NAMES, 1, splitBroken, receiver);
  }

  private void split(
      CompiledConjunct part, long[] members, long copies, boolean splitBroken, Receiver receiver) {
    Formula formula = part.source.formula();
    if (formula instanceof Formula.And) {
      for (CompiledConjunct conjunct : part.parts()) {
        split(conjunct, members, copies, splitBroken, receiver);
      }
      return;
    }
    long[] range = formula instanceof Formula.ForAll all ? range(part, all.range(), members) : null;
    if (range == null || !isWorthSplitting(part, range, copies)) {
      BoundFormula whole = bind(part, members);
      if (!splitBroken || !(formula instanceof Formula.ForAll) || whole.holds()) {
        receiver.add(part.source, whole);
        return;
      } else if (range == null) {
        throw new LiftedState.Unsupported();
      }
    }
    for (long member : range) {
      long[] longer = Arrays.copyOf(members, members.length + 1);
      longer[members.length] = member;
      split(part.parts().get(0), longer, copies * range.length, splitBroken, receiver);
    }
  }

  private static boolean isWorthSplitting(CompiledConjunct part, long[] range, long copies) {
    boolean isOutermost = part.source.names().isEmpty();
    boolean ofSet = part.rangeVaries;
    if (isOutermost || (ofSet && part.source.role() == ConstraintInstance.Role.GOAL)) {
      return true;
    }
    return ofSet
        ? range.length > SMALL_INNER_RANGE && part.source.names().size() == 1
        : copies * range.length <= MOST_PAIRS && range.length <= SMALL_INNER_RANGE;
  }

  /** The members of a range that never changes; else null. */
  private long @Nullable [] range(CompiledConjunct part, Range range, long[] members) {
    if (range instanceof Range.Instances instances) {
      return compiler.encode(instances.objects());
    } else if (part.group == null) {
      Term group = ((Range.MembersOf) range).group();
      part.group = compiler.term(group, part.scope);
      part.rangeVaries = !Subexpressions.freeNames(group).isEmpty();
    }
    long set = part.group.isStatic() ? part.group.value(frame(part, members)) : ValueTable.NONE;
    return set == ValueTable.NONE ? null : values.members(set);
  }

  private BoundFormula bind(CompiledConjunct part, long[] members) {
    if (part.node == null) {
      part.node = compiler.formula(part.source.formula(), part.scope);
    }
    return new BoundFormula(part.node, frame(part, members), true);
  }

  private static long[] frame(CompiledConjunct part, long[] members) {
    return part.scope.frameSize() == 0 ? NO_NAMES : Arrays.copyOf(members, part.scope.frameSize());
  }
}
