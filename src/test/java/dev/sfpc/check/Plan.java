package dev.sfpc.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.interpret.Interpreter;
import dev.sfpc.interpret.Run;
import dev.sfpc.limits.Deadline;
import dev.sfpc.schedule.ScheduledPlan;
import dev.sfpc.task.Action;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Requirement;
import dev.sfpc.task.Trajectory;
import dev.sfpc.task.Value;
import dev.sfpc.testing.Exhaustive;
import dev.sfpc.workflow.StepGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A task and calls for it. */
public record Plan(PlanningTask task, List<Call> calls) {
  /** Each step is an action's path, then the paths of any objects that it takes, with spaces. */
  public static Plan of(PlanningTask task, List<String> steps) {
    Map<String, Action> actions = new HashMap<>();
    task.actions().forEach(action -> actions.put(action.path(), action));
    List<Call> calls = new ArrayList<>();
    for (String step : steps) {
      String[] words = step.split(" ");
      List<Value> arguments = Arrays.stream(words).skip(1).<Value>map(Value.Ref::new).toList();
      calls.add(new Call(actions.get(words[0]), arguments));
    }
    return new Plan(task, calls);
  }

  public static Plan of(PlanningTask task, String... steps) {
    return of(task, List.of(steps));
  }

  /** A random walk under the global constraints, with those of the task's rules that it meets. */
  public static Plan walk(PlanningTask source, Random random, int length) {
    Interpreter free = new Interpreter(source);
    List<Requirement> globals =
        source.globals().stream()
            .filter(global -> source.repair() || free.holds(global.formula(), free.initial()))
            .toList();
    Run run = Run.start(new Interpreter(source.withRequirements(List.of(), globals, List.of())));
    List<Call> all = free.calls();
    List<Call> calls = new ArrayList<>();
    for (int tries = 0;
        !all.isEmpty() && calls.size() < length && tries < 100 + 3 * length;
        tries++) {
      Call call = all.get(random.nextInt(all.size()));
      Run next = run.after(call);
      if (next != null && (!next.equals(run) || random.nextInt(8) == 0)) {
        run = next;
        calls.add(call);
      }
    }
    List<Trajectory> met =
        source.trajectories().stream()
            .filter(
                one ->
                    Exhaustive.isPlan(
                        source.withRequirements(List.of(), List.of(), List.of(one)), calls))
            .toList();
    return new Plan(
        source.withRequirements(
            holding(source.goals(), free, run), holding(globals, free, run), met),
        calls);
  }

  public Verdict replay() {
    return Replay.run(task, calls, Deadline.never());
  }

  public StepGraph sequential() {
    Verdict verdict = replay();
    assertThat(verdict).isInstanceOf(Verdict.Accepted.class);
    return ((Verdict.Accepted) verdict).workflow();
  }

  public StepGraph parallel() {
    Verdict verdict = ScheduledPlan.of(task, calls, Deadline.never()).prove(Deadline.never());
    assertThat(verdict).isInstanceOf(Verdict.Accepted.class);
    return ((Verdict.Accepted) verdict).workflow();
  }

  private static List<Requirement> holding(List<Requirement> all, Interpreter free, Run end) {
    return all.stream().filter(one -> free.holds(one.formula(), end.state())).toList();
  }
}
