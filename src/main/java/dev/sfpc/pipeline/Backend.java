package dev.sfpc.pipeline;

import dev.sfpc.check.Verdict;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Rule;
import dev.sfpc.limits.Deadline;
import dev.sfpc.search.NeedlessSteps;
import dev.sfpc.search.Search;
import dev.sfpc.search.SearchOptions;
import dev.sfpc.search.SearchResult;
import dev.sfpc.source.ProblemText;
import dev.sfpc.translators.downward.FastDownward;
import dev.sfpc.translators.downward.PlannerFailed;
import dev.sfpc.translators.downward.PlannerOptions;
import dev.sfpc.translators.downward.PlannerResult;
import dev.sfpc.workflow.Workflow;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A way to search a ground task. */
public sealed interface Backend {
  Answer search(GroundTask task, Deadline deadline, Stages stages);

  /** What a search established. */
  sealed interface Answer {}

  /**
   * A plan that has yet to be replayed.
   *
   * @param log the end of the log of the external planner that found it; null for our own
   */
  record Plan(List<Operator> operators, @Nullable List<String> log) implements Answer {
    /** The workflow of the replay. A plan that failed it is the fault of whoever found it. */
    Workflow accept(Verdict replay) {
      if (replay instanceof Verdict.Valid valid) {
        return valid.workflow();
      }
      String fault = ProblemText.of(((Verdict.Invalid) replay).problem(), false);
      throw log == null
          ? new IllegalStateException("the built-in search found a wrong plan:\n" + fault)
          : new PlannerFailed("the planner's plan is wrong:\n" + fault, log);
    }
  }

  /** There is no plan. The rules of {@code core} suffice for that; it is empty if not known. */
  record Proof(List<Rule> core) implements Answer {}

  /** The search of this project. */
  record BuiltIn(boolean optimal) implements Backend {
    @Override
    public Answer search(GroundTask task, Deadline deadline, Stages stages) {
      SearchOptions options = new SearchOptions(optimal, deadline, stages, SearchOptions.UNLIMITED);
      SearchResult result = stages.run("search", () -> Search.run(task, options));
      if (result instanceof SearchResult.NoPlan proof) {
        List<Rule> core = new ArrayList<>(proof.goals());
        core.addAll(proof.invariants());
        return new Proof(core);
      }
      return new Plan(((SearchResult.Plan) result).operators(), null);
    }
  }

  /** Fast Downward, as the {@code FD_} variables of {@code environment} set it up. */
  record Downward(boolean optimal, Map<String, String> environment) implements Backend {
    @Override
    public Answer search(GroundTask task, Deadline deadline, Stages stages) {
      PlannerOptions options =
          new PlannerOptions(environment, Path.of(""), optimal, deadline, stages::note);
      PlannerResult result = stages.run("downward", () -> FastDownward.plan(task, options));
      if (!(result instanceof PlannerResult.Plan plan)) {
        return new Proof(List.of());
      }
      return new Plan(
          stages.run("trim", () -> NeedlessSteps.remove(task, plan.operators(), deadline)),
          plan.log());
    }
  }
}
