package dev.sfpc.workflow.trace;

import dev.sfpc.task.Formula;
import dev.sfpc.task.Range;
import dev.sfpc.task.Subexpressions;
import dev.sfpc.task.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds how terms and formulas depend on bound names. */
final class Names {
  private Names() {}

  static Set<String> in(Term term) {
    if (term instanceof Term.Bound bound) {
      return Set.of(bound.name());
    }
    Set<String> names = new HashSet<>();
    children(term).forEach(child -> names.addAll(in(child)));
    return names;
  }

  /** The largest terms through which a formula depends on the scope around it. */
  static List<Term> outerTerms(Formula formula) {
    List<Term> found = new ArrayList<>();
    addOuter(formula, Set.of(), found);
    return found;
  }

  /** The parts of a connective; none for any other formula. */
  static List<Formula> operands(Formula formula) {
    if (formula instanceof Formula.And and) {
      return and.parts();
    } else if (formula instanceof Formula.Or or) {
      return or.parts();
    } else if (formula instanceof Formula.Implies implies) {
      return List.of(implies.premise(), implies.conclusion());
    }
    return formula instanceof Formula.Not not ? List.of(not.part()) : List.of();
  }

  /** The two sides of a comparison or of a {@code has}; none for any other formula. */
  static List<Term> sides(Formula formula) {
    if (formula instanceof Formula.Compare compare) {
      return List.of(compare.left(), compare.right());
    }
    return formula instanceof Formula.Has has ? List.of(has.group(), has.member()) : List.of();
  }

  private static void addOuter(Formula formula, Set<String> inner, List<Term> found) {
    if (formula instanceof Formula.ForAll all) {
      addOuter(all.body(), enter(all.name(), all.range(), inner, found), found);
    } else if (Subexpressions.of(formula).outer().stream().anyMatch(Term.Sum.class::isInstance)) {
      Quantifier count = Quantifier.of(formula, true);
      addOuter(count.body(), enter(count.name(), count.range(), inner, found), found);
    } else if (formula instanceof Formula.Different different) {
      addOuter(different.key(), enter(different.name(), different.range(), inner, found), found);
    } else {
      operands(formula).forEach(operand -> addOuter(operand, inner, found));
      sides(formula).forEach(side -> addOuter(side, inner, found));
    }
  }

  private static Set<String> enter(String name, Range range, Set<String> inner, List<Term> found) {
    if (range instanceof Range.Members members) {
      addOuter(members.group(), inner, found);
    }
    Set<String> more = new HashSet<>(inner);
    more.add(name);
    return more;
  }

  private static void addOuter(Term term, Set<String> inner, List<Term> found) {
    Set<String> names = in(term);
    if (!Collections.disjoint(names, inner)) {
      children(term).forEach(child -> addOuter(child, inner, found));
    } else if (!names.isEmpty()) {
      found.add(term);
    }
  }

  private static List<Term> children(Term term) {
    if (term instanceof Term.Select select) {
      return List.of(select.owner());
    } else if (term instanceof Term.Parent parent) {
      return List.of(parent.child());
    }
    return term instanceof Term.Gather gather ? gather.items() : List.of();
  }
}
