package dev.sfpc.search.agenda;

import dev.sfpc.eval.GroundCall;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.node.Subgoal;
import dev.sfpc.eval.store.Proposition;
import dev.sfpc.eval.store.VariableStore;
import dev.sfpc.eval.store.WorkMeter;
import dev.sfpc.limits.Progress;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Solves a loosely coupled task in about linear time, or gives up. It is neither complete nor
 * optimal. Goals that fail go first in the next pass, and a plan that shows signs of waste is tried
 * again in other ways. It recurses along chains of needs, so a large task needs a large stack.
 */
public final class AgendaSearch {
  private final LiftedState state;
  private final Progress progress;
  private final Guidance guidance;
  private final Set<Landmark> first = new LinkedHashSet<>();
  private List<Landmark> failed = List.of();
  private PassReport report = PassReport.NONE;
  private long workOfPass;
  private int passes;
  private PassOptions lastOptions = PassOptions.USUAL;

  /** The state must be the initial one, and keep its invariants. */
  public AgendaSearch(LiftedState state, Progress progress) {
    this.state = state;
    this.progress = progress;
    guidance = Guidance.of(state, List.of());
  }

  /** Whether another pass might do better than those so far. */
  public boolean hasAnotherPass() {
    return passes < guidance.tuning().passes();
  }

  /**
   * Makes one pass from the state as it is, and leaves the state where the pass ended.
   *
   * @return whether the state's steps are now a plan
   */
  public boolean pass() {
    PassOptions options =
        passes == 0 ? PassOptions.USUAL : passes % 3 == 2 ? PassOptions.SOON : PassOptions.TIGHT;
    options =
        passes > 0 && passes + 2 >= guidance.tuning().passes()
            ? options.withWidthSearch()
            : options;
    lastOptions = options;
    passes++;
    long start = guidance.store().work().spent();
    AgendaPass pass =
        new AgendaPass(
            guidance,
            options,
            new AgendaPass.PassBudget(20_000 + 16 * guidance.size(), Long.MAX_VALUE / 2),
            progress);
    boolean solved = pass.run(first, guidance.goalOrder());
    workOfPass = guidance.store().work().spent() - start;
    report = pass.report();
    if (!solved) {
      failed = List.copyOf(pass.failures());
      List<Landmark> earlier = List.copyOf(first);
      first.clear();
      first.addAll(failed);
      first.addAll(earlier);
    }
    return solved;
  }

  /** What the last pass that failed could not reach, the likeliest cause first. */
  public List<Subgoal> failures() {
    List<Subgoal> subgoals = new ArrayList<>();
    for (Landmark goal : failed) {
      subgoals.add(goal.subgoal());
    }
    return subgoals;
  }

  /** The cheapest of the plan that the state has just run and its rivals. */
  public List<GroundCall> improved() {
    BitSet repeated = repeatedSteps();
    List<Proposition> ends = repeated.isEmpty() ? List.of() : endsThatNoGoalNames();
    List<Landmark> completion = repeated.isEmpty() ? List.of() : orderOfCompletion();
    List<GroundCall> best = PlanTrimmer.trimCurrent(state, repeated);
    List<Predicate<List<GroundCall>>> rivals = new ArrayList<>();
    if (!report.passedOver().isEmpty()) {
      rivals.add(
          plan -> {
            AgendaPass pass = rival(guidance, PassOptions.USUAL, plan);
            pass.invest(report.passedOver());
            return pass.run(first, guidance.goalOrder());
          });
    }
    if (report.lackedRoom() && !lastOptions.packsTightly()) {
      rivals.add(plan -> rival(guidance, PassOptions.TIGHT, plan).run(first, guidance.goalOrder()));
    }
    if (!ends.isEmpty()) {
      rivals.add(
          plan -> {
            Guidance aimed = Guidance.of(state, ends);
            return rival(aimed, PassOptions.USUAL, plan).run(List.of(), aimed.goalOrder());
          });
    }
    if (!repeated.isEmpty()) {
      rivals.add(plan -> rival(guidance, PassOptions.SOON, plan).run(first, guidance.goalOrder()));
      rivals.add(plan -> rival(guidance, PassOptions.USUAL, plan).run(List.of(), completion));
    }
    WorkMeter work = guidance.store().work();
    long futile = 0;
    for (int i = 0; i < rivals.size() && futile < guidance.tuning().futileRivalWork(); i++) {
      long start = work.spent();
      long before = cost(best);
      state.undoTo(0);
      best = cheaper(best, rivals.get(i).test(best));
      futile += before - cost(best) > before / 100 ? 0 : work.spent() - start;
    }
    return best;
  }

  /** Further passes, whose plans may take less time in parallel. */
  public List<Supplier<Optional<List<GroundCall>>>> triesForTime() {
    List<Supplier<Optional<List<GroundCall>>>> tries = new ArrayList<>();
    if (report.choseAmongObjects()) {
      tries.add(() -> tryWith(PassOptions.SPREAD));
    }
    if (report.restoredLate()) {
      tries.add(() -> tryWith(new PassOptions(true, false, report.choseAmongObjects(), false)));
    }
    return tries;
  }

  public boolean choseAmongDurations() {
    return report.choseAmongDurations();
  }

  private Optional<List<GroundCall>> tryWith(PassOptions options) {
    state.undoTo(0);
    boolean solved =
        new AgendaPass(
                guidance,
                options,
                new AgendaPass.PassBudget(
                    20_000 + 16 * guidance.size(), 1_000_000 + 8 * workOfPass),
                progress)
            .run(first, guidance.goalOrder());
    List<GroundCall> plan = solved ? PlanTrimmer.trimCurrent(state, repeatedSteps()) : null;
    return Optional.ofNullable(plan);
  }

  /** The total cost of some steps. */
  public static long cost(List<GroundCall> steps) {
    long cost = 0;
    for (GroundCall call : steps) {
      cost += call.cost();
    }
    return cost;
  }

  private AgendaPass rival(Guidance guide, PassOptions options, List<GroundCall> plan) {
    return new AgendaPass(
        guide,
        options,
        new AgendaPass.PassBudget(100 + 2L * plan.size(), 200_000 + 4 * workOfPass),
        progress);
  }

  private List<GroundCall> cheaper(List<GroundCall> plan, boolean rivalSolved) {
    List<GroundCall> rival = rivalSolved ? PlanTrimmer.trimCurrent(state, repeatedSteps()) : plan;
    return cost(rival) < cost(plan) ? rival : plan;
  }

  private BitSet repeatedSteps() {
    return RepeatedSteps.in(state, guidance.landmarks()::countOn);
  }

  /** A goal that leaves a choice guides nothing, but the choice that one plan made does. */
  private List<Proposition> endsThatNoGoalNames() {
    VariableStore store = guidance.store();
    Set<Proposition> ends = new LinkedHashSet<>();
    if (guidance.landmarks().goals().stream().anyMatch(goal -> goal.proposition == null)) {
      for (int change = 0; change < state.changeCount(); change++) {
        int variable = state.changedVariable(change);
        if (store.owner(variable) >= 0 && guidance.landmarks().goalOn(variable) == null) {
          ends.add(store.equality(variable, store.read(variable)));
        }
      }
    }
    return List.copyOf(ends);
  }

  /** The goals, in the order in which the steps so far last change their variables. */
  private List<Landmark> orderOfCompletion() {
    int[] lastChange = new int[guidance.store().variableCount()];
    for (int change = 0; change < state.changeCount(); change++) {
      lastChange[state.changedVariable(change)] = change;
    }
    List<Landmark> order = new ArrayList<>(guidance.goalOrder());
    order.sort(
        Comparator.comparingInt(
            goal -> goal.variable() < 0 ? Integer.MAX_VALUE : lastChange[goal.variable()]));
    return order;
  }
}
