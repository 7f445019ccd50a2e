package dev.sfpc.execute;

import dev.sfpc.limits.Seconds;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The attempts that are under way. Their output is passed on by the thread that waits for them, and
 * their time is kept by another, so that a listener that blocks delays no timeout.
 */
final class RunningAttempts implements AutoCloseable {
  private static final long TICK_NANOS = Duration.ofMillis(20).toNanos();

  private final AttemptHandler handler;
  private final @Nullable Duration timeout;
  private final BiConsumer<StepContext, List<String>> output;
  private final Map<StepAttempt, @Nullable Future<?>> alarms = new LinkedHashMap<>();
  private final Map<StepAttempt, LogReader> readers = new HashMap<>();
  private final BlockingQueue<StepAttempt> ended = new LinkedBlockingQueue<>();
  private final ScheduledThreadPoolExecutor clock = new ScheduledThreadPoolExecutor(1);
  private final Set<StepAttempt> timedOut = ConcurrentHashMap.newKeySet();
  private long lastTick = System.nanoTime();
  private boolean behind;

  RunningAttempts(
      AttemptHandler handler,
      @Nullable Duration timeout,
      BiConsumer<StepContext, List<String>> output) {
    this.handler = handler;
    this.timeout = timeout;
    this.output = output;
    clock.setRemoveOnCancelPolicy(true);
  }

  int size() {
    return alarms.size();
  }

  boolean hasEnded() {
    return !ended.isEmpty();
  }

  /** Whether one has ended, or is being ended, and has yet to be looked at. */
  boolean hasNews() {
    return !ended.isEmpty() || !timedOut.isEmpty();
  }

  void start(StepAttempt attempt) {
    attempt.start(handler, ended::add);
    Duration allowed = timeout;
    alarms.put(
        attempt,
        allowed == null
            ? null
            : clock.schedule(
                () -> expire(attempt, allowed),
                TimeUnit.NANOSECONDS.convert(allowed),
                TimeUnit.NANOSECONDS));
  }

  void stopAll(String reason) {
    alarms.keySet().forEach(attempt -> attempt.stop(reason));
  }

  /** Waits a moment for one to end, or to be given up, and returns it. */
  @Nullable StepAttempt next() throws InterruptedException {
    StepAttempt attempt = behind || System.nanoTime() - lastTick >= TICK_NANOS ? tick() : null;
    if (attempt == null) {
      attempt = ended.poll(behind ? 0 : TICK_NANOS, TimeUnit.NANOSECONDS);
    }
    // One that was given up may have ended after all.
    if (attempt == null || !alarms.containsKey(attempt)) {
      return null;
    }
    Future<?> alarm = alarms.remove(attempt);
    if (alarm != null) {
      alarm.cancel(false);
    }
    synchronized (timedOut) {
      timedOut.remove(attempt);
    }
    return attempt;
  }

  /** Passes on the last of what an attempt that has ended printed. */
  void drain(StepAttempt attempt) {
    LogReader reader = readerOf(attempt);
    if (reader != null) {
      reader.readRest();
    }
    readers.remove(attempt);
    attempt.removeTemporaryLog();
  }

  @Override
  public void close() {
    clock.shutdownNow();
  }

  private void expire(StepAttempt attempt, Duration allowed) {
    synchronized (timedOut) {
      if (attempt.stop("timed out after " + Seconds.of(allowed))) {
        timedOut.add(attempt);
      }
    }
  }

  private @Nullable StepAttempt tick() {
    lastTick = System.nanoTime();
    behind = false;
    for (StepAttempt attempt : alarms.keySet()) {
      LogReader reader = readerOf(attempt);
      behind |= reader != null && reader.readSome();
      if (attempt.isOverdue()) {
        return attempt;
      }
    }
    return null;
  }

  private @Nullable LogReader readerOf(StepAttempt attempt) {
    Path log = attempt.log();
    return log == null
        ? null
        : readers.computeIfAbsent(
            attempt, key -> new LogReader(log, lines -> output.accept(attempt.step(), lines)));
  }
}
