package dev.sfpc.eval.node;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.eval.store.MemberTable;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.ValueTable;

/** A member of the object that another term gives. */
final class PathNode extends TermNode {
  private final TermNode owner;
  private final MemberTable member;

  PathNode(TermNode owner, MemberTable member) {
    this.owner = owner;
    this.member = member;
  }

  @Override
  public long value(long[] frame) {
    return member.value(owner.value(frame));
  }

  @Override
  public long value(long[] frame, PartialState known) {
    long object = owner.value(frame, known);
    if (object == ValueTable.UNKNOWN) {
      return object;
    }
    int variable = member.variable(object);
    return variable >= 0 ? known.value(variable) : member.value(object);
  }

  @Override
  public boolean isStatic() {
    return !member.isFluent() && owner.isStatic();
  }

  @Override
  public int variable(long[] frame) {
    return member.variable(owner.value(frame));
  }

  @Override
  public int variable(long[] frame, PartialState known) {
    return member.variable(owner.value(frame, known));
  }

  @Override
  void addPointers(long[] frame, IntArrayList pointers) {
    owner.addVariables(frame, pointers);
  }
}
