package dev.sfpc.ground.lifted;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.SizeLimit;
import dev.sfpc.source.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs jobs to a fixed point: a job runs again whenever a cell that it read has grown. Cheap jobs
 * go first, so one that reads many cells waits for a long chain to end and then runs once.
 */
public final class Worklist {
  /** Something that only grows. */
  public static final class WorkItem {
    private int version;
    private @Nullable List<Job> readers;
  }

  /** Work that may be repeated safely. */
  public abstract static class Job {
    private boolean queued;
    private int rank;

    protected abstract void run();
  }

  /** A few steps of work go into each condition or effect that is kept. */
  private static final int WORK_PER_SIZE = 5;

  private final Deadline deadline;
  private final List<Deque<Job>> queuesByRank = new ArrayList<>();
  private final List<WorkItem> reads = new ArrayList<>();
  private final IntArrayList versionsRead = new IntArrayList();
  private @Nullable Span statement;
  private int depth;
  private long work;
  private long nextCheck;

  public Worklist(Deadline deadline) {
    this.deadline = deadline;
  }

  /** Notes that the running job, if there is one, depends on the cell. */
  public void read(WorkItem cell) {
    if (depth > 0) {
      reads.add(cell);
      versionsRead.add(cell.version);
    }
  }

  /** A point in the running job's reads, for {@link #forget}. */
  public int mark() {
    return reads.size();
  }

  /** Drops the reads since the mark, because no growth can change what they showed. */
  public void forget(int mark) {
    for (int i = reads.size() - 1; i >= mark; i--) {
      reads.remove(i);
    }
    versionsRead.elementsCount = mark;
  }

  public void grew(WorkItem cell) {
    cell.version++;
    if (cell.readers != null) {
      cell.readers.forEach(this::enqueue);
      cell.readers = null;
    }
  }

  /** Names the statement that is to blame if the task now grows too large. */
  public void blame(Span at) {
    statement = at;
  }

  /** Refuses the task if this size is past the limit. */
  public void checkSize(long size) {
    SizeLimit.GROUND_SIZE.check(size, statement);
  }

  /** Counts work toward the running job's rank, and watches the deadline and the limit on size. */
  public void spend(long amount) {
    work += amount;
    if (work >= nextCheck) {
      nextCheck = work + 4096;
      checkSize(work / WORK_PER_SIZE);
      deadline.check();
    }
  }

  /** All the work so far, in steps of about equal cost. */
  public long work() {
    return work;
  }

  /** Runs a job now, even from inside another. */
  public void run(Job job) {
    int mark = mark();
    long before = work;
    depth++;
    spend(1);
    job.run();
    depth--;
    job.rank = Long.SIZE - Long.numberOfLeadingZeros((work - before) >> 6);
    for (int i = mark; i < reads.size(); i++) {
      watch(job, reads.get(i), versionsRead.get(i));
    }
    forget(mark);
  }

  /** Runs jobs until none has anything new to read. */
  public void settle() {
    for (int rank = 0; rank < queuesByRank.size(); rank++) {
      Job job = queuesByRank.get(rank).poll();
      if (job != null) {
        job.queued = false;
        run(job);
        rank = -1;
      }
    }
  }

  private void watch(Job job, WorkItem cell, int versionRead) {
    if (cell.version != versionRead) {
      enqueue(job);
      return;
    }
    if (cell.readers == null) {
      cell.readers = new ArrayList<>(2);
    }
    if (cell.readers.isEmpty() || cell.readers.get(cell.readers.size() - 1) != job) {
      cell.readers.add(job);
    }
  }

  private void enqueue(Job job) {
    if (!job.queued) {
      job.queued = true;
      while (queuesByRank.size() <= job.rank) {
        queuesByRank.add(new ArrayDeque<>());
      }
      queuesByRank.get(job.rank).add(job);
    }
  }
}
