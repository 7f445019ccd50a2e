package dev.sfpc.check.order;

import dev.sfpc.check.trace.FactSignal;
import dev.sfpc.check.trace.Profile;
import dev.sfpc.check.trace.Signal;
import java.util.ArrayList;
import java.util.List;

/** Something that a partial order must satisfy. The plan that it came from always does. */
public sealed interface Demand {
  void accept(DemandVisitor visitor);

  /** One method for each kind, so that a new kind fails to compile wherever it is not handled. */
  interface DemandVisitor {
    void before(InOrder before);

    void barrier(Barrier barrier);

    void exclusive(Exclusive exclusive);

    void reservoir(Reservoir reservoir);

    void staggered(Staggered staggered);

    void prevail(Prevail prevail);

    void some(Some some);

    void shared(Shared shared);
  }

  /** One step comes before the other in every order. */
  record InOrder(int first, int second) implements Demand {
    @Override
    public void accept(DemandVisitor visitor) {
      visitor.before(this);
    }
  }

  /** The step is ordered with every other, and has the position that it has in the plan. */
  record Barrier(int step) implements Demand {
    @Override
    public void accept(DemandVisitor visitor) {
      visitor.barrier(this);
    }
  }

  /** Every two of the steps are ordered, either way round. */
  record Exclusive(List<Integer> steps) implements Demand {
    @Override
    public void accept(DemandVisitor visitor) {
      visitor.exclusive(this);
    }
  }

  /**
   * A stock of tokens, which the steps of a profile add to and take from, and which no order may
   * overdraw: the slack of a sum or a clause. That is so exactly when each token taken can be
   * matched with one in stock or one given by an earlier step.
   */
  record Reservoir(Profile profile, long stock) implements Demand {
    @Override
    public void accept(DemandVisitor visitor) {
      visitor.reservoir(this);
    }
  }

  /** No order has more of the outages under way than there is room for. */
  record Staggered(Outages outages) implements Demand {
    @Override
    public void accept(DemandVisitor visitor) {
      visitor.staggered(this);
    }
  }

  /** The step lies within one of the stretches in which the fact holds, and does not flip it. */
  record Prevail(FactSignal fact, int step) implements Demand {
    @Override
    public void accept(DemandVisitor visitor) {
      visitor.prevail(this);
    }
  }

  /** At least {@code needed} of the options are met. The first ones are the ones to prefer. */
  record Some(int needed, List<Demand> options) implements Demand {
    private static final Some EMPTY = new Some(0, List.of());

    @Override
    public void accept(DemandVisitor visitor) {
      visitor.some(this);
    }
  }

  /** A demand that many others may include. Walks remember it by identity. */
  record Shared(Demand demand) implements Demand {
    @Override
    public void accept(DemandVisitor visitor) {
      visitor.shared(this);
    }
  }

  static Demand none() {
    return Some.EMPTY;
  }

  /** Asks nothing if the steps are the same, or if either stands for an end of the plan. */
  static Demand before(int first, int second) {
    return first == second || first == Signal.START || second == Signal.NEVER
        ? none()
        : new InOrder(first, second);
  }

  /** The steps, which ascend, keep their order. */
  static Demand chain(int[] steps) {
    List<Demand> links = new ArrayList<>();
    for (int i = 1; i < steps.length; i++) {
      links.add(before(steps[i - 1], steps[i]));
    }
    return all(links);
  }

  static Demand shared(Demand demand) {
    return demand.isNone() ? demand : new Shared(demand);
  }

  static Demand both(Demand first, Demand second) {
    return first.isNone() ? second : second.isNone() ? first : new Some(2, List.of(first, second));
  }

  static Demand either(Demand preferred, Demand other) {
    return preferred.isNone() || other.isNone() ? none() : new Some(1, List.of(preferred, other));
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
    return open.size() == 1 ? open.get(0) : new Some(missing, List.copyOf(open));
  }

  default boolean isNone() {
    return this instanceof Some some && some.needed() == 0;
  }
}
