package dev.sfpc.eval;

import dev.sfpc.eval.node.BoundFormula;
import dev.sfpc.eval.node.FlawFinder;
import dev.sfpc.eval.node.FormulaNode;
import dev.sfpc.eval.node.Subgoal;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.Truth;
import dev.sfpc.eval.store.VariableStore;
import org.jspecify.annotations.Nullable;

/**
 * The memory that a trajectory constraint, or the repair of a broken constraint, needs of the
 * states so far. It lives in a variable, so it is undone with the rest.
 */
final class TrajectoryMonitor {
  private static final long CLEAR = 0;
  private static final long VIOLATED = -2;

  /** Something is owed with no time limit. Any other positive value is twice the last step + 1. */
  private static final long OWED = Long.MAX_VALUE - 1;

  /** The ways in which a trigger and a response are linked. */
  enum MonitorKind {
    /** From the start, or from each trigger on, the response is owed. */
    RESPONSE,
    /** The trigger may not hold until the response has. */
    PRECEDENCE,
    /** Once the response holds, it must go on holding. */
    REPAIR
  }

  private final VariableStore store;
  private final MonitorKind kind;
  private final @Nullable ConstraintInstance trigger;
  private final ConstraintInstance response;
  private final int patience;
  private final int memory;

  /** A negative {@code patience} sets no limit on the number of steps. */
  TrajectoryMonitor(
      VariableStore store,
      MonitorKind kind,
      @Nullable ConstraintInstance trigger,
      ConstraintInstance response,
      int patience) {
    this.store = store;
    this.kind = kind;
    this.trigger = trigger;
    this.response = response;
    this.patience = patience;
    memory = store.addVariable(kind == MonitorKind.RESPONSE && trigger != null ? CLEAR : debt(0));
  }

  int memory() {
    return memory;
  }

  int patience() {
    return patience;
  }

  BoundFormula response() {
    return response.formula();
  }

  boolean isOwing() {
    return store.read(memory) > CLEAR;
  }

  /** The memory once the present state, which comes after so many steps, has been seen. */
  long next(int steps) {
    long now = store.read(memory);
    boolean triggered = trigger != null && trigger.holds();
    if (now == VIOLATED) {
      return now;
    }
    return switch (kind) {
      case RESPONSE -> {
        long debt = now == CLEAR && triggered ? debt(steps) : now;
        yield response.holds() ? CLEAR : debt != CLEAR && debt <= 2L * steps + 2 ? VIOLATED : debt;
      }
      case PRECEDENCE -> now != CLEAR && triggered ? VIOLATED : response.holds() ? CLEAR : now;
      case REPAIR -> response.holds() ? CLEAR : now == CLEAR ? VIOLATED : now;
    };
  }

  /** That the constraint is not yet violated or, {@code atEnd}, that nothing is owed either. */
  BoundFormula formula(boolean atEnd) {
    return new BoundFormula(new MemoryTest(atEnd), new long[0], true);
  }

  private long debt(int steps) {
    return patience < 0 ? OWED : 2L * ((long) steps + patience) + 2;
  }

  private final class MemoryTest extends FormulaNode {
    private final boolean atEnd;

    MemoryTest(boolean atEnd) {
      this.atEnd = atEnd;
    }

    @Override
    public boolean holds(long[] frame) {
      return atEnd ? store.read(memory) == CLEAR : store.read(memory) != VIOLATED;
    }

    @Override
    public boolean isStatic() {
      return false;
    }

    @Override
    public Truth truth(long[] frame, PartialState known) {
      return Truth.MAYBE;
    }

    @Override
    protected Subgoal flaws(long[] frame, boolean wanted, FlawFinder finder) {
      return atEnd || kind == MonitorKind.REPAIR
          ? response.formula().flaws(finder)
          : new Subgoal.Satisfy(response.formula());
    }
  }
}
