package dev.sfpc.explain;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;

/**
 * Shrinks a set of statements that has no plan. It drops them in batches, and halves a batch that
 * cannot go, so one culprit among many costs a few trials for each doubling of their number.
 */
final class Conflict {
  private final Trials trials;

  /** Known to have no plan. */
  private BitSet proved;

  /** Those without which the rest of {@link #proved} has a plan. */
  private final BitSet needed = new BitSet();

  private Conflict(Trials trials, BitSet all) {
    this.trials = trials;
    this.proved = all;
  }

  /** Shrinks {@code all}, which has no plan, trying first to keep only the suspects, if any. */
  static Conflict within(BitSet all, BitSet suspects, Trials trials) {
    Conflict conflict = new Conflict(trials, all);
    conflict.shrink(suspects, true);
    conflict.shrink(new BitSet(), false);
    return conflict;
  }

  BitSet statements() {
    return proved;
  }

  boolean isMinimal() {
    return without(proved, needed).isEmpty();
  }

  /**
   * If {@code bold}, a batch also goes where the trial is undecided: a set that is too hard to
   * refute may have a part that is easy.
   */
  private void shrink(BitSet suspects, boolean bold) {
    BitSet current = proved;
    BitSet neededNow = (BitSet) needed.clone();
    Deque<BitSet> batches = new ArrayDeque<>();
    split(without(current, neededNow), batches);
    batches.push(suspects.isEmpty() ? suspects : without(current, suspects));
    while (!batches.isEmpty() && !trials.areOver()) {
      BitSet batch = without(batches.pop(), neededNow);
      batch.and(current);
      if (batch.isEmpty()) {
        continue;
      }
      BitSet rest = without(current, batch);
      Trials.TrialResult outcome =
          rest.isEmpty() ? new Trials.TrialResult(Trials.TrialVerdict.PLAN) : trials.run(rest);
      if (outcome.verdict() == Trials.TrialVerdict.NO_PLAN) {
        current = rest;
        proved = rest;
        batches.push(without(rest, outcome.suspects()));
      } else if (outcome.verdict() == Trials.TrialVerdict.UNKNOWN && bold) {
        current = rest;
      } else if (batch.cardinality() > 1) {
        split(batch, batches);
      } else if (outcome.verdict() == Trials.TrialVerdict.PLAN) {
        neededNow.or(batch);
      }
      if (current.equals(proved)) {
        needed.or(neededNow);
      }
    }
  }

  /** The later half is tried first, so constraints go before goals where either could. */
  private static void split(BitSet batch, Deque<BitSet> batches) {
    BitSet first = new BitSet();
    batch.stream().limit(batch.cardinality() / 2).forEach(first::set);
    batches.push(first);
    batches.push(without(batch, first));
  }

  private static BitSet without(BitSet all, BitSet some) {
    BitSet rest = (BitSet) all.clone();
    rest.andNot(some);
    return rest;
  }
}
