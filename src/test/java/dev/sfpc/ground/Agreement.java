package dev.sfpc.ground;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.ground.lifted.Domain;
import dev.sfpc.ground.reach.Allowance;
import dev.sfpc.ground.reach.Reachability;
import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.GroundVariable;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Rule;
import dev.sfpc.ground.task.Update;
import dev.sfpc.interpret.Interpreter;
import dev.sfpc.interpret.Run;
import dev.sfpc.limits.Deadline;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;

/**
 * Walks a task and its ground task side by side, and requires that they allow the same steps, with
 * the same results, and accept the same plans.
 */
final class Agreement {
  private static final int LOOK_AHEAD = 2000;

  /** One history, as the interpreter sees it, and every ground state that it may have led to. */
  private record Position(Run run, Set<List<Long>> states) {}

  private final PlanningTask task;
  private final GroundTask ground;
  private final List<Call> calls;
  private final Map<Call, Operator> steps = new HashMap<>();
  private final List<Operator> bookkeeping = new ArrayList<>();
  private final Position start;

  Agreement(PlanningTask task) {
    this(task, Grounder.ground(task, Deadline.never()));
  }

  /** With no room to list integers, every counter is numeric. */
  static Agreement numeric(PlanningTask task) {
    Allowance none = new Allowance(Allowance.SEARCH.mostCalls(), 1, false);
    return new Agreement(
        task, Grounder.compile(task, Reachability.of(task, none, Deadline.never())));
  }

  Agreement(PlanningTask task, GroundTask ground) {
    this.task = task;
    this.ground = ground;
    for (Operator operator : ground.operators()) {
      if (operator.label() instanceof Operator.CallOrigin step) {
        assertThat(operator.cost())
            .as("the cost of %s", step)
            .isEqualTo(new Interpreter(task).cost(step.call()));
        assertThat(steps.put(step.call(), operator)).as("a second operator for %s", step).isNull();
      } else {
        assertThat(operator.cost()).isZero();
        bookkeeping.add(operator);
      }
    }
    assertThat(ground.variables()).allMatch(variable -> variable.values().size() != 1);
    Interpreter interpreter = new Interpreter(task);
    calls = interpreter.calls();
    long[] initial = ground.initialState();
    start =
        position(
            Run.start(interpreter),
            holds(ground.invariants(), initial) ? List.of(initial) : List.of(),
            "the start");
  }

  /** Tries every call in every reachable state, and returns how many states there are. */
  int everywhere() {
    Set<Position> seen = new HashSet<>();
    Deque<Position> open = new ArrayDeque<>();
    if (start != null) {
      seen.add(start);
      open.add(start);
    }
    while (!open.isEmpty()) {
      Position position = open.remove();
      for (Call call : calls) {
        Position next = after(position, call);
        if (next != null && seen.add(next)) {
          open.add(next);
        }
      }
    }
    return seen.size();
  }

  /** Tries random calls one after another, and returns how many could run. */
  int alongWalk(Random dice, int tries) {
    int taken = 0;
    Position position = start;
    for (int i = 0; position != null && !calls.isEmpty() && i < tries; i++) {
      Position next = after(position, calls.get(dice.nextInt(calls.size())));
      if (next != null) {
        position = next;
        taken++;
      }
    }
    return taken;
  }

  private Position after(Position position, Call call) {
    List<long[]> results = new ArrayList<>();
    for (List<Long> state : steps.containsKey(call) ? position.states() : Set.<List<Long>>of()) {
      apply(steps.get(call), unbox(state)).ifPresent(results::add);
    }
    return position(position.run().after(call), results, call);
  }

  private Position position(Run run, List<long[]> results, Object cause) {
    Set<List<Long>> states = withBookkeeping(results);
    if (run == null || states.isEmpty()) {
      // A deadline that can no longer be met may be noticed a step sooner or later.
      if (run != null || !states.isEmpty()) {
        assertThat(task.trajectories()).as("%s is allowed by one side only", cause).isNotEmpty();
        assertThat(run == null ? isGoal(states) : run.isComplete())
            .as("a plan ends with %s", cause)
            .isFalse();
        assertThat(run == null ? canFinish(states) : canFinish(run))
            .as("a plan goes on after %s", cause)
            .isFalse();
      }
      return null;
    }
    assertThat(isGoal(states)).as("a plan ends with %s", cause).isEqualTo(run.isComplete());
    assertThat(decode(unbox(states.iterator().next())))
        .as("the state after %s", cause)
        .isEqualTo(run.state().values());
    return new Position(run, states);
  }

  private boolean canFinish(Set<List<Long>> from) {
    Set<List<Long>> seen = new HashSet<>(from);
    Deque<List<Long>> open = new ArrayDeque<>(from);
    for (int work = 0; !open.isEmpty() && work < LOOK_AHEAD; work += ground.operators().size()) {
      long[] state = unbox(open.remove());
      if (holds(ground.goals(), state)) {
        return true;
      }
      for (Operator operator : ground.operators()) {
        apply(operator, state).map(Agreement::box).filter(seen::add).ifPresent(open::add);
      }
    }
    return false;
  }

  /** Whether some plan goes on from here, as far as a bounded search can tell. */
  private boolean canFinish(Run from) {
    Set<Run> seen = new HashSet<>(Set.of(from));
    Deque<Run> open = new ArrayDeque<>(seen);
    for (int work = 0; !open.isEmpty() && work < LOOK_AHEAD; work += calls.size()) {
      Run run = open.remove();
      if (run.isComplete()) {
        return true;
      }
      calls.stream()
          .map(run::after)
          .filter(next -> next != null && seen.add(next))
          .forEach(open::add);
    }
    return false;
  }

  private Set<List<Long>> withBookkeeping(List<long[]> starts) {
    Set<List<Long>> seen = new HashSet<>();
    Deque<long[]> open = new ArrayDeque<>(starts);
    while (!open.isEmpty()) {
      long[] state = open.remove();
      if (seen.add(box(state))) {
        for (Operator operator : bookkeeping) {
          apply(operator, state).map(next -> changed(state, next)).ifPresent(open::add);
        }
      }
    }
    return seen;
  }

  private static long[] changed(long[] before, long[] after) {
    assertThat(Arrays.equals(before, after)).as("bookkeeping that changes nothing").isFalse();
    return after;
  }

  private Optional<long[]> apply(Operator operator, long[] state) {
    if (!operator.precondition().holds(state)) {
      return Optional.empty();
    }
    long[] next = operator.apply(state);
    for (Assignment effect : operator.effects()) {
      if (effect.when().holds(state) && next[effect.variable()] != effect.value()) {
        throw new AssertionError("the effects of " + operator.label() + " disagree");
      }
    }
    for (Update update : operator.updates()) {
      if (update.when().holds(state) && next[update.variable()] != update.result(state)) {
        throw new AssertionError("the updates of " + operator.label() + " disagree");
      }
    }
    return holds(ground.invariants(), next) ? Optional.of(next) : Optional.empty();
  }

  private boolean isGoal(Set<List<Long>> states) {
    return states.stream().anyMatch(state -> holds(ground.goals(), unbox(state)));
  }

  private List<Value> decode(long[] state) {
    List<Value> values = new ArrayList<>(task.variables().stream().map(Variable::initial).toList());
    Map<Integer, List<Value>> members = new HashMap<>();
    for (int i = 0; i < state.length; i++) {
      GroundVariable variable = ground.variables().get(i);
      if (variable.member() != null) {
        List<Value> present =
            members.computeIfAbsent(variable.source().id(), id -> new ArrayList<>());
        if (variable.values().get((int) state[i]).equals(Value.Bool.TRUE)) {
          present.add(variable.member());
        }
      } else if (variable.isNumeric()) {
        // The variable before it, if there is one, says whether the source holds an integer.
        boolean alone = i == 0 || !variable.source().equals(ground.variables().get(i - 1).source());
        if (alone || values.get(variable.source().id()).equals(Domain.ANY_INTEGER)) {
          values.set(variable.source().id(), new Value.Int(state[i]));
        }
      } else if (variable.source() != null) {
        values.set(variable.source().id(), variable.values().get((int) state[i]));
      }
    }
    members.forEach(
        (id, present) ->
            values.set(
                id,
                values.get(id) instanceof Value.SetOf ? new Value.SetOf(present) : values.get(id)));
    return values;
  }

  private static boolean holds(List<Rule> rules, long[] state) {
    return rules.stream().allMatch(rule -> rule.condition().holds(state));
  }

  private static List<Long> box(long[] state) {
    return Arrays.stream(state).boxed().toList();
  }

  private static long[] unbox(List<Long> state) {
    return state.stream().mapToLong(Long::longValue).toArray();
  }
}
