package dev.sfpc.translators.lifted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sfpc.interpret.Interpreter;
import dev.sfpc.interpret.WorldState;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.testing.Exhaustive;
import dev.sfpc.testing.RandomTasks;
import dev.sfpc.testing.random.Sample;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The lifted export of seeded random tasks, with the tools that the environment names. {@code
 * FAST_DOWNWARD} is the command for its driver, and {@code VAL} is the program {@code Validate}.
 */
class RealPddlToolsTest {

  @TempDir Path folder;

  private record Finished(int exit, String output) {}

  static LongStream seeds() {
    return LongStream.range(Long.getLong("lifted.from", 0), Long.getLong("lifted.tasks", 60));
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  @EnabledIfEnvironmentVariable(
      named = "FAST_DOWNWARD",
      matches = ".+",
      disabledReason = "FAST_DOWNWARD does not name the planner's driver")
  void fastDownwardFindsTheLeastCostOrNoPlan(long seed) throws Exception {
    Sample sample = RandomTasks.sample(seed);
    PlanningTask whole = sample.task();
    PlanningTask task = whole.withRequirements(whole.goals(), whole.globals(), List.of());
    LiftedFiles files = write(task);
    assumeFalse(files.requires(":numeric-fluents"), "Fast Downward reads no numeric fluents");
    List<String> command = new ArrayList<>(List.of(System.getenv("FAST_DOWNWARD").split(" ")));
    command.addAll(List.of("domain.pddl", "problem.pddl", "--search", "astar(blind())"));
    Finished planner = run(command);

    OptionalLong leastCost = Exhaustive.leastCost(task);
    String context = planner.output + sample + files;
    if (leastCost.isEmpty()) {
      assertThat(planner.output).as("%s", context).contains("Completely explored state space");
    } else {
      assertThat(planner.exit).as("%s", context).isZero();
      List<Call> plan = files.decode(Files.readString(folder.resolve("sas_plan")));
      assertThat(Exhaustive.isPlan(task, plan)).as("%s", context).isTrue();
      assertThat(Exhaustive.cost(task, plan)).as("%s", context).isEqualTo(leastCost.getAsLong());
    }
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  @EnabledIfEnvironmentVariable(
      named = "VAL",
      matches = ".+",
      disabledReason = "VAL does not name the program Validate")
  void valAcceptsThePlansAndNothingElse(long seed) throws Exception {
    Sample sample = RandomTasks.sample(seed);
    PlanningTask task = sample.task();
    Optional<List<Call>> cheapest = Exhaustive.cheapestPlan(task);
    if (cheapest.isPresent()) {
      assertSameVerdict(write(task), cheapest.get(), sample);
    }
    // Without the goal, it is the constraints that decide whether a walk is a plan.
    LiftedFiles aimless =
        write(task.withRequirements(List.of(), task.globals(), task.trajectories()));
    Random random = new Random(seed);
    for (int length = 1; length <= 5; length++) {
      assertSameVerdict(aimless, walk(task, length, random), sample);
    }
  }

  private static List<Call> walk(PlanningTask task, int length, Random random) {
    Interpreter interpreter = new Interpreter(task);
    List<Call> calls = new ArrayList<>(interpreter.calls());
    List<Call> walk = new ArrayList<>();
    WorldState state = interpreter.initial();
    for (int i = 0; i < length; i++) {
      Collections.shuffle(calls, random);
      for (Call call : calls) {
        WorldState next = interpreter.successor(state, call);
        if (next != null && !next.equals(state)) {
          walk.add(call);
          state = next;
          break;
        }
      }
    }
    return walk;
  }

  private void assertSameVerdict(LiftedFiles files, List<Call> steps, Sample sample)
      throws Exception {
    Files.writeString(folder.resolve("plan"), files.planText(steps));
    String output =
        run(List.of(System.getenv("VAL"), "domain.pddl", "problem.pddl", "plan")).output;
    boolean isPlan = Exhaustive.isPlan(files.task(), steps);
    String context = output + steps + "\n" + files + sample;
    assertThat(output).as("%s", context).containsPattern("Plan (valid|invalid|failed)");
    assertThat(output.contains("Plan valid")).as("%s", context).isEqualTo(isPlan);
    if (isPlan && files.requires(":action-costs")) {
      assertThat(output)
          .containsPattern("Final value: " + Exhaustive.cost(files.task(), steps) + "\\s");
    }
  }

  private LiftedFiles write(PlanningTask task) throws IOException {
    Optional<LiftedFiles> files = LiftedFiles.ifLiftable(task);
    assumeTrue(files.isPresent(), "the task has no lifted form");
    Files.writeString(folder.resolve("domain.pddl"), files.get().domain());
    Files.writeString(folder.resolve("problem.pddl"), files.get().problem());
    return files.get();
  }

  private Finished run(List<String> command) throws IOException, InterruptedException {
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("%s ends", command).isTrue();
      return new Finished(process.exitValue(), Files.readString(log, StandardCharsets.ISO_8859_1));
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }
}
