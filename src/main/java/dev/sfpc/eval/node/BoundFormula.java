package dev.sfpc.eval.node;

import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.Truth;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A formula, or its negation, with a value for each of its free names. */
public class BoundFormula {
  private final FormulaNode node;
  private final long[] frame;
  private final boolean positive;

  /** Takes over the frame, which nothing else may change afterwards. */
  public BoundFormula(FormulaNode node, long[] frame, boolean positive) {
    this.node = node;
    this.frame = frame;
    this.positive = positive;
  }

  public boolean holds() {
    return node.holds(frame) == positive;
  }

  public long shortfall() {
    return node.shortfall(frame, positive);
  }

  public double margin() {
    return positive ? node.margin(frame) : 0;
  }

  public Subgoal flaws(FlawFinder finder) {
    return finder.flaws(node, frame, positive);
  }

  public Truth truth(PartialState known) {
    return node.truth(frame, known).signed(positive);
  }

  public void addNecessary(PartialState known, FormulaNode.Necessities conjuncts) {
    node.addNecessary(frame, positive, known, conjuncts);
  }

  public @Nullable Capacity capacity() {
    return node.capacity(frame, positive);
  }

  public List<SumInequality> inequalities(PartialState known) {
    return node.inequalities(frame, positive, known);
  }

  /** The figures of a comparison of sums, as far as {@code known} settles them; else empty. */
  public String figures(PartialState known) {
    return node instanceof ComparisonNode comparison ? comparison.figures(frame, known) : "";
  }

  /** The value of the name in a slot of the frame. */
  public long binding(int slot) {
    return frame[slot];
  }

  public @Nullable Capacity presentCapacity() {
    return node.presentCapacity(frame, positive);
  }
}
