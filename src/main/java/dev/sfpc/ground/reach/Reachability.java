package dev.sfpc.ground.reach;

import com.carrotsearch.hppc.IntHashSet;
import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.ground.lifted.Paths;
import dev.sfpc.ground.lifted.Place;
import dev.sfpc.ground.lifted.Worklist;
import dev.sfpc.limits.Deadline;
import dev.sfpc.task.Action;
import dev.sfpc.task.Call;
import dev.sfpc.task.Effect;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Grows each variable's domain from its initial value by the effects of the calls that may run,
 * until nothing is new. The result covers every state that a plan can pass through.
 */
public final class Reachability {
  /**
   * What may happen in a task.
   *
   * @param paths with the final domains
   * @param calls in the order of the actions, and then of the parameters' values
   */
  public record ReachedCalls(Paths paths, Joins joins, List<Call> calls, Allowance allowance) {
    public ReachedCalls withCalls(List<Call> fewer) {
      return new ReachedCalls(paths, joins, fewer, allowance);
    }
  }

  /** What the jobs of one run share. */
  record Tools(
      Paths paths, Joins joins, Possibility possibility, Bounds bounds, CounterValues counters) {}

  /** After this many failures a condition is taken to hold, which keeps the work linear. */
  private static final int PATIENCE = 8;

  private final Allowance allowance;
  private final Worklist worklist;
  private final Joins joins;
  private final Tools tools;
  private final List<ArgumentChoices> complete = new ArrayList<>();
  private long tried;
  private long waiting;

  private Reachability(PlanningTask task, Allowance allowance, Deadline deadline) {
    this.allowance = allowance;
    worklist = new Worklist(deadline);
    Paths paths = new Paths(task, worklist);
    joins = new Joins(paths);
    Possibility possibility = new Possibility(paths, joins);
    Bounds bounds = new Bounds(task, paths, joins, possibility);
    tools =
        new Tools(
            paths,
            joins,
            possibility,
            bounds,
            new CounterValues(task, paths, possibility, bounds, allowance));
    paths.fillSumsBy(sum -> worklist.run(new SumValues(sum, tools)));
  }

  public static ReachedCalls of(PlanningTask task, Allowance allowance, Deadline deadline) {
    return new Reachability(task, allowance, deadline).explore(task.actions());
  }

  private ReachedCalls explore(List<Action> actions) {
    for (int i = 0; i < actions.size(); i++) {
      Action action = actions.get(i);
      int[] rank = new int[action.procedure().parameters().size() + 1];
      Arrays.fill(rank, -1);
      rank[0] = i;
      worklist.run(new ArgumentChoices(action, GroundScope.of(action), rank));
    }
    worklist.settle();
    tools.paths().freeze();
    complete.sort((a, b) -> Arrays.compare(a.rank, b.rank));
    List<Call> calls = complete.stream().map(ArgumentChoices::call).toList();
    return new ReachedCalls(tools.paths(), joins, calls, allowance);
  }

  /** An action with values for some of its parameters. */
  private final class ArgumentChoices extends Worklist.Job {
    private final Action action;
    private final GroundScope scope;

    /** The action's position, then that of each parameter's value, or -1. */
    private final int[] rank;

    private int failures;
    private boolean enabled;
    private boolean finished;
    private int next = -1;
    private @Nullable IntHashSet extended;

    ArgumentChoices(Action action, GroundScope scope, int[] rank) {
      this.action = action;
      this.scope = scope;
      this.rank = rank;
    }

    @Override
    protected void run() {
      worklist.blame(action.procedure().at());
      if (finished || (!enabled && !enable())) {
        return;
      } else if (next < 0) {
        new EffectPropagation(action.procedure(), scope, tools).run();
      } else {
        extend();
      }
    }

    private boolean enable() {
      Procedure procedure = action.procedure();
      int mark = worklist.mark();
      if (failures < PATIENCE && !tools.possibility().mayBe(true, procedure.condition(), scope)) {
        waiting += failures++ == 0 && worklist.mark() > mark ? 1 : 0;
        allowance.checkCalls(waiting, procedure.at());
        return false;
      }
      enabled = true;
      next = narrowestParameter();
      worklist.forget(mark);
      if (next < 0) {
        complete.add(this);
        allowance.checkCalls(complete.size(), procedure.at());
      }
      return true;
    }

    private void extend() {
      Procedure.Parameter parameter = action.procedure().parameters().get(next);
      int mark = worklist.mark();
      int[] positions = candidates(parameter).positions();
      worklist.spend(positions.length);
      finished = worklist.mark() == mark;
      if (extended == null && !finished) {
        extended = new IntHashSet();
      }
      for (int position : positions) {
        if (extended == null || extended.add(position)) {
          worklist.checkSize(++tried);
          int[] longer = rank.clone();
          longer[next + 1] = position;
          GroundScope bound = scope.bind(parameter.name(), parameter.values().get(position));
          worklist.run(new ArgumentChoices(action, bound, longer));
        }
      }
    }

    /** The open parameter with the fewest candidates; -1 if none is open. */
    private int narrowestParameter() {
      List<Procedure.Parameter> parameters = action.procedure().parameters();
      int best = -1;
      long fewest = Long.MAX_VALUE;
      for (int i = 0; i < parameters.size(); i++) {
        if (rank[i + 1] < 0) {
          Procedure.Parameter parameter = parameters.get(i);
          long count = parameters.size() == 1 ? 0 : candidates(parameter).estimate();
          count += count > 1 && awaitsTarget(parameter) ? Integer.MAX_VALUE : 0;
          if (count < fewest) {
            best = i;
            fewest = count;
          }
        }
      }
      return best;
    }

    // Once the variable that gets the parameter is known, its bounds can narrow the choice.
    private boolean awaitsTarget(Procedure.Parameter parameter) {
      for (Effect effect : action.procedure().effects()) {
        Term target = Bounds.assignedTo(parameter, effect);
        if (target != null && tools.paths().locate(target, scope) == Place.Nowhere.UNCHOSEN) {
          return true;
        }
      }
      return false;
    }

    private Picks candidates(Procedure.Parameter parameter) {
      Procedure procedure = action.procedure();
      return joins
          .pick(parameter.name(), parameter.values(), procedure.condition(), scope)
          .orFewer(tools.bounds().pick(parameter, procedure, scope));
    }

    Call call() {
      List<Procedure.Parameter> parameters = action.procedure().parameters();
      Value[] arguments = new Value[parameters.size()];
      Arrays.setAll(arguments, i -> parameters.get(i).values().get(rank[i + 1]));
      return new Call(action, List.of(arguments));
    }
  }
}
