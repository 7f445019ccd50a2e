package dev.sfpc.ground.compile;

import dev.sfpc.ground.lifted.Paths;
import dev.sfpc.ground.lifted.Scope;
import dev.sfpc.ground.lifted.Syntax;
import dev.sfpc.ground.reach.Joins;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.source.Span;
import dev.sfpc.task.Formula;
import java.util.ArrayList;
import java.util.List;

/** Compiles formulas to conditions. */
public final class Formulas {
  private final Paths paths;
  private final Variables variables;
  private final Atoms atoms;
  private final Quantifiers quantifiers;

  /** Takes paths whose domains are final. */
  public Formulas(Paths paths, Joins joins) {
    this.paths = paths;
    variables = new Variables(paths);
    atoms = new Atoms(paths, variables);
    quantifiers = new Quantifiers(this, paths, joins);
  }

  public Variables variables() {
    return variables;
  }

  Paths paths() {
    return paths;
  }

  Quantifiers quantifiers() {
    return quantifiers;
  }

  /** The condition under which the formula, of the statement at {@code at}, holds. */
  public Condition statement(Formula formula, Scope scope, Span at) {
    paths.agenda().blame(at);
    return compile(formula, true, scope);
  }

  /** The condition under which the formula has this truth, given the scope's assumptions. */
  Condition compile(Formula formula, boolean truth, Scope scope) {
    if (formula instanceof Formula.Compare || formula instanceof Formula.Has) {
      return atoms.compile(formula, truth, scope);
    } else if (formula instanceof Formula.Not not) {
      return compile(not.part(), !truth, scope);
    }
    Syntax.Junction junction = Syntax.junction(formula, truth);
    if (junction != null) {
      return join(junction, scope);
    }
    // Quantifiers are shared between their uses, so they must not rest on the assumptions of one.
    Scope plain = scope.assuming(Scope.EMPTY);
    return formula instanceof Formula.Different different
        ? Variables.signed(quantifiers.different(different, plain), truth)
        : quantifiers.count(formula, truth, plain);
  }

  private Condition join(Syntax.Junction junction, Scope scope) {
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
}
