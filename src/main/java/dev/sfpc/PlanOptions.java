package dev.sfpc;

import dev.sfpc.pipeline.Backend;
import dev.sfpc.pipeline.Objective;
import dev.sfpc.pipeline.Planner;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How to plan. By default the built-in search looks for a sequential plan with no needless step,
 * and gives up after 60 seconds.
 */
public final class PlanOptions {
  private static final PlanOptions DEFAULTS =
      new PlanOptions(
          false,
          false,
          Objective.BALANCE,
          null,
          WorkOptions.defaults().withTimeout(Duration.ofSeconds(60)));

  private final boolean parallel;
  private final boolean optimal;
  private final Objective objective;
  private final @Nullable Map<String, String> downward;
  private final WorkOptions work;

  private PlanOptions(
      boolean parallel,
      boolean optimal,
      Objective objective,
      @Nullable Map<String, String> downward,
      WorkOptions work) {
    this.parallel = parallel;
    this.optimal = optimal;
    this.objective = objective;
    this.downward = downward;
    this.work = work;
  }

  /** The options to start from. */
  public static PlanOptions defaults() {
    return DEFAULTS;
  }

  /** Asks for a partial order in which every order of the steps is a plan. */
  public PlanOptions withParallel(boolean parallel) {
    return new PlanOptions(parallel, optimal, objective, downward, work);
  }

  /** Asks for the least total cost, proved. That can take far longer. */
  public PlanOptions withOptimal(boolean optimal) {
    return new PlanOptions(parallel, optimal, objective, downward, work);
  }

  /**
   * Says what a parallel workflow is to have least of. By default it is the shortest found among
   * the plans that cost at most a tenth more than the cheapest found. {@link #withOptimal}
   * overrules this.
   */
  public PlanOptions withMinimize(Minimize what) {
    return new PlanOptions(
        parallel, optimal, what == Minimize.COST ? Objective.COST : Objective.TIME, downward, work);
  }

  /**
   * Searches with Fast Downward.
   *
   * @param environment the planner's whole environment, such as {@link System#getenv()}. {@code
   *     FD_SEARCH} names its program; {@code FD_PREPROCESS}, {@code FD_OPTIONS} and {@code
   *     FD_DEBUG} mean what they do to the command.
   */
  public PlanOptions withFastDownward(Map<String, String> environment) {
    return new PlanOptions(parallel, optimal, objective, Map.copyOf(environment), work);
  }

  /**
   * Gives up after this long; zero for never.
   *
   * @throws IllegalArgumentException if it is negative
   */
  public PlanOptions withTimeout(Duration timeout) {
    return new PlanOptions(parallel, optimal, objective, downward, work.withTimeout(timeout));
  }

  /** Reports stages and progress to {@code monitor}. */
  public PlanOptions withMonitor(Monitor monitor) {
    return new PlanOptions(parallel, optimal, objective, downward, work.withMonitor(monitor));
  }

  /** Starts the clock. */
  Planner start() {
    return work.start(parallel);
  }

  Backend backend() {
    return downward == null
        ? new Backend.BuiltIn(optimal, optimal ? Objective.COST : objective)
        : new Backend.Downward(optimal, downward);
  }
}
