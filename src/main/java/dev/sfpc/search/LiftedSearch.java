package dev.sfpc.search;

import dev.sfpc.eval.GroundCall;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.store.WorkMeter;
import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.Progress;
import dev.sfpc.search.agenda.AgendaSearch;
import dev.sfpc.search.agenda.PlanTrimmer;
import dev.sfpc.search.proof.CostBound;
import dev.sfpc.search.proof.Refutation;
import dev.sfpc.search.proof.Refuter;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The search that needs no grounding. It tries the agenda search, and after each pass that fails
 * looks for a proof around the goals that failed. What it leaves undecided is for {@link Search}.
 */
public final class LiftedSearch {
  /** What is known after some passes. */
  public sealed interface Finding {}

  /** A plan. */
  public record Solution(List<Call> calls, long cost) implements Finding {}

  /** There is no plan. */
  public record Refuted(Refutation proof) implements Finding {}

  /** Neither a plan nor a proof. */
  public record Unsettled() implements Finding {}

  private final PlanningTask task;
  private final WorkMeter work;
  private final Progress progress;
  private @Nullable Engine engine;
  private boolean isOutOfItsDepth;

  private record Engine(LiftedState state, AgendaSearch agenda, Refuter refuter) {}

  public LiftedSearch(PlanningTask task, Deadline deadline, Progress progress) {
    this.task = task;
    this.progress = progress;
    work = new WorkMeter(deadline);
  }

  /** The first pass, which settles most tasks. */
  public Finding begin() {
    return guarded(
        () -> {
          LiftedState state = new LiftedState(task, work);
          Refuter refuter = new Refuter(state);
          Refutation proof =
              state.keepsInvariants() ? refuter.lackOfRoom() : refuter.brokenAtStart();
          if (proof != null) {
            return new Refuted(proof);
          } else if (!state.keepsInvariants() || state.actions().hasCostOutOfRange()) {
            return new Unsettled();
          }
          engine = new Engine(state, new AgendaSearch(state, progress), refuter);
          return pass(engine);
        },
        new Unsettled());
  }

  /** The remaining passes, after {@link #begin} has settled nothing. */
  public Finding goOn() {
    Finding finding = new Unsettled();
    Engine running = engine;
    while (finding instanceof Unsettled
        && running != null
        && !isOutOfItsDepth
        && running.agenda().hasAnotherPass()) {
      finding = guarded(() -> pass(running), finding);
    }
    return finding;
  }

  /** No plan costs less than this. It is worked out only as far as the cost of the known plan. */
  public long lowerBound(Solution known) {
    Engine running = engine;
    return running == null
        ? 0
        : guarded(
            () -> {
              running.state().undoTo(0);
              return CostBound.of(
                  running.state(), encode(running.state(), known.calls()), known.cost());
            },
            0L);
  }

  /**
   * Other plans, which may take less time in parallel than the first. Each is found when asked for.
   */
  public List<Supplier<Optional<List<Call>>>> rivals() {
    List<Supplier<Optional<List<Call>>>> rivals = new ArrayList<>();
    if (engine != null) {
      for (Supplier<Optional<List<GroundCall>>> attempt : engine.agenda().triesForTime()) {
        rivals.add(
            () ->
                guarded(() -> attempt.get().map(steps -> decode(steps).calls()), Optional.empty()));
      }
    }
    return rivals;
  }

  /** Whether the search had a choice between steps that take different times. */
  public boolean choseAmongDurations() {
    return engine != null && engine.agenda().choseAmongDurations();
  }

  /** The cost of a plan for each unit of its steps' durations. */
  public double costPerTime(List<Call> plan) {
    Engine running = engine;
    List<GroundCall> steps =
        running == null ? List.of() : guarded(() -> encode(running.state(), plan), List.of());
    return (1.0 + (double) AgendaSearch.cost(steps))
        / (1.0 + steps.stream().mapToDouble(step -> (double) step.duration()).sum());
  }

  /** A plan from elsewhere, without its needless steps. Steps that are no plan stay as they are. */
  public List<Call> trim(List<Call> plan) {
    return guarded(
        () -> {
          LiftedState state = engine == null ? new LiftedState(task, work) : engine.state();
          return decode(PlanTrimmer.trim(state, encode(state, plan))).calls();
        },
        plan);
  }

  /** The work so far, in the units of {@link WorkMeter}. */
  public long work() {
    return work.spent();
  }

  private static Finding pass(Engine running) {
    if (running.agenda().pass()) {
      return decode(running.agenda().improved());
    }
    running.state().undoTo(0);
    Refutation proof = running.refuter().around(running.agenda().failures());
    return proof == null ? new Unsettled() : new Refuted(proof);
  }

  /** Integers of all 64 bits, and the repair of a set that changes, are left to grounding. */
  private <T> T guarded(Supplier<T> step, T otherwise) {
    try {
      return isOutOfItsDepth ? otherwise : step.get();
    } catch (ArithmeticException | LiftedState.Unsupported e) {
      isOutOfItsDepth = true;
      return otherwise;
    }
  }

  private static List<GroundCall> encode(LiftedState state, List<Call> calls) {
    return calls.stream().map(state.actions()::encode).toList();
  }

  private static Solution decode(List<GroundCall> steps) {
    return new Solution(steps.stream().map(GroundCall::toCall).toList(), AgendaSearch.cost(steps));
  }
}
