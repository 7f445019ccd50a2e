package dev.sfpc.pipeline;

import dev.sfpc.limits.Progress;
import java.time.Duration;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** Runs stages under a clock, and hears of them. */
public interface Stages extends Progress {
  void started(String stage);

  void finished(String stage, Duration time, Map<String, Long> sizes);

  void note(String text);

  default <T> T run(String stage, Supplier<T> work) {
    return run(stage, work, result -> Map.of());
  }

  default <T> T run(String stage, Supplier<T> work, Function<T, Map<String, Long>> measure) {
    started(stage);
    long start = System.nanoTime();
    Map<String, Long> sizes = Map.of();
    try {
      T result = work.get();
      sizes = measure.apply(result);
      return result;
    } finally {
      finished(stage, Duration.ofNanos(System.nanoTime() - start), sizes);
    }
  }
}
