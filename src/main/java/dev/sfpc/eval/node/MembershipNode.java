package dev.sfpc.eval.node;

import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.Proposition;
import dev.sfpc.eval.store.Truth;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.eval.store.VariableStore;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** That a set has a member. */
final class MembershipNode extends FormulaNode {
  private final VariableStore store;
  private final TermNode group;
  private final TermNode member;

  MembershipNode(VariableStore store, TermNode group, TermNode member) {
    this.store = store;
    this.group = group;
    this.member = member;
  }

  @Override
  public boolean holds(long[] frame) {
    return store.values().has(group.value(frame), member.value(frame));
  }

  @Override
  public boolean isStatic() {
    return group.isStatic() && member.isStatic();
  }

  @Override
  public Truth truth(long[] frame, PartialState known) {
    long set = group.value(frame, known);
    long item = member.value(frame, known);
    if (set == ValueTable.NONE || item == ValueTable.NONE) {
      return Truth.FALSE;
    } else if (set != ValueTable.UNKNOWN && item != ValueTable.UNKNOWN) {
      return Truth.of(store.values().has(set, item));
    }
    Proposition test = proposition(frame, true, known);
    return test == null ? Truth.MAYBE : known.truth(test);
  }

  @Override
  public void addNecessary(
      long[] frame, boolean wanted, PartialState known, Necessities conjuncts) {
    Proposition test = proposition(frame, wanted, known);
    if (test == null) {
      conjuncts.add(this, frame, wanted);
    } else {
      conjuncts.add(test);
    }
  }

  @Override
  protected Subgoal flaws(long[] frame, boolean wanted, FlawFinder finder) {
    List<Subgoal> ways = new ArrayList<>(2);
    int set = group.variable(frame);
    long item = member.value(frame);
    if (set >= 0 && item != ValueTable.NONE) {
      ways.add(finder.reach(store.proposition(set, null, item, wanted)));
    }
    int holder = member.variable(frame);
    if (holder >= 0) {
      ways.add(finder.redirect(holder, this, frame, wanted));
    }
    finder.addRedirects(this, frame, wanted, group, member, ways);
    return Subgoal.any(ways);
  }

  private @Nullable Proposition proposition(long[] frame, boolean wanted, PartialState known) {
    int set = group.variable(frame, known);
    long item = member.value(frame, known);
    return set < 0 || item == ValueTable.UNKNOWN || item == ValueTable.NONE
        ? null
        : store.proposition(set, null, item, wanted);
  }
}
