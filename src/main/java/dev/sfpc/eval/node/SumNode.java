package dev.sfpc.eval.node;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.task.Arithmetic;
import java.util.List;

/** A weighted sum over a range. */
final class SumNode extends TermNode {
  private final FilteredRange members;
  private final TermNode weight;

  SumNode(FilteredRange members, TermNode weight) {
    this.members = members;
    this.weight = weight;
  }

  @Override
  public long value(long[] frame) {
    return members.total(frame);
  }

  @Override
  public long value(long[] frame, PartialState known) {
    Interval bounds = bounds(frame, known);
    return bounds.certain() && bounds.least() == bounds.most()
        ? ValueTable.ofInteger(bounds.least())
        : ValueTable.UNKNOWN;
  }

  @Override
  public boolean isStatic() {
    return members.isStatic() && weight.isStatic();
  }

  @Override
  void addPointers(long[] frame, IntArrayList pointers) {
    members.addPointers(frame, pointers);
  }

  @Override
  void addRaises(
      long[] frame,
      double factor,
      double deficit,
      FlawFinder finder,
      List<Subgoal.Contributor> options) {
    for (boolean inside :
        factor < 0 && members.onlyAdds() ? new boolean[] {true} : new boolean[] {true, false}) {
      double gains = 0;
      int useless = 0;
      int offered = 0;
      FilteredRange.Cursor cursor = members.cursor(frame, inside);
      while (cursor.next()
          && !finder.hasEnough(
              weight instanceof ConstantNode ? offered : offered / 4, useless, gains, deficit)) {
        int before = options.size();
        long code = weight.value(frame);
        double gain =
            ValueTable.isInteger(code)
                ? (inside ? -factor : factor) * (double) ValueTable.integer(code)
                : 0;
        Subgoal toggle =
            gain > 0 ? members.toggle(frame, !inside, finder) : Subgoal.Trivial.HOPELESS;
        if (toggle != Subgoal.Trivial.HOPELESS) {
          options.add(new Subgoal.Contributor(toggle, gain));
          gains += gain;
        }
        if (inside && !weight.isStatic()) {
          weight.addRaises(frame, factor, deficit, finder, options);
        } else if (weight instanceof ConstantNode && gain <= 0) {
          break;
        }
        offered += options.size() - before;
        useless += options.size() == before ? 1 : 0;
      }
    }
  }

  @Override
  Interval bounds(long[] frame, PartialState known) {
    long[] range = members.range(frame, known);
    if (range == null) {
      return Interval.ANY;
    }
    Interval total = Interval.of(0);
    for (int i = 0; i < range.length && total.isBounded(); i++) {
      total = total.combine(Arithmetic.ADD, members.share(frame, range[i], known));
    }
    return total;
  }

  @Override
  boolean addTo(LinearForm form, long[] frame, long factor) {
    return isStatic() ? super.addTo(form, frame, factor) : form.addSum(members, factor);
  }
}
