package dev.sfpc.eval.store;

import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Something that changes with the state: a variable, or a total. */
public class Observable {
  DependencyGraph.@Nullable Dependency newest;
  int observerCount;
  long lastReadIn;

  public final int observerCount() {
    return observerCount;
  }

  /** The variable that this is, or -1. */
  public int variable() {
    return -1;
  }

  /** Shows {@code action} the observers, up to {@code most} of them. */
  public final void forEachObserver(int most, Consumer<Observer> action) {
    int left = most;
    for (DependencyGraph.Dependency edge = newest; edge != null && left-- > 0; edge = edge.older) {
      action.accept(edge.observer);
    }
  }

  /** Whether one of the first {@code most} observers passes a test. */
  public final boolean anyObserver(int most, Predicate<Observer> test) {
    int left = most;
    for (DependencyGraph.Dependency edge = newest; edge != null && left-- > 0; edge = edge.older) {
      if (test.test(edge.observer)) {
        return true;
      }
    }
    return false;
  }
}
