package dev.sfpc.eval;

import dev.sfpc.eval.node.BoundFormula;
import dev.sfpc.eval.node.Bucket;
import dev.sfpc.eval.store.Observer;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Requirement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One part of a goal or a global constraint, or some other formula, whose truth is kept current.
 */
public final class ConstraintInstance extends Observer {
  /** Why a formula is kept. */
  public enum Role {
    INVARIANT,
    GOAL,
    WATCHED
  }

  /**
   * What the instances of one formula share.
   *
   * @param statement where the formula stands; null for one that the user did not write
   * @param names the names in the first slots of the frame
   * @param isGlobal whether it is of a global constraint, which under repair may be a goal
   */
  public record Source(
      Role role,
      @Nullable Requirement statement,
      Formula formula,
      List<String> names,
      boolean isGlobal) {}

  private final LiftedState state;
  private final Source source;
  private final BoundFormula formula;
  private final int number;
  private long shortfall;
  private long previousShortfall;
  private @Nullable Bucket bounded;

  ConstraintInstance(LiftedState state, Source source, BoundFormula formula, int number) {
    this.state = state;
    this.source = source;
    this.formula = formula;
    this.number = number;
  }

  public Role role() {
    return source.role();
  }

  public Source source() {
    return source;
  }

  public BoundFormula formula() {
    return formula;
  }

  /** Instances are numbered from 0 as they are made. */
  public int number() {
    return number;
  }

  public boolean holds() {
    return shortfall == 0;
  }

  public long shortfall() {
    return shortfall;
  }

  /** The shortfall before the last change that touched it. */
  public long previousShortfall() {
    return previousShortfall;
  }

  @Override
  protected boolean isIntermediate() {
    return false;
  }

  @Override
  protected void recompute() {
    previousShortfall = shortfall;
    shortfall = formula.shortfall();
    if (bounded != null) {
      bounded.forgetChangingLimit();
    }
    state.noteTouched(this);
  }

  /**
   * Makes this formula the bound of a bucket, which then learns when the bound may have changed.
   */
  void bound(Bucket bucket) {
    bounded = bucket;
    bucket.limitBy(formula);
  }
}
