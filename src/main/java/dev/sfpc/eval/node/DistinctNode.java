package dev.sfpc.eval.node;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongLongHashMap;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.Truth;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.eval.store.VariableStore;
import dev.sfpc.task.Comparison;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** That the members of a range that pass a filter have different keys. */
final class DistinctNode extends FormulaNode {
  private final VariableStore store;
  private final FilteredRange members;
  private final TermNode key;

  /** The same members by key, where the formula has no free name and the range is large. */
  private final @Nullable AggregateIndex byKey;

  DistinctNode(
      VariableStore store, FilteredRange members, TermNode key, @Nullable AggregateIndex byKey) {
    this.store = store;
    this.members = members;
    this.key = key;
    this.byKey = byKey;
  }

  @Override
  public boolean holds(long[] frame) {
    return shortfall(frame, true) == 0;
  }

  @Override
  public boolean isStatic() {
    return members.isStatic() && key.isStatic();
  }

  @Override
  public long shortfall(long[] frame, boolean wanted) {
    long clashes;
    if (byKey != null) {
      clashes = byKey.clashes();
    } else {
      clashes = members.leadsNowhere(frame) ? 1 : clashes(frame).size();
    }
    return wanted ? clashes : clashes == 0 ? 1 : 0;
  }

  @Override
  public Truth truth(long[] frame, PartialState known) {
    long[] range = members.range(frame, known);
    LongHashSet seen = new LongHashSet();
    for (int i = 0; range != null && i < range.length; i++) {
      long value =
          members.passes(frame, range[i], known) == Truth.TRUE
              ? key.value(frame, known)
              : ValueTable.UNKNOWN;
      if (value != ValueTable.UNKNOWN && !seen.add(value)) {
        return Truth.FALSE;
      }
    }
    return Truth.MAYBE;
  }

  @Override
  protected Subgoal flaws(long[] frame, boolean wanted, FlawFinder finder) {
    List<Subgoal> found = new ArrayList<>();
    for (long[] pair : wanted ? clashes(frame) : List.<long[]>of()) {
      List<Subgoal> ways = new ArrayList<>();
      for (long member : pair) {
        members.bind(frame, member);
        ways.add(members.toggle(frame, false, finder));
        IntArrayList variables = new IntArrayList();
        key.addVariables(frame, variables);
        for (int variable : variables.toArray()) {
          ways.add(
              finder.reach(
                  store.proposition(variable, Comparison.EQUAL, store.read(variable), false)));
        }
      }
      found.add(Subgoal.any(ways));
    }
    return found.isEmpty() ? Subgoal.Trivial.HOPELESS : Subgoal.all(found);
  }

  /** Pairs of members that do not differ. A key without a value differs from none. */
  private List<long[]> clashes(long[] frame) {
    if (byKey != null && !byKey.hasMemberWithoutKey()) {
      return byKey.pairsThatShareKeys();
    }
    List<long[]> pairs = new ArrayList<>();
    LongLongHashMap firstWith = new LongLongHashMap();
    int count = 0;
    for (FilteredRange.Cursor cursor = members.cursor(frame, true); cursor.next(); count++) {
      long value = key.value(frame);
      if (!firstWith.putIfAbsent(value, cursor.member())) {
        pairs.add(new long[] {firstWith.get(value), cursor.member()});
      }
    }
    if (count > 1 && firstWith.containsKey(ValueTable.NONE)) {
      pairs.add(new long[] {firstWith.get(ValueTable.NONE)});
    }
    return pairs;
  }
}
