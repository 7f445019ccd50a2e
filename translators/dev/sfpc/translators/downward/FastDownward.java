package dev.sfpc.translators.downward;

import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.LimitReached;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Printable;
import dev.sfpc.source.Problem;
import dev.sfpc.source.Sources;
import dev.sfpc.source.Span;
import dev.sfpc.translators.decode.DecodedStep;
import dev.sfpc.translators.decode.PlanDecoder;
import dev.sfpc.translators.fdr.Encoder;
import dev.sfpc.translators.fdr.FdrTask;
import dev.sfpc.translators.sas.SasWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Plans a task with Fast Downward, and believes only what it can check or knows to be a proof. */
public final class FastDownward {
  /** Fast Downward keeps the cost of a path in 30 bits, one of them a sign. */
  private static final long COST_OVERFLOW = 1 << 29;

  /** The share of the time that an anytime search gets; the rest is for checking its plan. */
  private static final int ANYTIME_PERCENT = 90;

  private final FdrTask task;
  private final PlannerOptions options;

  private final Workspace workspace;
  private final PlannerLog log;
  private @Nullable Path usedPlan;

  private FastDownward(FdrTask task, PlannerOptions options, Workspace workspace, PlannerLog log) {
    this.task = task;
    this.options = options;

    this.workspace = workspace;
    this.log = log;
  }

  /** Whether the environment names a planner. */
  public static boolean isConfigured(Map<String, String> environment) {
    return !environment.getOrDefault(Programs.SEARCH, "").isBlank();
  }

  /**
   * Runs the planner. However this ends, its processes and files are gone.
   *
   * @throws PlannerFailed if it cannot be run, crashes, or writes something that is not a plan
   * @throws LimitReached if it ends with neither a plan nor a proof
   * @throws java.util.concurrent.CancellationException if this thread is interrupted
   */
  public static PlannerResult plan(GroundTask ground, PlannerOptions options) {
    if (!isConfigured(options.environment())) {
      throw new PlannerFailed("to plan with Fast Downward, set FD_SEARCH to its program");
    }
    if (!ground.axioms().isEmpty()) {
      throw new PlannerFailed(
          "a SAS file with axioms cannot be passed on to Fast Downward; use --backend builtin");
    }
    Configuration configuration = Configuration.of(options);
    FdrTask task = Encoder.encode(ground, options.deadline());
    try (Workspace workspace = new Workspace(options);
        PlannerLog log =
            new PlannerLog(
                workspace.isKept()
                    ? Files.newOutputStream(workspace.folder().resolve("planner.log"))
                    : OutputStream.nullOutputStream())) {
      try (Writer out = Files.newBufferedWriter(workspace.folder().resolve(Programs.TASK))) {
        SasWriter.write(task, out);
      }
      FastDownward planner = new FastDownward(task, options, workspace, log);
      PlannerResult result = planner.search(configuration);
      configuration.planFile().ifPresent(planner::copyPlanTo);
      return result;
    } catch (IOException e) {
      options.deadline().check();
      throw new PlannerFailed(
          "cannot write the planner's files in the temporary folder: " + Sources.reason(e));
    }
  }

  private PlannerResult search(Configuration configuration) {
    Programs programs = new Programs(options, workspace.folder(), log);
    int code;
    try {
      code = programs.search(configuration, searchDeadline(configuration));
    } catch (LimitReached timeUp) {
      return planSoFar(timeUp.limit());
    }
    String ending = programs.describe(Programs.SEARCH) + " ended with exit code " + code;
    SearchExit exit = options.isOf2014() ? SearchExit.of2014(code) : SearchExit.ofCurrent(code);
    Optional<Configuration> fallback = configuration.fallback();
    if (fallback.isPresent()
        && EnumSet.of(SearchExit.UNSOLVABLE, SearchExit.NONE_FOUND, SearchExit.REFUSED)
            .contains(exit)) {
      return search(fallback.get());
    }
    return switch (exit) {
      case PLAN ->
          read(
              workspace.plans().stream()
                  .findFirst()
                  .orElseThrow(() -> log.failure(ending + " but wrote no plan")));
      case UNSOLVABLE -> noPlan(!configuration.mayBeBounded());
      case NONE_FOUND -> noPlan(configuration.isComplete() && log.reportsExhaustion());
      case OUT_OF_MEMORY -> planSoFar(LimitReached.Cause.MEMORY);
      case OUT_OF_TIME -> planSoFar(LimitReached.Cause.TIME);
      case REFUSED, FAILED -> throw log.failure(ending);
    };
  }

  private Deadline searchDeadline(Configuration configuration) {
    return options
        .deadline()
        .remaining()
        .filter(left -> configuration.mayBeAnytime())
        .map(left -> Deadline.after(left.dividedBy(100).multipliedBy(ANYTIME_PERCENT)))
        .orElse(options.deadline());
  }

  private PlannerResult noPlan(boolean proved) {
    return proved && workspace.plans().isEmpty()
        ? new PlannerResult.PlannerProof()
        : planSoFar(LimitReached.Cause.INCOMPLETE_SEARCH);
  }

  /** The best plan of a search that was cut short, if the least cost was not asked for. */
  private PlannerResult planSoFar(LimitReached.Cause cause) {
    for (Path file : options.optimal() ? List.<Path>of() : workspace.plans()) {
      try {
        return read(file);
      } catch (PlannerFailed halfWritten) {
        // The plan before it is whole.
      }
    }
    throw new LimitReached(cause);
  }

  private PlannerResult read(Path file) {
    PlanDecoder plan;
    try {
      plan = new PlanDecoder(task, Sources.read(file));
    } catch (BadInput e) {
      Problem problem = e.problems().get(0);
      Span at = problem.at();
      throw wrongPlan((at == null ? "" : "line " + at.line() + ": ") + problem.message());
    }
    Optional<String> fault = plan.fault();
    if (fault.isPresent()) {
      throw wrongPlan(fault.get());
    }
    List<Operator> operators = plan.steps().stream().map(DecodedStep::operator).toList();
    if (options.optimal() && operators.stream().mapToLong(Operator::cost).sum() >= COST_OVERFLOW) {
      throw log.failure("costs this large overflow in Fast Downward; use --backend builtin");
    }
    usedPlan = file;
    return new PlannerResult.PlannerPlan(operators, log.end());
  }

  private void copyPlanTo(String name) {
    try {
      if (usedPlan != null) {
        Files.write(options.workingDirectory().resolve(name), Files.readAllBytes(usedPlan));
      }
    } catch (IOException e) {
      options
          .notices()
          .accept(
              "warning: cannot write the plan file "
                  + Printable.of(name)
                  + ": "
                  + Sources.reason(e));
    }
  }

  private PlannerFailed wrongPlan(String reason) {
    return log.failure("the planner's plan is wrong: " + reason);
  }
}
