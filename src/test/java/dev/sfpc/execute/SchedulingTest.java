package dev.sfpc.execute;

import static dev.sfpc.render.Samples.parallel;
import static dev.sfpc.render.Samples.sequence;
import static dev.sfpc.render.Samples.step;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sfpc.execute.ExecutionOptions.InDoubt;
import dev.sfpc.execute.ExecutionOptions.StartMode;
import dev.sfpc.execute.ExecutionReport.Ending;
import dev.sfpc.execute.StepStatus.StepProgress;
import dev.sfpc.workflow.CriticalPath;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SchedulingTest {
  @Test
  void eachStepRunsOnceAfterItsPredecessorsAndWithinTheJobs() {
    Random random = new Random(3);
    List<PlannedStep> steps = new ArrayList<>(List.of(step("a.go")));
    while (steps.size() < 300) {
      steps.add(
          step(
              "a.go",
              random.ints(2, 0, steps.size()).distinct().sorted().boxed().toArray(Integer[]::new)));
    }
    Set<Integer> done = ConcurrentHashMap.newKeySet();
    AtomicInteger running = new AtomicInteger();
    AttemptHandler handler =
        attempt -> {
          assertThat(running.incrementAndGet()).isLessThanOrEqualTo(4);
          assertThat(done.containsAll(attempt.step().step().predecessors())).isTrue();
          Thread.sleep(1);
          assertThat(done.add(attempt.step().index())).isTrue();
          running.decrementAndGet();
        };
    assertThat(run(new StepGraph(true, steps), 4, handler).outcome()).isEqualTo(Ending.DONE);
    assertThat(done).hasSize(300);
  }

  @Test
  void independentStepsRunSideBySide() {
    CyclicBarrier together = new CyclicBarrier(3);
    StepGraph workflow = parallel(step("a.go"), step("b.go"), step("c.go"));
    assertThat(run(workflow, 3, attempt -> together.await(3, TimeUnit.MINUTES)).outcome())
        .isEqualTo(Ending.DONE);
  }

  @Test
  void aSequenceStaysOneWithManyJobs() {
    AtomicInteger next = new AtomicInteger();
    PlannedStep[] steps =
        IntStream.range(0, 10).mapToObj(i -> step("a.go")).toArray(PlannedStep[]::new);
    AttemptHandler handler =
        attempt -> {
          Thread.sleep(10 - attempt.step().index());
          assertThat(next.getAndIncrement()).isEqualTo(attempt.step().index());
        };
    assertThat(run(sequence(steps), 8, handler).outcome()).isEqualTo(Ending.DONE);
  }

  @Test
  void aFailureLetsRunningStepsFinishAndStartsNoOther() {
    CountDownLatch failed = new CountDownLatch(1);
    ExecutionListener listener =
        new ExecutionListener() {
          @Override
          public void ended(StepContext step, StepStatus result, int done, int total) {
            failed.countDown();
          }
        };
    Exception cause = new IllegalStateException("no route");
    AttemptHandler handler =
        attempt -> {
          if (attempt.step().index() == 1) {
            throw cause;
          }
          failed.await();
        };
    StepGraph workflow = parallel(step("a.go"), step("b.go"), step("c.go"), step("d.go", 0));
    ExecutionReport report = Executor.run(workflow, handler, options(2, null), listener);
    assertThat(report.results())
        .extracting(StepStatus::state)
        .containsExactly(
            StepProgress.DONE, StepProgress.FAILED, StepProgress.LEFT, StepProgress.LEFT);
    assertThat(report.results().get(1))
        .isEqualTo(new StepStatus(StepProgress.FAILED, "no route", cause));
  }

  @Test
  void aHandlerThatSwallowsTheInterruptLeavesItsStepInDoubt() {
    AttemptHandler handler =
        attempt -> {
          try {
            new CountDownLatch(1).await();
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        };
    ExecutionOptions options = options(1, Duration.ofMillis(20));
    assertThat(
            Executor.run(sequence(step("a.go")), handler, options, ExecutionListener.SILENT)
                .summary())
        .contains("  in doubt: 0 a.go: timed out after 0.02 s, and its handler then returned");
  }

  @Test
  void aListenerThatThrowsStopsTheRunAfterTheStep() {
    List<Integer> finished = new ArrayList<>();
    ExecutionListener listener =
        new ExecutionListener() {
          @Override
          public void output(StepContext step, List<String> lines) {
            throw new IllegalStateException(lines.get(0));
          }
        };
    AttemptHandler handler =
        attempt -> {
          Files.writeString(attempt.createLog(), "hello");
          finished.add(attempt.step().index());
        };
    StepGraph workflow = sequence(step("a.go"), step("b.go"));
    assertThatThrownBy(() -> Executor.run(workflow, handler, options(1, null), listener))
        .hasMessage("hello");
    assertThat(finished).containsExactly(0);
  }

  private static ExecutionReport run(StepGraph workflow, int jobs, AttemptHandler handler) {
    return Executor.run(workflow, handler, options(jobs, null), ExecutionListener.SILENT);
  }

  private static ExecutionOptions options(int jobs, Duration timeout) {
    return new ExecutionOptions(jobs, timeout, null, StartMode.FRESH, InDoubt.ASK, List.of());
  }

  @Test
  void theLongestChainStartsFirstUnlessThereIsOneJob() {
    StepGraph workflow =
        parallel(
            step("a.go").lasting(2),
            step("b.go").lasting(1),
            step("c.go").lasting(3),
            step("d.go", 1).lasting(5));
    assertThat(starts(workflow, 2)).startsWith(1, 2);
    assertThat(starts(workflow, 1)).containsExactly(0, 1, 2, 3);
  }

  @Test
  void theTimeLeftFollowsThePaceSoFar() {
    StepGraph workflow =
        parallel(
            step("a.go").lasting(2),
            step("b.go").lasting(10),
            step("c.go", 0).lasting(30),
            step("d.go", 0).lasting(30));
    assertThat(secondsLeftAfterTheFirstStep(workflow, 3)).isEqualTo(3 * 30);
    assertThat(secondsLeftAfterTheFirstStep(workflow, 2)).isEqualTo(3 * (8 + 30 + 30) / 2);
  }

  /** Two steps start together, and the first ends after six seconds. */
  private static long secondsLeftAfterTheFirstStep(StepGraph workflow, int jobs) {
    RunProgress progress = new RunProgress(workflow, List.of());
    Forecast forecast = new Forecast(progress, new CriticalPath(workflow), jobs);
    progress.steps().subList(0, 2).forEach(step -> forecast.started(step, 0));
    assertThat(forecast.timeLeft(null, 0)).isEmpty();
    long now = Duration.ofSeconds(6).toNanos();
    progress.set(progress.steps().get(0), StepStatus.DONE);
    forecast.ended(progress.steps().get(0), now);
    return forecast.timeLeft(2, now).orElseThrow().toSeconds();
  }

  private static List<Integer> starts(StepGraph workflow, int jobs) {
    List<Integer> started = new ArrayList<>();
    ExecutionListener listener =
        new ExecutionListener() {
          @Override
          public void started(StepContext step) {
            started.add(step.index());
          }
        };
    Executor.run(workflow, attempt -> {}, options(jobs, null), listener);
    return started;
  }
}
