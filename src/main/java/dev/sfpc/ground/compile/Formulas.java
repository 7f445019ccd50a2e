package dev.sfpc.ground.compile;

import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.ground.lifted.NormalForm;
import dev.sfpc.ground.lifted.Paths;
import dev.sfpc.ground.lifted.Place;
import dev.sfpc.ground.lifted.Syntax;
import dev.sfpc.ground.reach.Reachability;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.source.Span;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.List;

/** Compiles formulas to conditions. */
public final class Formulas {
  /**
   * Arithmetic with up to this many values is compiled value by value, which gives plain clauses.
   */
  private static final int FEW_VALUES = 64;

  private final Paths paths;
  private final VariableTable variables;
  private final Atoms atoms;
  private final Quantifiers quantifiers;
  private final Quantities quantities;
  private final Compiler compiler = new Compiler();

  public Formulas(Reachability.ReachedCalls reached) {
    paths = reached.paths();
    variables = new VariableTable(paths, (sum, value) -> quantities().sumIs(sum, value));
    atoms = new Atoms(paths, variables);
    quantifiers = new Quantifiers(this, paths, reached.joins());
    quantities = new Quantities(this, paths, reached.allowance());
  }

  public VariableTable variables() {
    return variables;
  }

  Paths paths() {
    return paths;
  }

  Quantifiers quantifiers() {
    return quantifiers;
  }

  Quantities quantities() {
    return quantities;
  }

  /** The condition under which the formula, of the statement at {@code at}, holds. */
  public Condition statement(Formula formula, GroundScope scope, Span at) {
    paths.worklist().blame(at);
    return compile(formula, true, scope);
  }

  /** The condition under which the formula has this truth, given the scope's assumptions. */
  Condition compile(Formula formula, boolean truth, GroundScope scope) {
    return NormalForm.of(formula, truth).accept(compiler, scope);
  }

  /** Whether the term is compiled as a quantity, rather than value by value. */
  boolean isUnlisted(Term term, GroundScope scope) {
    return Syntax.isArithmetic(term)
        ? !paths.hasFewValues(term, scope.assuming(GroundScope.EMPTY), FEW_VALUES, false)
        : paths.mayEndWide(term);
  }

  // Quantifiers are shared between their uses, so they must not rest on the assumptions of one.
  private final class Compiler implements NormalForm.NormalFormVisitor<Condition> {
    @Override
    public Condition junction(NormalForm.Junction junction, GroundScope scope) {
      List<Condition> parts = new ArrayList<>(junction.parts().size());
      for (Formula part : junction.parts()) {
        Condition compiled = compile(part, true, scope);
        if (junction.all() ? Conditions.isFalse(compiled) : Conditions.isTrue(compiled)) {
          return compiled;
        }
        parts.add(compiled);
      }
      return junction.all() ? Conditions.all(parts) : Conditions.any(parts);
    }

    @Override
    public Condition test(NormalForm.Test test, GroundScope scope) {
      return (test.relation() != null && isUnlisted(test.left(), scope))
              || isUnlisted(test.right(), scope)
          ? quantities.compile(test, scope)
          : atoms.compile(test, scope);
    }

    @Override
    public Condition cardinality(NormalForm.Cardinality count, GroundScope scope) {
      GroundScope plain = scope.assuming(GroundScope.EMPTY);
      return paths.resolve(count.bound(), plain) instanceof Place.KnownPlace known
              && known.value() instanceof Value.Int bound
          ? quantifiers.count(count, bound.value(), plain)
          : quantities.compile(count.asTest(), plain);
    }

    @Override
    public Condition distinctness(NormalForm.Distinctness distinct, GroundScope scope) {
      return VariableTable.signed(
          quantifiers.different(distinct.formula(), scope.assuming(GroundScope.EMPTY)),
          distinct.truth());
    }
  }
}
