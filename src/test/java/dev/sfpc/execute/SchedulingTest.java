package dev.sfpc.execute;

import static dev.sfpc.render.Samples.parallel;
import static dev.sfpc.render.Samples.sequence;
import static dev.sfpc.render.Samples.step;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sfpc.execute.ExecutionOptions.InDoubt;
import dev.sfpc.execute.ExecutionOptions.Start;
import dev.sfpc.execute.ExecutionReport.Outcome;
import dev.sfpc.execute.StepStatus.State;
import dev.sfpc.workflow.Step;
import dev.sfpc.workflow.Workflow;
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
    List<Step> steps = new ArrayList<>(List.of(step("a.go")));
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
    assertThat(run(new Workflow(true, steps), 4, handler).outcome()).isEqualTo(Outcome.DONE);
    assertThat(done).hasSize(300);
  }

  @Test
  void independentStepsRunSideBySide() {
    CyclicBarrier together = new CyclicBarrier(3);
    Workflow workflow = parallel(step("a.go"), step("b.go"), step("c.go"));
    assertThat(run(workflow, 3, attempt -> together.await(3, TimeUnit.MINUTES)).outcome())
        .isEqualTo(Outcome.DONE);
  }

  @Test
  void aSequenceStaysOneWithManyJobs() {
    AtomicInteger next = new AtomicInteger();
    Step[] steps = IntStream.range(0, 10).mapToObj(i -> step("a.go")).toArray(Step[]::new);
    AttemptHandler handler =
        attempt -> {
          Thread.sleep(10 - attempt.step().index());
          assertThat(next.getAndIncrement()).isEqualTo(attempt.step().index());
        };
    assertThat(run(sequence(steps), 8, handler).outcome()).isEqualTo(Outcome.DONE);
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
    Workflow workflow = parallel(step("a.go"), step("b.go"), step("c.go"), step("d.go", 0));
    ExecutionReport report = Executor.run(workflow, handler, options(2, null), listener);
    assertThat(report.results())
        .extracting(StepStatus::state)
        .containsExactly(State.DONE, State.FAILED, State.LEFT, State.LEFT);
    assertThat(report.results().get(1)).isEqualTo(new StepStatus(State.FAILED, "no route", cause));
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
    Workflow workflow = sequence(step("a.go"), step("b.go"));
    assertThatThrownBy(() -> Executor.run(workflow, handler, options(1, null), listener))
        .hasMessage("hello");
    assertThat(finished).containsExactly(0);
  }

  private static ExecutionReport run(Workflow workflow, int jobs, AttemptHandler handler) {
    return Executor.run(workflow, handler, options(jobs, null), ExecutionListener.SILENT);
  }

  private static ExecutionOptions options(int jobs, Duration timeout) {
    return new ExecutionOptions(jobs, timeout, null, Start.FRESH, InDoubt.ASK, List.of());
  }
}
