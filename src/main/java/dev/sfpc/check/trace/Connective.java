package dev.sfpc.check.trace;

import dev.sfpc.task.Formula;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A formula with a given truth, seen as a conjunction or a disjunction of others. */
record Connective(boolean conjunction, List<Signed> parts) {
  private static final ConnectiveSplitter SPLITTER = new ConnectiveSplitter();

  /** The statement that a formula has this truth. */
  record Signed(Formula formula, boolean truth) {}

  /** Empty for a comparison, a {@code has} or a quantifier. */
  static Optional<Connective> of(Formula formula, boolean truth) {
    return formula.accept(SPLITTER, truth);
  }

  /** The smallest statements that together say that a formula has this truth. */
  static List<Signed> conjuncts(Formula formula, boolean truth) {
    Connective connective = of(formula, truth).orElse(null);
    if (connective == null || (!connective.conjunction && connective.parts.size() != 1)) {
      return List.of(new Signed(formula, truth));
    }
    List<Signed> conjuncts = new ArrayList<>();
    connective.parts.forEach(part -> conjuncts.addAll(conjuncts(part.formula(), part.truth())));
    return conjuncts;
  }

  private static final class ConnectiveSplitter
      implements Formula.FormulaVisitor<Boolean, Optional<Connective>> {
    @Override
    public Optional<Connective> compare(Formula.Compare compare, Boolean truth) {
      return Optional.empty();
    }

    @Override
    public Optional<Connective> has(Formula.Has has, Boolean truth) {
      return Optional.empty();
    }

    @Override
    public Optional<Connective> and(Formula.And and, Boolean truth) {
      return alike(truth, and.parts(), truth);
    }

    @Override
    public Optional<Connective> or(Formula.Or or, Boolean truth) {
      return alike(!truth, or.parts(), truth);
    }

    @Override
    public Optional<Connective> not(Formula.Not not, Boolean truth) {
      return alike(true, List.of(not.part()), !truth);
    }

    @Override
    public Optional<Connective> implies(Formula.Implies implies, Boolean truth) {
      Signed premise = new Signed(implies.premise(), !truth);
      return Optional.of(
          new Connective(!truth, List.of(premise, new Signed(implies.conclusion(), truth))));
    }

    @Override
    public Optional<Connective> forAll(Formula.ForAll all, Boolean truth) {
      return Optional.empty();
    }

    @Override
    public Optional<Connective> different(Formula.Different different, Boolean truth) {
      return Optional.empty();
    }

    private static Optional<Connective> alike(
        boolean conjunction, List<Formula> parts, boolean truth) {
      List<Signed> signed = new ArrayList<>(parts.size());
      for (Formula part : parts) {
        signed.add(new Signed(part, truth));
      }
      return Optional.of(new Connective(conjunction, signed));
    }
  }
}
