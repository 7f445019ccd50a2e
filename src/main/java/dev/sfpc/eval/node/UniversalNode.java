package dev.sfpc.eval.node;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.Truth;
import dev.sfpc.eval.store.ValueTable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** That a formula holds of every member of a range: the count of the exceptions is 0. */
final class UniversalNode extends FormulaNode {
  private final FilteredRange exceptions;

  UniversalNode(FilteredRange exceptions) {
    this.exceptions = exceptions;
  }

  @Override
  public boolean holds(long[] frame) {
    return exceptions.isEmpty(frame);
  }

  @Override
  public boolean isStatic() {
    return exceptions.isStatic();
  }

  @Override
  public long shortfall(long[] frame, boolean wanted) {
    if (holds(frame) == wanted) {
      return 0;
    }
    return wanted ? Math.max(1, ValueTable.integer(exceptions.total(frame))) : 1;
  }

  @Override
  public Truth truth(long[] frame, PartialState known) {
    long[] range = exceptions.range(frame, known);
    if (range == null) {
      return Truth.MAYBE;
    }
    Truth all = Truth.TRUE;
    for (int i = 0; i < range.length && all != Truth.FALSE; i++) {
      all = all.and(exceptions.passes(frame, range[i], known).signed(false));
    }
    return all;
  }

  @Override
  public void addNecessary(
      long[] frame, boolean wanted, PartialState known, Necessities conjuncts) {
    // One bucket says "this host is empty" more briefly than a proposition for every guest.
    long[] range = wanted && capacity(frame, true) == null ? exceptions.range(frame, known) : null;
    if (range == null) {
      conjuncts.add(this, frame, wanted);
      return;
    }
    for (long member : range) {
      exceptions.addNecessaryToFail(frame, member, known, conjuncts);
    }
  }

  @Override
  public @Nullable Capacity capacity(long[] frame, boolean wanted) {
    Bucket bucket = wanted ? exceptions.fixedBucket(frame) : null;
    return bucket == null || !bucket.index().isKeyedByVariable() ? null : new Capacity(bucket, 0);
  }

  @Override
  protected Subgoal flaws(long[] frame, boolean wanted, FlawFinder finder) {
    List<Subgoal> found = new ArrayList<>();
    FilteredRange.Cursor cursor = exceptions.cursor(frame, wanted);
    for (int seen = 0;
        cursor.next()
            && (wanted || !finder.hasEnough(found.size(), seen - found.size(), found.size(), 1));
        seen++) {
      Subgoal toggle =
          wanted
              ? exceptions.flawsToToggle(frame, false, finder)
              : exceptions.toggle(frame, true, finder);
      if (wanted || toggle != Subgoal.Trivial.HOPELESS) {
        found.add(toggle);
      }
    }
    List<Subgoal> ways = new ArrayList<>(2);
    if (!found.isEmpty()) {
      ways.add(wanted ? Subgoal.all(found) : Subgoal.any(found));
    }
    IntArrayList pointers = new IntArrayList();
    exceptions.addPointers(frame, pointers);
    finder.addRedirects(this, frame, wanted, pointers, ways);
    return Subgoal.any(ways);
  }
}
