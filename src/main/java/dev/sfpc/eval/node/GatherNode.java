package dev.sfpc.eval.node;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.ValueTable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A set or vector of terms. */
final class GatherNode extends TermNode {
  private final ValueTable values;
  private final List<TermNode> items;
  private final boolean ordered;

  GatherNode(ValueTable values, List<TermNode> items, boolean ordered) {
    this.values = values;
    this.items = items;
    this.ordered = ordered;
  }

  @Override
  public long value(long[] frame) {
    return gather(frame, null);
  }

  @Override
  public long value(long[] frame, PartialState known) {
    return gather(frame, known);
  }

  @Override
  public boolean isStatic() {
    for (TermNode item : items) {
      if (!item.isStatic()) {
        return false;
      }
    }
    return true;
  }

  @Override
  void addPointers(long[] frame, IntArrayList pointers) {
    for (TermNode item : items) {
      item.addVariables(frame, pointers);
    }
  }

  private long gather(long[] frame, @Nullable PartialState known) {
    long[] codes = new long[items.size()];
    for (int i = 0; i < codes.length; i++) {
      codes[i] = known == null ? items.get(i).value(frame) : items.get(i).value(frame, known);
      if (codes[i] == ValueTable.NONE || codes[i] == ValueTable.UNKNOWN) {
        return codes[i];
      }
    }
    return values.ofGroup(codes, ordered);
  }
}
