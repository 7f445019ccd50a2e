package dev.sfpc.eval.node;

import dev.sfpc.task.Formula;
import java.util.ArrayList;
import java.util.List;

/** Splits a formula into the parts that must all hold. */
public final class Conjuncts {
  private Conjuncts() {}

  /** The parts; a negated one is a {@link Formula.Not} of something that is not split further. */
  public static List<Formula> of(Formula formula) {
    List<Formula> parts = new ArrayList<>();
    add(formula, true, parts);
    return parts;
  }

  // Any kind that is not named here is simply one part, which is always right.
  private static void add(Formula formula, boolean positive, List<Formula> parts) {
    if (formula instanceof Formula.Not not) {
      add(not.part(), !positive, parts);
    } else if (formula instanceof Formula.And and && (positive || and.parts().size() == 1)) {
      addAll(and.parts(), positive, parts);
    } else if (formula instanceof Formula.Or or && (!positive || or.parts().size() == 1)) {
      addAll(or.parts(), positive, parts);
    } else if (formula instanceof Formula.Implies implies && !positive) {
      add(implies.premise(), true, parts);
      add(implies.conclusion(), false, parts);
    } else {
      parts.add(positive ? formula : new Formula.Not(formula));
    }
  }

  private static void addAll(List<Formula> formulas, boolean positive, List<Formula> parts) {
    for (Formula formula : formulas) {
      add(formula, positive, parts);
    }
  }
}
