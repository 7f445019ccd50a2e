package dev.sfpc.eval.node;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.ValueTable;

/** The object around another. */
final class ParentNode extends TermNode {
  private final ValueTable values;
  private final TermNode child;

  ParentNode(ValueTable values, TermNode child) {
    this.values = values;
    this.child = child;
  }

  @Override
  public long value(long[] frame) {
    return parent(child.value(frame));
  }

  @Override
  public long value(long[] frame, PartialState known) {
    long code = child.value(frame, known);
    return code == ValueTable.UNKNOWN ? code : parent(code);
  }

  @Override
  public boolean isStatic() {
    return child.isStatic();
  }

  @Override
  void addPointers(long[] frame, IntArrayList pointers) {
    child.addVariables(frame, pointers);
  }

  private long parent(long code) {
    int object = values.object(code);
    String parent = object < 0 ? null : values.entity(object).parent();
    return parent == null ? ValueTable.NONE : values.ofPath(parent);
  }
}
