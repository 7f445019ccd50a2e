package dev.sfpc.eval.node;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.eval.store.Proposition;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.eval.store.VariableStore;
import dev.sfpc.task.Comparison;
import java.util.Collections;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the changes that would make a formula true. While a step is applied on trial, what that
 * step writes is settled, and the result says what must be done before it. That is regression,
 * worked out only around the present state.
 */
public final class FlawFinder {
  /** Evaluates something in the state after a step. */
  public interface StepTrial {
    long after(WriteSet writes, LongSupplier measure);
  }

  /** How many members of a large count are offered, at the least. */
  public static final int SAMPLE = 12;

  private static final int SURPLUS = 8;
  private static final int MOST_USELESS = 256;
  private static final int FEW_GAINS = 4;
  private static final int FEW_OBSERVERS = 64;

  private final VariableStore store;
  private final int breadth;
  private final @Nullable WriteSet settled;
  private final @Nullable StepTrial lookahead;

  /**
   * A finder for the state as it is.
   *
   * @param breadth scales how many members of a large count are offered
   */
  public FlawFinder(VariableStore store, int breadth) {
    this(store, breadth, null, null);
  }

  private FlawFinder(
      VariableStore store, int breadth, @Nullable WriteSet settled, @Nullable StepTrial lookahead) {
    this.store = store;
    this.breadth = breadth;
    this.settled = settled;
    this.lookahead = lookahead;
  }

  /** A finder to use while these writes are applied. */
  public FlawFinder after(WriteSet writes, StepTrial trial) {
    return new FlawFinder(store, breadth, writes, trial);
  }

  public Subgoal flaws(FormulaNode node, long[] frame, boolean wanted) {
    if (node.holds(frame) == wanted) {
      return Subgoal.Trivial.MET;
    }
    return node.isStatic() ? Subgoal.Trivial.HOPELESS : node.flaws(frame, wanted, this);
  }

  /** The same for one alternative of several; a compound one can wait until it is chosen. */
  Subgoal option(FormulaNode node, long[] frame, boolean wanted) {
    return postpone(flaws(node, frame, wanted), node, frame, wanted);
  }

  Subgoal postpone(Subgoal flaws, FormulaNode node, long[] frame, boolean wanted) {
    return settled == null
            && !(flaws instanceof Subgoal.Trivial)
            && !(node instanceof ComparisonNode && flaws instanceof Subgoal.Reach)
        ? new Subgoal.Satisfy(new BoundFormula(node, frame.clone(), wanted))
        : flaws;
  }

  Subgoal reach(Proposition proposition) {
    int place = settled == null ? -1 : settled.placeOf(proposition.variable());
    return settled == null || place < 0
        ? new Subgoal.Reach(proposition)
        : settled.origin(place).regress(proposition);
  }

  void addShifts(int variable, double factor, double deficit, List<Subgoal.Contributor> options) {
    long now = store.read(variable);
    if (!ValueTable.isInteger(now)) {
      return;
    }
    long units = (long) Math.min(0x1p60, Math.ceil(deficit / Math.abs(factor)));
    addShift(variable, now, factor > 0 ? units : -units, deficit, options);
    if (units > 1) {
      addShift(variable, now, factor > 0 ? 1 : -1, Math.abs(factor), options);
    }
  }

  private void addShift(
      int variable, long now, long by, double gain, List<Subgoal.Contributor> options) {
    long bound = Math.addExact(now, ValueTable.ofInteger(by));
    Subgoal shift =
        reach(
            store.proposition(
                variable, by > 0 ? Comparison.AT_LEAST : Comparison.AT_MOST, bound, true));
    if (shift != Subgoal.Trivial.HOPELESS) {
      options.add(new Subgoal.Contributor(shift, gain));
    }
  }

  void addRedirects(
      FormulaNode node,
      long[] frame,
      boolean wanted,
      TermNode left,
      TermNode right,
      List<Subgoal> ways) {
    IntArrayList pointers = new IntArrayList(0);
    left.addPointers(frame, pointers);
    right.addPointers(frame, pointers);
    addRedirects(node, frame, wanted, pointers, ways);
  }

  void addRedirects(
      FormulaNode node, long[] frame, boolean wanted, IntArrayList pointers, List<Subgoal> ways) {
    boolean hasWay = ways.size() > Collections.frequency(ways, Subgoal.Trivial.HOPELESS);
    for (int i = 0; i < pointers.size(); i++) {
      // "Some other set" says less than the members to take out do.
      if (pointers.indexOf(pointers.get(i)) == i
          && !(hasWay && store.values().isSet(store.read(pointers.get(i))))) {
        ways.add(redirect(pointers.get(i), node, frame, wanted));
      }
    }
  }

  Subgoal redirect(int pointer, FormulaNode node, long[] frame, boolean wanted) {
    int place = settled == null ? -1 : settled.placeOf(pointer);
    WriteSet.SetEdit edit =
        settled != null && place >= 0 && settled.origin(place) instanceof WriteSet.SetEdit own
            ? own
            : null;
    if (place >= 0 && edit == null) {
      return Subgoal.Trivial.HOPELESS;
    }
    long[] names = frame.clone();
    // A set changes a member at a time, so coming closer has to be enough.
    long lack = store.values().isSet(store.read(pointer)) ? node.shortfall(frame, wanted) : 0;
    Subgoal redirect =
        new Subgoal.Redirect(
            store.proposition(
                pointer,
                Comparison.EQUAL,
                edit == null ? store.read(pointer) : edit.before(),
                false),
            value ->
                flawsWith(
                    (settled == null ? new WriteSet() : settled.refreshed(store))
                        .with(
                            pointer,
                            edit == null || !store.values().isSet(value)
                                ? value
                                : edit.applyTo(value)),
                    node,
                    names,
                    wanted,
                    lack));
    return lack > 1
        ? new Subgoal.Enough(List.of(new Subgoal.Contributor(redirect, 1)), (double) lack, null)
        : redirect;
  }

  /**
   * The flaws that these writes would leave; none if they bring the shortfall below {@code lack}.
   */
  private Subgoal flawsWith(
      WriteSet writes, FormulaNode node, long[] frame, boolean wanted, long lack) {
    long[] before = new long[writes.size()];
    for (int i = 0; i < before.length; i++) {
      before[i] = store.swap(writes.variable(i), writes.value(i));
    }
    Subgoal rest =
        lack > 1 && node.shortfall(frame, wanted) < lack
            ? Subgoal.Trivial.MET
            : new FlawFinder(store, breadth, writes, null).flaws(node, frame, wanted);
    for (int i = 0; i < before.length; i++) {
      store.swap(writes.variable(i), before[i]);
    }
    return rest;
  }

  /**
   * Whether a sample of a count's members offers enough of a choice, or shows that there is none.
   */
  boolean hasEnough(int offered, int useless, double gains, double deficit) {
    return useless > (long) MOST_USELESS * breadth
        || (offered >= (long) SAMPLE * breadth && gains >= SURPLUS * deficit);
  }

  Subgoal enough(
      List<Subgoal.Contributor> options,
      double deficit,
      FormulaNode node,
      long[] frame,
      boolean wanted) {
    if (options.isEmpty()) {
      return Subgoal.Trivial.HOPELESS;
    } else if (options.size() == 1 && options.get(0).gain() >= deficit) {
      return options.get(0).subgoal();
    }
    long[] names = frame.clone();
    LongSupplier shortfall = () -> node.shortfall(names, wanted);
    if (settled == null) {
      return new Subgoal.Enough(options, deficit, shortfall);
    }
    // A trial may touch many constraints, so it is not repeated for each of many gains.
    WriteSet writes = settled;
    // Nor can it tell of a change to what the step writes, since it puts the old result back.
    boolean isMasked =
        options.stream()
            .anyMatch(
                option ->
                    option.subgoal() instanceof Subgoal.Change change
                        && writes.placeOf(change.proposition().variable()) >= 0);
    StepTrial trial = isMasked ? null : lookahead;
    return new Subgoal.Enough(
        options,
        deficit,
        trial != null && deficit <= FEW_GAINS * options.get(0).gain() && !touchesMany(writes)
            ? () -> trial.after(writes, shortfall)
            : null);
  }

  private boolean touchesMany(WriteSet writes) {
    int observers = 0;
    for (int i = 0; i < writes.size(); i++) {
      observers += store.observable(writes.variable(i)).observerCount();
    }
    return observers > FEW_OBSERVERS;
  }
}
