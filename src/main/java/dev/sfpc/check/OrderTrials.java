package dev.sfpc.check;

import dev.sfpc.check.order.OrderProof.Doubt;
import dev.sfpc.check.order.Precedence;
import dev.sfpc.check.trace.Trace;
import dev.sfpc.interpret.Interpreter;
import dev.sfpc.interpret.Run;
import dev.sfpc.limits.Deadline;
import dev.sfpc.source.Problem;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Settles by experiment what the proof left in doubt. It replays the orders that the doubts point
 * to, then random ones, and then tries all orders if they are few enough.
 */
final class OrderTrials {
  /** Efforts are in units of the size of the task and its plan, so that verdicts are repeatable. */
  private static final long REPLAY_EFFORT = 1_000_000;

  private static final long SEARCH_EFFORT = 5_000_000;
  private static final int FEWEST_TRIES = 3;
  private static final int MOST_TRIES = 50;
  private static final int SHOWN_STEPS = 8;

  /** Some steps have run, in an order that broke no rule. */
  private record Point(BitSet done, Run run) {}

  private record Way(Point point, int lastStep, @Nullable Way before) {}

  private final PlanningTask task;
  private final List<Call> calls;
  private final Precedence order;
  private final IntFunction<String> names;
  private final Deadline deadline;
  private final long size;
  private boolean triedAll;

  OrderTrials(
      PlanningTask task,
      List<Call> calls,
      Precedence order,
      IntFunction<String> names,
      Deadline deadline) {
    this.task = task;
    this.calls = calls;
    this.order = order;
    this.names = names;
    this.deadline = deadline;
    this.size = 1L + calls.size() + task.variables().size() + task.globals().size();
  }

  Verdict settle(List<Doubt> doubts, Verdict valid) {
    int tries = (int) Math.max(FEWEST_TRIES, Math.min(MOST_TRIES, REPLAY_EFFORT / size / 3));
    Verdict fault = null;
    int suspects = Math.min(tries, doubts.size());
    for (int i = 0; fault == null && i < suspects; i++) {
      fault = follow(doubts.get((int) ((long) i * doubts.size() / suspects)));
    }
    for (int seed = 0; fault == null && seed < tries; seed++) {
      fault = replay(shuffled(new Random(seed)));
    }
    fault = fault == null ? tryAll() : fault;
    if (fault != null) {
      return fault;
    }
    return triedAll ? valid : new Verdict.Unproved(undecided(doubts.get(0)));
  }

  private @Nullable Verdict follow(Doubt doubt) {
    Verdict fault = replay(completed(order.upTo(doubt.hastened()).stream().boxed().toList()));
    if (fault != null || doubt.postponed().isEmpty()) {
      return fault;
    }
    BitSet early = order.from(doubt.postponed());
    early.flip(0, calls.size());
    return replay(completed(early.stream().boxed().toList()));
  }

  private List<Integer> shuffled(Random random) {
    int[] ranks = random.ints(calls.size()).toArray();
    int[] awaited = new int[calls.size()];
    Arrays.setAll(awaited, step -> order.predecessors(step).length);
    PriorityQueue<Integer> ready = new PriorityQueue<>(Comparator.comparingInt(i -> ranks[i]));
    IntStream.range(0, calls.size()).filter(step -> awaited[step] == 0).forEach(ready::add);
    List<Integer> sequence = new ArrayList<>();
    while (!ready.isEmpty()) {
      int step = ready.remove();
      sequence.add(step);
      for (int next : order.successors(step)) {
        if (--awaited[next] == 0) {
          ready.add(next);
        }
      }
    }
    return sequence;
  }

  // Orders that have run the same steps to the same effect go on alike, and are followed once.
  private @Nullable Verdict tryAll() {
    long effort = SEARCH_EFFORT;
    Run start = size * calls.size() > effort ? null : Run.start(new Interpreter(task));
    if (start == null) {
      return null;
    }
    Deque<Way> open = new ArrayDeque<>(List.of(new Way(new Point(new BitSet(), start), -1, null)));
    Set<Point> seen = new HashSet<>();
    while (!open.isEmpty() && effort > 0) {
      Way way = open.pop();
      for (int step : ready(way.point().done())) {
        deadline.check();
        effort -= size;
        BitSet done = (BitSet) way.point().done().clone();
        done.set(step);
        Run run = way.point().run().after(calls.get(step));
        if (run == null || (done.cardinality() == calls.size() && !run.isComplete())) {
          return replay(completed(stepsOf(new Way(way.point(), step, way))));
        } else if (seen.add(new Point(done, run))) {
          open.push(new Way(new Point(done, run), step, way));
        }
      }
    }
    triedAll = open.isEmpty();
    return null;
  }

  private int[] ready(BitSet done) {
    return IntStream.range(0, calls.size())
        .filter(step -> !done.get(step))
        .filter(step -> Arrays.stream(order.predecessors(step)).allMatch(done::get))
        .toArray();
  }

  private static List<Integer> stepsOf(Way last) {
    Deque<Integer> steps = new ArrayDeque<>();
    for (Way way = last; way.before() != null; way = way.before()) {
      steps.push(way.lastStep());
    }
    return List.copyOf(steps);
  }

  /** The given steps, and then all others as they are listed. */
  private List<Integer> completed(List<Integer> first) {
    Set<Integer> taken = new HashSet<>(first);
    List<Integer> sequence = new ArrayList<>(first);
    IntStream.range(0, calls.size()).filter(step -> !taken.contains(step)).forEach(sequence::add);
    return sequence;
  }

  private @Nullable Verdict replay(List<Integer> sequence) {
    Trace trace = new Trace(task, sequence.stream().map(calls::get).toList(), deadline);
    Verdict.Rejected fault = Faults.first(trace, index -> names.apply(sequence.get(index)));
    if (fault == null) {
      return null;
    }
    boolean atEnd = fault.step() == Verdict.Rejected.NO_STEP;
    List<Integer> run = atEnd ? sequence : sequence.subList(0, fault.step() + 1);
    return new Verdict.Rejected(
        fault.problem().withHint("the workflow allows this order: " + show(run)),
        atEnd ? fault.step() : sequence.get(fault.step()));
  }

  private String show(List<Integer> steps) {
    int hidden = Math.max(0, steps.size() - SHOWN_STEPS);
    return steps.subList(hidden, steps.size()).stream()
        .map(names::apply)
        .collect(Collectors.joining(", ", hidden == 0 ? "" : hidden + " other steps, then ", ""));
  }

  private Problem undecided(Doubt doubt) {
    Problem problem =
        CheckMessage.UNDECIDED
            .error(doubt.claim().at())
            .withHint("no order that was tried fails, but there are too many to try them all");
    if (doubt.postponed().isEmpty() || doubt.postponed().equals(doubt.hastened())) {
      return problem;
    }
    return problem.withHint(
        "a proof would have " + show(doubt.hastened()) + " wait for " + show(doubt.postponed()));
  }
}
