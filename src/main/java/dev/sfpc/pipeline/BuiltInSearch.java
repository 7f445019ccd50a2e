package dev.sfpc.pipeline;

import dev.sfpc.explain.Explainer;
import dev.sfpc.explain.RefutationExplainer;
import dev.sfpc.ground.Grounder;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.interpret.Interpreter;
import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.LimitReached;
import dev.sfpc.limits.SizeLimit;
import dev.sfpc.search.LiftedSearch;
import dev.sfpc.search.Search;
import dev.sfpc.search.SearchOptions;
import dev.sfpc.search.SearchResult;
import dev.sfpc.source.BadInput;
import dev.sfpc.task.Action;
import dev.sfpc.task.Call;
import dev.sfpc.task.NestedQuantifiers;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Joins the two searches: the lifted one goes first, and grounding serves for what it leaves. */
final class BuiltInSearch {
  /** A task with no more calls is ground in a moment, so complete search gets an early turn. */
  private static final double FEW_CALLS = 2_000;

  /** The work of that turn, and of the look for a cheaper plan: a fraction of a second each. */
  private static final long SHORT_TURN = 6_000_000;

  /** What time is worth beside cost, in the searches for a quicker plan. */
  private static final double AS_MUCH = 1;

  private static final double A_TIE_BREAK = 1.0 / 16;
  private static final double NEARLY_ALL = 16;

  private final PlanningTask task;
  private final boolean optimal;
  private final Objective objective;
  private final Deadline deadline;
  private final Stages stages;
  private final LiftedSearch lifted;
  private final boolean isSmall;
  private @Nullable GroundTask ground;

  BuiltInSearch(PlanningTask task, Backend.BuiltIn aim, Deadline deadline, Stages stages) {
    this.task = task;
    optimal = aim.optimal();
    objective = aim.objective();
    this.deadline = deadline;
    this.stages = stages;
    lifted = new LiftedSearch(task, deadline, stages);
    isSmall = task.callCount() <= FEW_CALLS;
  }

  Backend.Answer run() {
    NestedQuantifiers.check(task, false);
    LiftedSearch.Finding finding = stages.run("search", lifted::begin);
    if (finding instanceof LiftedSearch.Unsettled) {
      Backend.Answer early = isSmall ? searchCompletely(SHORT_TURN) : null;
      if (early != null) {
        return early;
      }
      finding = stages.run("search", lifted::goOn);
    }
    if (finding instanceof LiftedSearch.Refuted refuted) {
      return new Backend.Disproof(
          () -> RefutationExplainer.explain(task, refuted.proof(), deadline));
    } else if (finding instanceof LiftedSearch.Solution solution) {
      return steps(
          optimal || isSmall ? stages.run("improve", () -> cheapen(solution)) : solution.calls());
    }
    return Objects.requireNonNull(searchCompletely(SearchOptions.UNLIMITED));
  }

  /** Null if the work runs out. */
  private Backend.@Nullable Answer searchCompletely(long work) {
    GroundTask whole = ground != null ? ground : stages.run("ground", this::ground, Sizes::of);
    SearchResult result =
        stages.run(
            "complete",
            () -> Search.run(whole, new SearchOptions(optimal, deadline, stages, work)));
    if (result instanceof SearchResult.ProvedUnsolvable proof) {
      return new Backend.Disproof(() -> Explainer.explain(task, whole, proof.rules(), deadline));
    }
    return result instanceof SearchResult.Plan plan ? steps(calls(plan)) : null;
  }

  private List<Call> cheapen(LiftedSearch.Solution known) {
    long bound = 0;
    try {
      bound = lifted.lowerBound(known);
      if (bound >= known.cost()) {
        return known.calls();
      }
      SearchOptions options =
          new SearchOptions(true, deadline, stages, optimal ? SearchOptions.UNLIMITED : SHORT_TURN);
      return Search.cheaperThan(known.cost(), ground(), options) instanceof SearchResult.Plan plan
          ? calls(plan)
          : known.calls();
    } catch (LimitReached | OutOfMemoryError limit) {
      LimitReached gaveUp =
          limit instanceof LimitReached own ? own : new LimitReached(LimitReached.Cause.MEMORY);
      if (optimal || gaveUp.limit() == LimitReached.Cause.TIME) {
        throw gaveUp.withCosts(known.cost(), bound);
      }
      return known.calls();
    }
  }

  private GroundTask ground() {
    try {
      ground = ground != null ? ground : Grounder.ground(task, deadline);
      return ground;
    } catch (BadInput fault) {
      String message = fault.problems().get(0).message();
      if (message.equals(SizeLimit.GROUND_ACTIONS.template())
          || message.equals(SizeLimit.GROUND_SIZE.template())) {
        throw new LimitReached(LimitReached.Cause.INCOMPLETE_SEARCH)
            .withNote("a complete search would be " + message);
      }
      throw fault;
    }
  }

  // Grounding fixes the moment at which a trajectory is met, which can hide a needless step.
  private List<Call> calls(SearchResult.Plan plan) {
    return lifted.trim(Operator.calls(plan.operators()));
  }

  private Backend.FoundSteps steps(List<Call> calls) {
    List<Supplier<Optional<List<Call>>>> rivals = new ArrayList<>(lifted.rivals());
    boolean hasQuickerSteps = lifted.choseAmongDurations() && !isPricedAlike();
    if (isSmall ? !isPricedAlike() : hasQuickerSteps && objective == Objective.TIME) {
      for (double share : List.of(AS_MUCH, A_TIE_BREAK, NEARLY_ALL)) {
        rivals.add(() -> quickerThan(calls, share));
      }
    } else if (hasQuickerSteps) {
      rivals.add(() -> affordablyQuickerThan(calls));
    }
    return new Backend.FoundSteps(calls, null, rivals, hasQuickerSteps);
  }

  /** A large task gets one more search, and a second only if the first spends too much. */
  private Optional<List<Call>> affordablyQuickerThan(List<Call> known) {
    Interpreter prices = new Interpreter(task);
    ToLongFunction<List<Call>> cost = plan -> plan.stream().mapToLong(prices::cost).sum();
    return quickerThan(known, AS_MUCH)
        .filter(plan -> objective.allows(cost.applyAsLong(plan), cost.applyAsLong(known)))
        .or(() -> quickerThan(known, A_TIE_BREAK));
  }

  /** A plan for the task in which all the time of {@code known} is worth a share of its cost. */
  private Optional<List<Call>> quickerThan(List<Call> known, double share) {
    RepricedTask repriced =
        new RepricedTask(task, Math.max(1e-3, Math.min(1e3, share * lifted.costPerTime(known))));
    try {
      BuiltInSearch search =
          new BuiltInSearch(
              repriced.task(), new Backend.BuiltIn(false, objective), deadline, stages);
      return search.lifted.begin() instanceof LiftedSearch.Solution plan
          ? Optional.of(repriced.restore(isSmall ? search.cheapen(plan) : plan.calls()))
          : Optional.empty();
    } catch (BadInput | ArithmeticException priceOutOfRange) {
      return Optional.empty();
    }
  }

  /** If all steps cost the same and take as long, a price on time changes no choice. */
  private boolean isPricedAlike() {
    List<List<Term>> prices =
        task.actions().stream()
            .map(Action::procedure)
            .map(one -> List.of(one.cost(), Objects.requireNonNullElse(one.duration(), Term.ONE)))
            .distinct()
            .toList();
    return prices.size() == 1 && prices.get(0).stream().allMatch(Term.Constant.class::isInstance);
  }
}
