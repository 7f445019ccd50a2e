package dev.sfpc.eval.node;

import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.Proposition;
import dev.sfpc.eval.store.Truth;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A compiled formula. A frame holds the values of the bound names, each in the slot that the
 * compiler gave it; a quantifier uses its own slot as scratch space.
 */
public abstract class FormulaNode {
  /** Receives the parts of a formula that must all hold. */
  public interface Necessities {
    void add(Proposition proposition);

    /** A part that is no proposition. The frame is lent, and must be copied to be kept. */
    void add(FormulaNode node, long[] frame, boolean positive);
  }

  public abstract boolean holds(long[] frame);

  /** Whether it reads nothing that an action changes. */
  public abstract boolean isStatic();

  /**
   * Its truth in every state that agrees with {@code known}. A name in the frame may be unknown.
   */
  public abstract Truth truth(long[] frame, PartialState known);

  /** The changes that would give it the truth value {@code wanted}, which it does not have now. */
  protected abstract Subgoal flaws(long[] frame, boolean wanted, FlawFinder finder);

  /** How far it is from the truth value {@code wanted}; 0 exactly when it has it. */
  public long shortfall(long[] frame, boolean wanted) {
    return holds(frame) == wanted ? 0 : 1;
  }

  /**
   * By what share its inequalities hold, or fall short if negative; 0 where it has none. It guides
   * choices and proves nothing.
   */
  public double margin(long[] frame) {
    return 0;
  }

  /** The margin of two formulas that must both hold. */
  public static double joinMargins(double a, double b) {
    return a < 0 || b < 0 ? Math.min(a, 0) + Math.min(b, 0) : a + b;
  }

  /** Lists what must hold in every state that agrees with {@code known} and gives it that value. */
  public void addNecessary(
      long[] frame, boolean wanted, PartialState known, Necessities conjuncts) {
    conjuncts.add(this, frame, wanted);
  }

  /** The bound that it puts on one bucket in every state, if that is all that it says. */
  public @Nullable Capacity capacity(long[] frame, boolean wanted) {
    return null;
  }

  /** The same for a bound that can change, as it is now. It guides choices, and proves nothing. */
  public @Nullable Capacity presentCapacity(long[] frame, boolean wanted) {
    return null;
  }

  /** The bounds on sums that it amounts to, as far as {@code known} allows going through ranges. */
  public List<SumInequality> inequalities(long[] frame, boolean wanted, PartialState known) {
    return List.of();
  }
}
