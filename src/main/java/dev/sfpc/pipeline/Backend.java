package dev.sfpc.pipeline;

import dev.sfpc.explain.Explainer;
import dev.sfpc.explain.Explanation;
import dev.sfpc.ground.Grounder;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Rule;
import dev.sfpc.limits.Deadline;
import dev.sfpc.search.LiftedSearch;
import dev.sfpc.search.Search;
import dev.sfpc.search.SearchOptions;
import dev.sfpc.search.SearchResult;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.translators.downward.FastDownward;
import dev.sfpc.translators.downward.PlannerOptions;
import dev.sfpc.translators.downward.PlannerResult;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A way to search a task. */
public sealed interface Backend {
  Answer search(PlanningTask task, Deadline deadline, Stages stages);

  /** Searches a task that is ground already. */
  GroundAnswer search(GroundTask task, Deadline deadline, Stages stages);

  /** Which of several plans makes the parallel workflow. */
  default Objective objective() {
    return Objective.COST;
  }

  /** What a search established. */
  sealed interface Answer {}

  /** The same for a ground task. */
  sealed interface GroundAnswer {}

  /**
   * A plan that has yet to be replayed.
   *
   * @param log the end of the log of the external planner that found it; null for our own
   * @param rivals other plans, which may take less time in parallel
   * @param hasQuickerSteps whether the search chose between steps that take different times
   */
  record FoundSteps(
      List<Call> calls,
      @Nullable List<String> log,
      List<Supplier<Optional<List<Call>>>> rivals,
      boolean hasQuickerSteps)
      implements Answer {
    FoundSteps(
        List<Call> calls, @Nullable List<String> log, List<Supplier<Optional<List<Call>>>> rivals) {
      this(calls, log, rivals, false);
    }
  }

  /** There is no plan. */
  record Disproof(Supplier<Explanation> explanation) implements Answer {}

  /** A ground plan that has yet to be replayed, with a log as for {@link FoundSteps}. */
  record GroundPlan(List<Operator> operators, @Nullable List<String> log) implements GroundAnswer {}

  /** There is no plan. The rules of {@code core} suffice for that; it is empty if not known. */
  record Proof(List<Rule> core) implements GroundAnswer {}

  /** The search of this project. */
  record BuiltIn(boolean optimal, Objective objective) implements Backend {
    @Override
    public Answer search(PlanningTask task, Deadline deadline, Stages stages) {
      return new BuiltInSearch(task, this, deadline, stages).run();
    }

    @Override
    public GroundAnswer search(GroundTask task, Deadline deadline, Stages stages) {
      SearchOptions options = new SearchOptions(optimal, deadline, stages, SearchOptions.UNLIMITED);
      SearchResult result = stages.run("search", () -> Search.run(task, options));
      return result instanceof SearchResult.ProvedUnsolvable proof
          ? new Proof(proof.rules())
          : new GroundPlan(((SearchResult.Plan) result).operators(), null);
    }
  }

  /** Fast Downward, as the {@code FD_} variables of {@code environment} set it up. */
  record Downward(boolean optimal, Map<String, String> environment) implements Backend {
    @Override
    public Answer search(PlanningTask task, Deadline deadline, Stages stages) {
      GroundTask ground =
          stages.run("ground", () -> Grounder.groundFinite(task, deadline), Sizes::of);
      if (!(run(ground, deadline, stages) instanceof PlannerResult.PlannerPlan plan)) {
        return new Disproof(() -> Explainer.explain(task, ground, List.of(), deadline));
      }
      List<Call> calls = Operator.calls(plan.operators());
      return new FoundSteps(
          stages.run("trim", () -> new LiftedSearch(task, deadline, stages).trim(calls)),
          plan.log(),
          List.of());
    }

    @Override
    public GroundAnswer search(GroundTask task, Deadline deadline, Stages stages) {
      return run(task, deadline, stages) instanceof PlannerResult.PlannerPlan plan
          ? new GroundPlan(
              stages.run("trim", () -> Search.shorten(task, plan.operators(), deadline)),
              plan.log())
          : new Proof(List.of());
    }

    private PlannerResult run(GroundTask task, Deadline deadline, Stages stages) {
      PlannerOptions options =
          new PlannerOptions(environment, Path.of(""), optimal, deadline, stages::note);
      return stages.run("downward", () -> FastDownward.plan(task, options));
    }
  }
}
