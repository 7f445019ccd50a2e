package dev.sfpc.eval.store;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Records what each observer read when it last ran, and runs it again when one of those changes. A
 * path through a reference is therefore followed only where it leads now, never for every pair.
 */
public final class DependencyGraph {
  /** One read. It is in the observer's list of reads, and in the source's list of observers. */
  static final class Dependency {
    final Observable source;
    final Observer observer;
    final long madeIn;
    @Nullable Dependency nextRead;
    @Nullable Dependency older;
    @Nullable Dependency newer;

    Dependency(Observable source, Observer observer, long madeIn) {
      this.source = source;
      this.observer = observer;
      this.madeIn = madeIn;
    }
  }

  private final WorkMeter work;
  private final ArrayDeque<Observer> intermediates = new ArrayDeque<>();
  private final ArrayDeque<Observer> results = new ArrayDeque<>();
  private @Nullable Observer running;
  private @Nullable Dependency lastConfirmed;
  private long runs;
  private long totalsRead;

  DependencyGraph(WorkMeter work) {
    this.work = work;
  }

  /** A number greater than that of every read so far; see {@link Observer#forEachRead}. */
  public long now() {
    return runs + 1;
  }

  /** Notes a read by the running observer. Most runs read what the last one did, in order. */
  public void read(Observable source) {
    Observer observer = running;
    if (observer == null || source.lastReadIn == runs) {
      return;
    }
    source.lastReadIn = runs;
    Dependency expected = lastConfirmed == null ? observer.firstRead : lastConfirmed.nextRead;
    if (expected != null && expected.source == source) {
      lastConfirmed = expected;
      return;
    }
    Dependency edge = new Dependency(source, observer, runs);
    edge.nextRead = expected;
    append(observer, edge);
    lastConfirmed = edge;
    edge.older = source.newest;
    if (edge.older != null) {
      edge.older.newer = edge;
    }
    source.newest = edge;
    source.observerCount++;
  }

  /** The same for a total, which unlike a variable is current only after {@link #propagate}. */
  public void readTotal(Observable total) {
    totalsRead++;
    read(total);
  }

  /** How many reads of totals there have been. */
  public long totalsRead() {
    return totalsRead;
  }

  public void changed(Observable source) {
    for (Dependency edge = source.newest; edge != null; edge = edge.older) {
      Observer observer = edge.observer;
      if (!observer.waiting) {
        observer.waiting = true;
        (observer.isIntermediate() ? intermediates : results).addLast(observer);
      }
    }
  }

  /** Brings every observer up to date. */
  public void propagate() {
    while (!intermediates.isEmpty()) {
      run(intermediates.removeFirst());
    }
    while (!results.isEmpty()) {
      run(results.removeFirst());
    }
  }

  public void run(Observer observer) {
    work.spend(1);
    observer.waiting = false;
    running = observer;
    lastConfirmed = null;
    runs++;
    observer.recompute();
    dropUnconfirmedReads(observer);
    running = null;
  }

  /** Stops keeping an observer up to date. */
  public void forget(Observer observer) {
    lastConfirmed = null;
    dropUnconfirmedReads(observer);
  }

  private void dropUnconfirmedReads(Observer observer) {
    Dependency edge = lastConfirmed == null ? observer.firstRead : lastConfirmed.nextRead;
    append(observer, null);
    for (; edge != null; edge = edge.nextRead) {
      if (edge.newer == null) {
        edge.source.newest = edge.older;
      } else {
        edge.newer.older = edge.older;
      }
      if (edge.older != null) {
        edge.older.newer = edge.newer;
      }
      edge.source.observerCount--;
    }
  }

  private void append(Observer observer, @Nullable Dependency edge) {
    if (lastConfirmed == null) {
      observer.firstRead = edge;
    } else {
      lastConfirmed.nextRead = edge;
    }
  }
}
