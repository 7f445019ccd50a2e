package dev.sfpc.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.check.trace.Trace;
import dev.sfpc.interpret.Evaluator;
import dev.sfpc.interpret.Interpreter;
import dev.sfpc.interpret.Run;
import dev.sfpc.interpret.WorldState;
import dev.sfpc.limits.Deadline;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.testing.Exhaustive;
import dev.sfpc.testing.RandomTasks;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** Compares replay, the parallelizer and the validator with the reference interpreter. */
@PropertyDefaults(tries = 60)
@StatisticsReport(onFailureOnly = true)
class WorkflowPropertiesTest {
  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  @Property(seed = "1")
  void signalsAgreeWithTheInterpreterAtEveryTime(@ForAll("seeds") long seed) {
    Random random = new Random(seed);
    PlanningTask task = task(random, random.nextInt(4) == 0 ? 18 : 4).withRepair(false);
    List<Call> calls =
        Plan.walk(task.withRequirements(List.of(), List.of(), List.of()), random, 16).calls();
    Trace trace = new Trace(task, calls, Deadline.never());
    List<Trace.Check> checks = new ArrayList<>(trace.invariants());
    checks.addAll(trace.conditions());
    Interpreter interpreter = new Interpreter(task);
    List<WorldState> states = new ArrayList<>(List.of(interpreter.initial()));
    calls.forEach(call -> states.add(interpreter.successor(states.get(states.size() - 1), call)));

    for (Trace.Check check : checks) {
      for (int time = 0; time < states.size(); time++) {
        boolean truth =
            new Evaluator(task, states.get(time)::get).holds(check.formula(), check.scope());
        assertThat(check.signal().holdsAt(time)).isEqualTo(truth);
        assertThat(check.signal().firstTime(truth, check.signal().lastFlip(time) + 1))
            .isEqualTo(check.signal().lastFlip(time) + 1);
        assertThat(check.signal().firstTime(!truth, 0) > time)
            .isEqualTo(check.signal().lastFlip(time) < 0);
      }
    }
  }

  @Property(seed = "2")
  void replayFindsTheSameFirstFaultAsTheInterpreter(@ForAll("seeds") long seed) {
    Random random = new Random(seed);
    PlanningTask source = task(random, 4);
    Plan plan = Plan.walk(source, random, 12);
    List<Call> calls = new ArrayList<>(plan.calls());
    for (int round = 0; round < 4 && !calls.isEmpty(); round++) {
      PlanningTask task = round == 1 ? source : plan.task();
      Verdict verdict = Replay.run(task, calls, Deadline.never());

      assertThat(verdict instanceof Verdict.Accepted).isEqualTo(Exhaustive.isPlan(task, calls));
      if (verdict instanceof Verdict.Rejected fault) {
        assertThat(fault.step()).isEqualTo(firstFailingStep(task, calls));
      }
      Statistics.collect(verdict.getClass());
      if (round > 0) {
        Collections.swap(calls, random.nextInt(calls.size()), random.nextInt(calls.size()));
      }
    }
    expectOften(Verdict.Accepted.class, Verdict.Rejected.class);
  }

  @Property(seed = "3")
  void everyOrderOfAParallelWorkflowIsAPlan(@ForAll("seeds") long seed) {
    Random random = new Random(seed);
    Plan plan = Plan.walk(task(random, 3 + random.nextInt(3)), random, 13);
    StepGraph workflow = plan.parallel();

    assertThat(Orders.calls(plan.task(), workflow))
        .containsExactlyInAnyOrderElementsOf(plan.calls());
    assertThat(Orders.allAsStated(plan.task(), workflow)).isTrue();
    assertThat(Orders.isProved(plan.task(), Orders.relisted(workflow, random))).isTrue();
    List<BitSet> ancestors = Orders.ancestors(workflow);
    for (PlannedStep step : workflow.steps()) {
      for (int earlier : step.predecessors()) {
        assertThat(step.predecessors()).noneMatch(other -> ancestors.get(other).get(earlier));
      }
    }
    Statistics.collect(Orders.depth(workflow) < plan.calls().size());
    expectOften(true);
  }

  @Property(seed = "4", tries = 6)
  void longPlansAreProvedHoweverTheyAreListed(@ForAll("seeds") long seed) {
    Random random = new Random(seed);
    Plan plan = Plan.walk(RandomFleets.task(random, random.nextBoolean() ? 3 : 18), random, 100);
    StepGraph workflow = plan.parallel();

    for (int round = 0; round < 3; round++) {
      StepGraph relisted = Orders.relisted(workflow, random);
      assertThat(Replay.run(plan.task(), Orders.calls(plan.task(), relisted), Deadline.never()))
          .isInstanceOf(Verdict.Accepted.class);
      assertThat(Orders.isProved(plan.task(), relisted)).isTrue();
    }
  }

  @Property(seed = "5")
  void theValidatorAgreesWithTryingAllOrders(@ForAll("seeds") long seed) {
    Random random = new Random(seed);
    Plan plan = Plan.walk(task(random, 3 + random.nextInt(3)), random, 10);
    StepGraph whole = plan.parallel();

    for (double chance : new double[] {0.1, 0.2, 0.4}) {
      StepGraph workflow = Orders.relisted(Orders.loosened(whole, random, chance), random);
      Verdict verdict = Validator.validate(plan.task(), workflow, Deadline.never());
      assertThat(verdict)
          .isInstanceOf(
              Orders.allSafe(plan.task(), workflow)
                  ? Verdict.Accepted.class
                  : Verdict.Rejected.class);
      Statistics.collect(verdict.getClass());
    }
    expectOften(Verdict.Accepted.class, Verdict.Rejected.class);
  }

  private static PlanningTask task(Random random, int nodes) {
    return nodes < 6 && random.nextInt(3) == 0
        ? RandomTasks.sample(random.nextInt(Integer.MAX_VALUE)).task()
        : RandomFleets.task(random, nodes);
  }

  private static int firstFailingStep(PlanningTask task, List<Call> calls) {
    Run run = Run.start(new Interpreter(task));
    for (int step = 0; run != null && step < calls.size(); step++) {
      run = run.after(calls.get(step));
      if (run == null) {
        return step;
      }
    }
    return Verdict.Rejected.NO_STEP;
  }

  private static void expectOften(Object... outcomes) {
    Statistics.coverage(
        checker -> {
          for (Object outcome : outcomes) {
            checker.check(outcome).percentage(share -> share > 15);
          }
        });
  }

  @Property(seed = "6")
  void racksThatTakeTurnsAreSafeInEveryOrder(@ForAll("seeds") long seed) {
    Random random = new Random(seed);
    Plan plan = Plan.walk(RandomFleets.racks(random), random, 12);
    StepGraph workflow = plan.parallel();
    assertThat(Orders.allAsStated(plan.task(), workflow)).isTrue();
    assertThat(Orders.isProved(plan.task(), Orders.relisted(workflow, random))).isTrue();
    StepGraph loose = Orders.relisted(Orders.loosened(workflow, random, 0.15), random);
    boolean isSafe = Orders.allSafe(plan.task(), loose);
    assertThat(isSafe || !Orders.isProved(plan.task(), loose)).isTrue();
    Statistics.collect(isSafe);
    expectOften(true, false);
  }

  @Property(seed = "7")
  void stepsThatSetOneFlagAreSafeInEveryOrder(@ForAll("seeds") long seed) {
    Random random = new Random(seed);
    Plan plan = Plan.walk(RandomFleets.flags(random), random, 10);
    StepGraph workflow = plan.parallel();
    assertThat(Orders.allAsStated(plan.task(), workflow)).isTrue();
    assertThat(Orders.isProved(plan.task(), Orders.relisted(workflow, random))).isTrue();
  }
}
