package dev.sfpc.eval.store;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A result that is kept, and computed again whenever something that it read changes. */
public abstract class Observer {
  DependencyGraph.@Nullable Dependency firstRead;
  boolean waiting;

  protected abstract void recompute();

  /** Whether other observers read this one's result, so that it must be settled before them. */
  protected abstract boolean isIntermediate();

  /** Whether it read nothing that can change. */
  public final boolean isConstant() {
    return firstRead == null;
  }

  /**
   * Shows {@code action} what it read, but only what it began to read at or after {@code since}.
   */
  public final void forEachRead(long since, Consumer<Observable> action) {
    for (DependencyGraph.Dependency edge = firstRead; edge != null; edge = edge.nextRead) {
      if (edge.madeIn >= since) {
        action.accept(edge.source);
      }
    }
  }
}
