package dev.sfpc.check;

import dev.sfpc.check.order.Listing;
import dev.sfpc.interpret.Interpreter;
import dev.sfpc.interpret.Run;
import dev.sfpc.limits.Deadline;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Value;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** Judges and rearranges parallel workflows by brute force. */
public final class Orders {
  private final PlanningTask task;
  private final List<PlannedStep> steps;
  private final List<Call> calls;
  private final boolean asStated;
  private final Set<List<Object>> seen = new HashSet<>();

  private Orders(PlanningTask task, StepGraph workflow, boolean asStated) {
    this.task = task;
    this.steps = workflow.steps();
    this.calls = calls(task, workflow);
    this.asStated = asStated;
  }

  /** Whether the interpreter accepts every order, and no synchronized steps can overlap. */
  public static boolean allSafe(PlanningTask task, StepGraph workflow) {
    return new Orders(task, workflow, false).safeFrom(0, Run.start(new Interpreter(task)));
  }

  /** The same, and each step's listed condition and effect are right in every order. */
  public static boolean allAsStated(PlanningTask task, StepGraph workflow) {
    return new Orders(task, workflow, true).safeFrom(0, Run.start(new Interpreter(task)));
  }

  /** Whether the proof alone, with no trials, accepts the workflow. */
  public static boolean isProved(PlanningTask task, StepGraph workflow) {
    Listing listing = Listing.asPlanned(Validator.precedence(workflow));
    Replay replay = new Replay(task, calls(task, workflow), Deadline.never());
    return replay.verdict() instanceof Verdict.Accepted
        && replay.prove(listing, Deadline.never()) instanceof Verdict.Accepted;
  }

  public static List<Call> calls(PlanningTask task, StepGraph workflow) {
    return Calls.trace(task, workflow, Deadline.never()).calls();
  }

  public static int depth(StepGraph workflow) {
    int[] depths = new int[workflow.steps().size()];
    for (int i = 0; i < depths.length; i++) {
      List<Integer> earlier = workflow.steps().get(i).predecessors();
      depths[i] = 1 + earlier.stream().mapToInt(step -> depths[step]).max().orElse(0);
    }
    return IntStream.of(depths).max().orElse(0);
  }

  public static int edges(StepGraph workflow) {
    return workflow.steps().stream().mapToInt(step -> step.predecessors().size()).sum();
  }

  /** For each step, all that must come before it. */
  public static List<BitSet> ancestors(StepGraph workflow) {
    List<BitSet> ancestors = new ArrayList<>();
    for (PlannedStep step : workflow.steps()) {
      BitSet own = new BitSet();
      step.predecessors().forEach(own::set);
      step.predecessors().forEach(earlier -> own.or(ancestors.get(earlier)));
      ancestors.add(own);
    }
    return ancestors;
  }

  /** The same partial order, listed in a random one of its orders. */
  public static StepGraph relisted(StepGraph workflow, Random random) {
    List<PlannedStep> steps = workflow.steps();
    int[] ranks = random.ints(steps.size()).toArray();
    int[] awaited = steps.stream().mapToInt(step -> step.predecessors().size()).toArray();
    List<List<Integer>> successors = new ArrayList<>();
    PriorityQueue<Integer> ready = new PriorityQueue<>(Comparator.comparingInt(i -> ranks[i]));
    for (int i = 0; i < steps.size(); i++) {
      successors.add(new ArrayList<>());
      for (int earlier : steps.get(i).predecessors()) {
        successors.get(earlier).add(i);
      }
    }
    IntStream.range(0, steps.size()).filter(i -> awaited[i] == 0).forEach(ready::add);
    int[] ids = new int[steps.size()];
    List<PlannedStep> listed = new ArrayList<>();
    while (!ready.isEmpty()) {
      int next = ready.remove();
      ids[next] = listed.size();
      PlannedStep step = steps.get(next);
      listed.add(step.after(step.predecessors().stream().map(i -> ids[i]).sorted().toList()));
      successors.get(next).stream().filter(later -> --awaited[later] == 0).forEach(ready::add);
    }
    return new StepGraph(true, listed);
  }

  /** Drops each edge with this chance. */
  public static StepGraph loosened(StepGraph workflow, Random random, double chance) {
    List<PlannedStep> steps = new ArrayList<>();
    for (PlannedStep step : workflow.steps()) {
      steps.add(
          step.after(
              step.predecessors().stream().filter(edge -> random.nextDouble() >= chance).toList()));
    }
    return new StepGraph(true, steps);
  }

  private boolean safeFrom(long done, Run run) {
    if (run == null || !seen.add(List.of(done, run))) {
      return run != null;
    }
    Set<String> busy = new HashSet<>();
    for (int i = 0; i < steps.size(); i++) {
      PlannedStep step = steps.get(i);
      if ((done >> i & 1) == 1
          || step.predecessors().stream().anyMatch(p -> (done >> p & 1) == 0)) {
        continue;
      }
      Run next = run.after(calls.get(i));
      boolean overlaps =
          calls.get(i).action().procedure().isSynchronized()
              && !busy.add(step.path().split("\\.")[0]);
      if (overlaps
          || !safeFrom(done | 1L << i, next)
          || (asStated && !(shows(run, step.condition()) && shows(next, step.effect())))) {
        return false;
      }
    }
    return Long.bitCount(done) < steps.size() || run.isComplete();
  }

  private boolean shows(Run run, Map<String, Value> values) {
    return task.variables().stream()
        .filter(variable -> values.containsKey(variable.path()))
        .allMatch(
            variable -> run.state().get(variable).recorded().equals(values.get(variable.path())));
  }
}
