package dev.sfpc.workflow.order;

import dev.sfpc.workflow.trace.Signal;
import java.util.ArrayList;
import java.util.List;

/** Something that a partial order must satisfy. The plan that it came from always does. */
public sealed interface Demand
    permits Demand.Before, Demand.Barrier, Demand.Some, Demand.Shared, Pool {
  /** One step comes before the other in every order. */
  record Before(int first, int second) implements Demand {}

  /** The step is ordered with every other, so that its position is the same in every order. */
  record Barrier(int step) implements Demand {}

  /** At least {@code needed} of the options are met. The first ones are the ones to prefer. */
  record Some(int needed, List<Demand> options) implements Demand {
    private static final Some EMPTY = new Some(0, List.of());
  }

  /** A demand that many others may include. Walks remember it by identity. */
  record Shared(Demand demand) implements Demand {}

  static Demand none() {
    return Some.EMPTY;
  }

  /** Asks nothing if the steps are the same, or if either stands for an end of the plan. */
  static Demand before(int first, int second) {
    return first == second || first == Signal.START || second == Signal.NEVER
        ? none()
        : new Before(first, second);
  }

  static Demand all(List<Demand> demands) {
    return some(demands.size(), demands);
  }

  static Demand some(int needed, List<Demand> options) {
    List<Demand> open = new ArrayList<>(options.size());
    for (Demand option : options) {
      if (!option.isNone()) {
        open.add(option);
      }
    }
    int missing = needed - (options.size() - open.size());
    if (missing <= 0) {
      return none();
    }
    return open.size() == 1 ? open.get(0) : new Some(missing, open);
  }

  default boolean isNone() {
    return this instanceof Some some && some.needed() == 0;
  }
}
