package dev.sfpc.workflow.order;

import com.carrotsearch.hppc.IntArrayDeque;
import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.limits.Deadline;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Sequences the steps anew, each as soon as it can run. Lanes can only pass tokens forward along a
 * sequence, and the one that a search found may hold them far longer than it needs to.
 */
final class EagerOrder {
  /** How often a step may be tried, on average, before the attempt is given up. */
  private static final int TRIES_PER_STEP = 200;

  private final Precedence fixed;
  private final Ledger ledger;
  private final int[] awaited;
  private final int[] balances;
  private final int[] giversLeft;
  private final IntArrayDeque[] waiting;
  private final IntArrayList sequence = new IntArrayList();

  /** Steps to try, and as complements, the pools that have gained tokens. */
  private final IntArrayDeque agenda = new IntArrayDeque();

  private long triesLeft;

  private EagerOrder(Precedence fixed, Ledger ledger) {
    this.fixed = fixed;
    this.ledger = ledger;
    awaited = new int[fixed.size()];
    Arrays.setAll(awaited, step -> fixed.predecessors(step).length);
    balances = ledger.stocks();
    giversLeft = new int[balances.length];
    waiting = new IntArrayDeque[balances.length];
    Arrays.setAll(waiting, pool -> new IntArrayDeque());
    triesLeft = (long) TRIES_PER_STEP * fixed.size();
  }

  /** A sequence that keeps the order and the pools, or null if steps came to block each other. */
  static int @Nullable [] find(Precedence fixed, Ledger ledger, Deadline deadline) {
    EagerOrder eager = new EagerOrder(fixed, ledger);
    eager.begin();
    while (!eager.agenda.isEmpty() && eager.triesLeft > 0) {
      deadline.check();
      eager.advance();
    }
    return eager.sequence.size() == fixed.size() ? eager.sequence.toArray() : null;
  }

  private void begin() {
    for (int index = 0; index < balances.length; index++) {
      Pool pool = ledger.pools().get(index);
      for (int i = 0; i < pool.size(); i++) {
        giversLeft[index] += pool.gain(i) > 0 ? 1 : 0;
      }
      for (int keeper : keepers(index)) {
        awaited[keeper]++;
      }
    }
    for (int step = 0; step < awaited.length; step++) {
      if (awaited[step] == 0) {
        agenda.addLast(step);
      }
    }
  }

  private void advance() {
    int item = agenda.removeFirst();
    if (item >= 0) {
      attempt(item);
      return;
    }
    int pool = ~item;
    for (int left = waiting[pool].size(); left > 0 && balances[pool] > 0; left--) {
      attempt(waiting[pool].removeFirst());
    }
  }

  private void attempt(int step) {
    triesLeft--;
    for (Ledger.Entry entry : ledger.entries(step)) {
      if (balances[entry.pool()] + entry.gain() < 0) {
        waiting[entry.pool()].addLast(step);
        return;
      }
    }
    sequence.add(step);
    release(fixed.successors(step));
    for (Ledger.Entry entry : ledger.entries(step)) {
      balances[entry.pool()] += entry.gain();
      if (entry.gain() > 0) {
        agenda.addLast(~entry.pool());
        if (--giversLeft[entry.pool()] == 0) {
          release(keepers(entry.pool()));
        }
      }
    }
  }

  private void release(int[] steps) {
    for (int step : steps) {
      if (--awaited[step] == 0) {
        agenda.addLast(step);
      }
    }
  }

  /** The takers after a pool's last giver. They keep their tokens, so they wait for all givers. */
  private int[] keepers(int index) {
    Pool pool = ledger.pools().get(index);
    IntArrayList keepers = new IntArrayList();
    for (int i = pool.size() - 1; pool.gain(i) < 0; i--) {
      keepers.add(pool.step(i));
    }
    return keepers.toArray();
  }
}
