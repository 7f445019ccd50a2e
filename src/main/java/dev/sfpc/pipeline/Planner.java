package dev.sfpc.pipeline;

import dev.sfpc.check.Replay;
import dev.sfpc.check.SasReplay;
import dev.sfpc.check.Validator;
import dev.sfpc.check.Verdict;
import dev.sfpc.explain.Explanation;
import dev.sfpc.ground.Grounder;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.limits.Deadline;
import dev.sfpc.render.json.SavedWorkflow;
import dev.sfpc.schedule.Parallelizer;
import dev.sfpc.schedule.Schedule;
import dev.sfpc.schedule.ScheduledPlan;
import dev.sfpc.source.Problem;
import dev.sfpc.source.ProblemText;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.translators.decode.DecodedStep;
import dev.sfpc.translators.decode.LiftedPlanDecoder;
import dev.sfpc.translators.decode.PlanDecoder;
import dev.sfpc.translators.downward.PlannerFailed;
import dev.sfpc.translators.fdr.Encoder;
import dev.sfpc.translators.fdr.FdrTask;
import dev.sfpc.translators.lifted.LiftedExporter;
import dev.sfpc.translators.lifted.syntax.PddlTask;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The stages from task to workflow. Every plan passes {@link Replay}, and every partial order then
 * passes {@link Replay#prove}, which proves it for all its orders; for a SAS file, {@link
 * SasReplay} does both. Neither shares logic with grounding, search or scheduling.
 */
public record Planner(boolean parallel, Deadline deadline, Stages stages) {
  private static final Explanation NO_WAY =
      new Explanation("no sequence of steps reaches the goal", List.of(), List.of(), false);

  /** How planning ended, short of a limit. */
  public sealed interface Result {}

  /** A checked workflow. */
  public record Found(StepGraph workflow) implements Result {}

  /** It is proved that no plan exists. */
  public record Impossible(Explanation explanation) implements Result {}

  public Result plan(PlanningTask task, Backend backend) {
    Backend.Answer answer = search(task, backend);
    if (answer instanceof Backend.FoundSteps plan) {
      Replay replay = replay(task, plan.calls());
      StepGraph checked = accept(replay.verdict(), plan.log());
      if (!parallel) {
        return new Found(checked);
      }
      ScheduledPlan shortest =
          stages.run(
              "parallelize",
              () ->
                  new PlanContest(task, backend.objective(), deadline)
                      .winner(plan, replay, checked));
      return new Found(proved(() -> shortest.prove(deadline)));
    }
    try {
      return new Impossible(stages.run("explain", ((Backend.Disproof) answer).explanation()));
    } catch (OutOfMemoryError e) {
      // The proof stands, even if there is no room to explain it.
      return new Impossible(NO_WAY);
    }
  }

  /** Plans a task that was read from SAS, and so has no source to replay against or to cite. */
  public Result plan(GroundTask task, Backend backend) {
    if (!(backend.search(task, deadline, stages) instanceof Backend.GroundPlan plan)) {
      return new Impossible(NO_WAY);
    }
    StepGraph checked =
        accept(
            stages.run("replay", () -> SasReplay.sequential(task, plan.operators()), Sizes::of),
            plan.log());
    if (!parallel) {
      return new Found(checked);
    }
    int[] durations = checked.steps().stream().mapToInt(PlannedStep::time).toArray();
    Schedule schedule =
        stages.run(
            "parallelize",
            () ->
                Parallelizer.schedule(
                    durations, SasReplay.claims(task, plan.operators()), deadline));
    return new Found(
        proved(() -> SasReplay.prove(task, plan.operators(), schedule.listing(), deadline)));
  }

  /** Checks another planner's plan for the exported task. */
  public Verdict decode(PlanningTask task, SourceFile plan) {
    Optional<LiftedPlanDecoder.LiftedPlan> lifted =
        stages.run("lift", () -> LiftedPlanDecoder.decode(task, plan, deadline));
    if (lifted.isPresent()) {
      return check(task, lifted.get().calls(), lifted.get().places());
    }
    FdrTask exported = encode(task);
    List<DecodedStep> steps = stages.run("decode", () -> PlanDecoder.decode(exported, plan));
    return check(
        task,
        Operator.calls(steps.stream().map(DecodedStep::operator).toList()),
        steps.stream().map(DecodedStep::at).toList());
  }

  private Verdict check(PlanningTask task, List<Call> calls, List<Span> places) {
    Replay replay = replay(task, calls);
    return replay.verdict() instanceof Verdict.Accepted valid
        ? new Verdict.Accepted(order(replay, valid.workflow()))
        : locate(replay.verdict(), places);
  }

  public PddlTask lift(PlanningTask task) {
    return stages.run("lift", () -> LiftedExporter.export(task, deadline).pddl());
  }

  public Verdict validate(PlanningTask task, SavedWorkflow saved) {
    Verdict verdict =
        stages.run(
            "validate",
            () ->
                saved.ids().isEmpty()
                    ? Validator.validate(task, saved.workflow(), deadline)
                    : Validator.validate(task, saved.workflow(), saved.ids(), deadline),
            Sizes::of);
    return locate(verdict, saved.places());
  }

  public FdrTask encode(PlanningTask task) {
    GroundTask ground =
        stages.run("ground", () -> Grounder.groundFinite(task, deadline), Sizes::of);
    return stages.run("encode", () -> Encoder.encode(ground, deadline), Sizes::of);
  }

  /** The workflow of a replay. A plan that failed it is the fault of whoever found it. */
  static StepGraph accept(Verdict replay, @Nullable List<String> plannerLog) {
    if (replay instanceof Verdict.Accepted valid) {
      return valid.workflow();
    }
    String fault = ProblemText.of(((Verdict.Rejected) replay).problem(), false);
    throw plannerLog == null
        ? new IllegalStateException("the built-in search found a wrong plan:\n" + fault)
        : new PlannerFailed("the planner's plan is wrong:\n" + fault, plannerLog);
  }

  private Replay replay(PlanningTask task, List<Call> calls) {
    return stages.run(
        "replay", () -> new Replay(task, calls, deadline), done -> Sizes.of(done.verdict()));
  }

  private StepGraph order(Replay replay, StepGraph checked) {
    if (!parallel) {
      return checked;
    }
    ScheduledPlan scheduled = stages.run("parallelize", () -> ScheduledPlan.of(replay, deadline));
    return proved(() -> scheduled.prove(deadline));
  }

  /** A partial order of our own making that is not proved is a fault in sfpc. */
  private StepGraph proved(Supplier<Verdict> proof) {
    Verdict verdict = stages.run("prove", proof);
    if (verdict instanceof Verdict.Unproved doubt) {
      throw new IllegalStateException(
          "the partial order is not proved safe:\n" + ProblemText.of(doubt.problem(), false));
    }
    return ((Verdict.Accepted) verdict).workflow();
  }

  /** The same verdict, whose fault also says where its step stands, if {@code places} tells. */
  private static Verdict locate(Verdict verdict, List<Span> places) {
    if (!(verdict instanceof Verdict.Rejected invalid)
        || invalid.step() == Verdict.Rejected.NO_STEP
        || places.isEmpty()) {
      return verdict;
    }
    Span step = places.get(invalid.step());
    Problem problem = invalid.problem();
    return new Verdict.Rejected(
        problem.at() == null
            ? new Problem(problem.severity(), step, problem.message(), problem.hints())
            : problem.withHint("the step is at " + step.cite()),
        invalid.step());
  }

  /**
   * Rivals keep the whole search in memory, so they are dropped where no schedule asks for them.
   */
  private Backend.Answer search(PlanningTask task, Backend backend) {
    Backend.Answer answer = backend.search(task, deadline, stages);
    return !parallel && answer instanceof Backend.FoundSteps plan
        ? new Backend.FoundSteps(plan.calls(), plan.log(), List.of())
        : answer;
  }
}
