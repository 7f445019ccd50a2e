package dev.sfpc.check.order;

import dev.sfpc.check.trace.Signal;
import dev.sfpc.workflow.PlannedStep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A partial order on the steps of a plan, which numbers them anew.
 *
 * <p>A step's <em>id</em> is its number in the order, and its <em>origin</em> its index in the
 * plan.
 */
public final class Listing {
  private final Precedence order;
  private final int[] origins;
  private final int[] ids;

  /** Takes over the array, which holds each step of the plan once. */
  public Listing(Precedence order, int[] origins) {
    this.order = order;
    this.origins = origins;
    this.ids = new int[order.size()];
    Arrays.fill(ids, -1);
    for (int id = 0; id < ids.length; id++) {
      if (origins.length != ids.length || ids[origins[id]] >= 0) {
        throw new IllegalArgumentException("the order does not hold each step once");
      }
      ids[origins[id]] = id;
    }
  }

  /** An order that numbers the steps as the plan does. */
  public static Listing asPlanned(Precedence order) {
    return new Listing(order, IntStream.range(0, order.size()).toArray());
  }

  public Precedence order() {
    return order;
  }

  /** Another order, in the same numbering. */
  public Listing with(Precedence other) {
    return new Listing(other, origins);
  }

  public int origin(int id) {
    return origins[id];
  }

  /** What stands for an end of the plan stays as it is. */
  public int id(int origin) {
    return origin == Signal.START || origin == Signal.NEVER ? origin : ids[origin];
  }

  /** The steps of the plan in this order's numbering, each after its predecessors. */
  public List<PlannedStep> arrange(IntFunction<PlannedStep> byOrigin) {
    List<PlannedStep> steps = new ArrayList<>(ids.length);
    for (int id = 0; id < ids.length; id++) {
      int[] earlier = order.predecessors(id);
      Integer[] boxed = new Integer[earlier.length];
      Arrays.setAll(boxed, i -> earlier[i]);
      steps.add(byOrigin.apply(origins[id]).after(List.of(boxed)));
    }
    return Collections.unmodifiableList(steps);
  }
}
