package dev.sfpc.process;

import java.util.concurrent.CancellationException;

/** Clean-up that is done if the JVM shuts down before its owner has finished. */
public final class ShutdownHook {
  private final Thread thread;

  private ShutdownHook(Thread thread) {
    this.thread = thread;
  }

  /**
   * Registers the clean-up.
   *
   * @throws CancellationException if the JVM is already shutting down
   */
  public static ShutdownHook add(Runnable cleanUp) {
    Thread thread = new Thread(cleanUp, "sfpc-clean-up");
    try {
      Runtime.getRuntime().addShutdownHook(thread);
    } catch (IllegalStateException e) {
      throw new CancellationException("shutting down");
    }
    return new ShutdownHook(thread);
  }

  boolean hasRun() {
    return thread.getState() != Thread.State.NEW;
  }

  public void remove() {
    try {
      Runtime.getRuntime().removeShutdownHook(thread);
    } catch (IllegalStateException e) {
      // The JVM is shutting down, and the hook has started.
    }
  }
}
