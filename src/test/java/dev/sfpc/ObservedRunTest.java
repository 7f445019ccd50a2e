package dev.sfpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ObservedRunTest {
  private static final Duration BRIEF = Duration.ofMillis(300);

  private final Farm farm = new Farm();
  private final Task task = farm.load(false);
  private final Workflow plan = Farm.plan(task, false);

  @Test
  void eachStepAsksForItsOwnVariablesAndTheEndForAll() {
    RunResult result = observed(farm).run(plan);
    assertThat(result.summary()).isEqualTo("Done: 15 steps.");
    farm.assertUpgraded();
    assertThat(farm.questions).last().isEqualTo(List.of());
    assertThat(farm.questions)
        .filteredOn(asked -> !asked.isEmpty())
        .hasSizeGreaterThan(10)
        .allMatch(asked -> asked.size() < 5);
  }

  @Test
  void aStepThatChangesNothingFailsWithWhatWasExpectedAndSeen() {
    RunResult result = observed(step -> {}).withStepTimeout(BRIEF).run(plan);
    assertThat(result.status()).isEqualTo(RunResult.Status.FAILED);
    assertThat(result.summary())
        .contains("0 of 15 steps done", ".pooled: expected false, saw true");
  }

  @Test
  void effectsThatAreLateAreAwaited() {
    List<Step> pending = new CopyOnWriteArrayList<>();
    StateObserver late =
        variables -> {
          Input before = farm.observe(variables);
          pending.forEach(farm::run);
          pending.clear();
          return before;
        };
    StepHandler handler =
        step -> {
          if (step.index() == 2) {
            pending.add(step);
          } else {
            farm.run(step);
          }
        };
    assertThat(Runner.of(handler).withObserver(task, late).run(plan).status())
        .isEqualTo(RunResult.Status.DONE);
    farm.assertUpgraded();
  }

  @Test
  void aRetryDoesNotRepeatAStepWhoseEffectsHaveShownMeanwhile() {
    List<Step> calls = new CopyOnWriteArrayList<>();
    Monitor catchingUp =
        new Monitor() {
          @Override
          public void stepEnded(StepResult result) {
            if (result.state() == StepResult.State.FAILED) {
              farm.run(result.step());
            }
          }
        };
    StepHandler handler =
        step -> {
          calls.add(step);
          if (step.index() != 2) {
            farm.run(step);
          }
        };
    RunResult result =
        observed(handler)
            .withStepTimeout(Duration.ofSeconds(1))
            .withRetries(1)
            .withMonitor(catchingUp)
            .run(plan);
    assertThat(result.summary()).isEqualTo("Done: 15 steps.");
    assertThat(calls).hasSize(15);
  }

  @Test
  void aChangeThatBreaksNothingIsNoDrift() {
    RunResult result = observed(after(3, () -> farm.values.put("a.load", 7L))).run(plan);
    assertThat(result.status()).isEqualTo(RunResult.Status.DONE);
  }

  @Test
  void driftStopsTheRunAndSaysWhatDiffers() {
    RunResult result = seeingAll(task, after(3, farm::crash)).run(plan);
    assertThat(result.drifted()).isTrue();
    assertThat(result.summary())
        .contains(".running: expected true, saw false", "3 of 15 steps done", "--replan");
    assertThat(farm.log).hasSize(3);
  }

  @Test
  void theGoalIsCheckedAgainstAWholeObservation() {
    String first = plan.steps().get(0).name().substring(0, 1);
    RunResult result = observed(after(15, () -> farm.values.put(first + ".version", 1L))).run(plan);
    assertThat(result.drifted()).isTrue();
    assertThat(result.summary()).contains(first + ".version: expected 2, saw 1");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aNewPlanMendsFirstAndFinishes(boolean parallel) {
    Task repairing = farm.load(true);
    List<String> crashed = new ArrayList<>();
    RunResult result =
        seeingAll(repairing, after(1, () -> crashed.add(farm.crash())))
            .withJobs(3)
            .withReplanning(1, PlanOptions.defaults())
            .run(Farm.plan(repairing, parallel));
    assertThat(result.summary()).endsWith("with 1 new plan.");
    assertThat(result.workflow().isParallel()).isEqualTo(parallel);
    assertThat(farm.log.get(1)).isEqualTo(crashed.get(0) + ".start");
    farm.assertUpgraded();
  }

  @Test
  void withoutRepairABrokenConstraintHasNoNewPlan() {
    RunResult result =
        seeingAll(task, after(3, farm::crash)).withReplanning(1, PlanOptions.defaults()).run(plan);
    assertThat(result.drifted()).isTrue();
    assertThat(result.summary()).contains("Planning again failed: no plan", "--repair");
  }

  @Test
  void newPlansAreLimitedAndEachIsApproved() {
    List<Workflow> shown = new ArrayList<>();
    StepHandler crashing =
        step -> {
          farm.run(step);
          if (step.name().endsWith("upgrade")) {
            farm.crash();
          }
        };
    Runner runner = seeingAll(farm.load(true), crashing).withReplanning(1, PlanOptions.defaults());
    RunResult result = runner.withApproval(shown::add).run(plan);
    assertThat(result.summary()).contains("all the new plans that --replan allows");
    assertThat(shown).hasSize(2).first().isSameAs(plan);
    assertThat(result.newPlans()).isOne();
  }

  @Test
  void aPlanThatIsDeclinedDoesNotRun() {
    assertThat(observed(farm).withApproval(workflow -> false).run(plan).declined()).isTrue();
    assertThat(farm.log).isEmpty();
    RunResult result =
        seeingAll(farm.load(true), after(3, farm::crash))
            .withReplanning(1, PlanOptions.defaults())
            .withApproval(plan::equals)
            .run(plan);
    assertThat(result.summary()).contains("The new plan was declined.");
    assertThat(farm.log).hasSize(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"throw", "", "<html>", "{\"a.running\": 3}", "{\"d.running\": true}"})
  void anObserverThatFailsLeavesARunThatResumes(String rubbish, @TempDir Path folder) {
    StateObserver failing =
        variables -> {
          if (farm.log.size() < 2) {
            return farm.observe(variables);
          } else if (rubbish.equals("throw")) {
            throw new IOException("no route");
          }
          return Input.text("state", rubbish);
        };
    Path journal = folder.resolve("journal");
    RunResult result =
        Runner.of(farm)
            .withObserver(task, failing)
            .withJournal(journal, Runner.Start.FRESH)
            .run(plan);
    assertThat(result.status()).isEqualTo(RunResult.Status.FAILED);
    assertThat(result.summary()).contains("1 of 15 steps done, 0 failed, 1 in doubt");
    assertThatThrownBy(() -> Runner.of(farm).withJournal(journal, Runner.Start.RESUME).run(plan))
        .hasMessageContaining("cannot go on blind");
    assertThat(observed(farm).withJournal(journal, Runner.Start.RESUME).run(plan).status())
        .isEqualTo(RunResult.Status.DONE);
    assertThat(farm.log).hasSize(15);
  }

  @Test
  void aFailedStepIsTriedAgainAsOftenAsAllowed() {
    AtomicInteger failures = new AtomicInteger(2);
    StepHandler flaky =
        step -> {
          if (step.index() == 1 && failures.getAndDecrement() > 0) {
            throw new IOException("busy");
          }
        };
    assertThat(Runner.of(flaky).withRetries(1).run(plan).summary())
        .contains("1 of 15 steps done, 1 failed", "busy");
    failures.set(1);
    assertThat(Runner.of(flaky).withRetries(1).run(plan).summary()).isEqualTo("Done: 15 steps.");
  }

  /** A kill leaves some beginning of the journal, and the system as it was at that length. */
  @Test
  void aKillAtAnyWriteLosesNoStepAndRepeatsNone(@TempDir Path folder) throws IOException {
    Path journal = folder.resolve("journal");
    NavigableMap<Long, Farm> changes = new TreeMap<>(Map.of(-1L, farm.copy()));
    StepHandler recording =
        step -> {
          after(3, farm::crash).run(step);
          changes.put(Files.size(journal), farm.copy());
        };
    RunResult whole =
        seeingAll(farm.load(true), recording)
            .withReplanning(1, PlanOptions.defaults())
            .withJournal(journal, Runner.Start.FRESH)
            .run(plan);
    assertThat(whole.newPlans()).isOne();

    String text = Files.readString(journal);
    assertThat(text).contains("\"event\":\"observed\"", "\"event\":\"plan\"");
    for (int end = text.indexOf('\n', text.indexOf('\n') + 1) + 1;
        end > 0;
        end = text.indexOf('\n', end) + 1) {
      Farm before = changes.lowerEntry((long) end).getValue();
      Farm after = changes.floorEntry((long) end).getValue();
      resume(folder, text.substring(0, end), before.copy());
      resume(folder, text.substring(0, Math.min(end + 20, text.length())), after.copy());
    }
  }

  private void resume(Path folder, String text, Farm left) throws IOException {
    boolean crashed = left.log.size() >= 3;
    Path journal = Files.writeString(folder.resolve("killed"), text);
    RunResult result =
        Runner.of(left)
            .withObserver(left.load(true), left)
            .withReplanning(1, PlanOptions.defaults())
            .withJournal(journal, Runner.Start.RESUME)
            .run(plan);
    assertThat(result.status()).as("%s%n%s", text, result).isEqualTo(RunResult.Status.DONE);
    left.assertUpgraded();
    // A kill before the third step spares the server that crashes after it.
    assertThat(left.log)
        .as(text)
        .isEqualTo(crashed ? farm.log : plan.steps().stream().map(Step::name).toList());
  }

  private Runner observed(StepHandler handler) {
    return Runner.of(handler).withObserver(task, farm);
  }

  private Runner seeingAll(Task watched, StepHandler handler) {
    return Runner.of(handler).withObserver(watched, variables -> farm.observe(List.of()));
  }

  private StepHandler after(int steps, Runnable event) {
    return step -> {
      synchronized (farm) {
        farm.run(step);
        if (farm.log.size() == steps) {
          event.run();
        }
      }
    };
  }
}
