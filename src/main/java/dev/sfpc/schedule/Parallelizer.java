package dev.sfpc.schedule;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.check.order.Claim;
import dev.sfpc.check.order.Listing;
import dev.sfpc.check.order.Precedence;
import dev.sfpc.limits.Deadline;
import dev.sfpc.schedule.ListScheduler.Pace;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a short partial order for the steps of a plan. It schedules them under several priority
 * rules, free to leave the plan's order, and chains the shortest schedule into edges.
 */
public final class Parallelizer {
  /** The most attempts times the steps and uses of resources, unless that allows too few. */
  private static final int MOST_WORK = 3_000_000;

  private static final int FEWEST_ATTEMPTS = 4;

  /**
   * The most rounds of improvement, times the steps and uses of resources that each goes through.
   */
  private static final int IMPROVING_WORK = 60_000;

  private static final int MOST_ROUNDS = 16;

  /** How often a round goes backward and forward again. */
  private static final int TURNS = 2;

  private final Project project;
  private final Deadline deadline;
  private final PriorityRules rules;
  private final long estimate;

  private final Incumbent best;
  private int attemptsLeft;

  private Parallelizer(Project project, Deadline deadline) {
    this.project = project;
    this.deadline = deadline;
    rules = new PriorityRules(project);
    estimate = rules.estimate();
    best = new Incumbent(project);
    attemptsLeft = Math.max(FEWEST_ATTEMPTS, MOST_WORK / (project.size() + project.takes.length));
  }

  /** The schedule of steps with these durations, whose own order meets the claims. */
  public static Schedule schedule(int[] durations, List<Claim> claims, Deadline deadline) {
    Project project = Project.of(durations, claims);
    Listing listing =
        byStage(
            project.stocks.length == 0
                ? Listing.asPlanned(project.fixed)
                : new Chaining(
                        project, new Parallelizer(project, deadline).search().sequence(), deadline)
                    .listing());
    listing = listing.with(listing.order().reduced(deadline));
    if (project.stocks.length > 0) {
      listing = byStage(EdgePruning.prune(listing, project, claims, deadline));
    }
    Listing result = listing;
    return new Schedule(
        result,
        result.order().length(id -> durations[result.origin(id)]),
        project.fixed.length(step -> durations[step]));
  }

  /** The steps by their starts in a schedule shorter than {@code length}; null if none is found. */
  static int @Nullable [] quickerOrder(
      int[] durations, List<Claim> claims, long length, Deadline deadline) {
    Incumbent best = new Parallelizer(Project.of(durations, claims), deadline).search();
    return best.length() < length ? best.sequence().toArray() : null;
  }

  private Incumbent search() {
    if (project.isSolvedByPlan()) {
      best.offer(
          new Chaining(project, planned(project), deadline).timetable(),
          rules.longestTail(),
          Pace.GUARDED);
    }
    attemptAll(rules::longestTail, Pace.EAGER, Pace.GUARDED);
    attemptAll(() -> rules.byColour(deadline), Pace.EAGER, Pace.SERIAL);
    attemptAll(() -> rules.longestQueue(false), Pace.EAGER);
    attemptAll(() -> rules.longestQueue(true), Pace.EAGER);
    attemptAll(rules::greatestDemand, Pace.EAGER);
    if (best.isComplete() && canImprove()) {
      improve();
    }
    return best;
  }

  /**
   * Forward-backward improvement: a schedule is packed toward its end, and then toward its start,
   * which closes gaps. Each round starts from the best priorities, changed by chance.
   */
  private void improve() {
    int rounds = Math.min(MOST_ROUNDS, IMPROVING_WORK / (project.size() + project.takes.length));
    if (rounds == 0) {
      return;
    }
    Random random = new Random(1);
    Project mirror = project.mirrored();
    for (int round = 0; round < rounds && canImprove(); round++) {
      Pace pace = best.pace();
      Timetable forward =
          attempt(round == 0 ? best.ranks() : rules.shaken(best.ranks(), random), pace);
      for (int turn = 0; turn < TURNS && forward.isComplete() && canImprove(); turn++) {
        Timetable backward =
            ListScheduler.schedule(mirror, PriorityRules.mirroring(forward), pace, deadline);
        forward =
            backward.isComplete() ? attempt(PriorityRules.mirroring(backward), pace) : backward;
      }
    }
  }

  /** Tries a rule at these paces, and guarded too while nothing else has worked. */
  private void attemptAll(Supplier<long @Nullable []> rule, Pace... paces) {
    long[] ranks = canImprove() ? rule.get() : null;
    if (ranks == null) {
      return;
    }
    for (Pace pace : paces) {
      if (canImprove()) {
        attempt(ranks, pace);
      }
    }
    if (!List.of(paces).contains(Pace.GUARDED) && best.pace() == Pace.GUARDED && canImprove()) {
      attempt(ranks, Pace.GUARDED);
    }
  }

  private Timetable attempt(long[] ranks, Pace pace) {
    Timetable found = ListScheduler.schedule(project, ranks, pace, deadline);
    best.offer(found, ranks, pace);
    attemptsLeft--;
    return found;
  }

  private boolean canImprove() {
    return attemptsLeft > 0 && best.length() > estimate;
  }

  private static IntArrayList planned(Project project) {
    return IntArrayList.from(IntStream.range(0, project.size()).toArray());
  }

  /** Numbers the steps stage by stage, and within a stage as the plan does. */
  private static Listing byStage(Listing listing) {
    Precedence order = listing.order();
    long[] ranked = new long[order.size()];
    Arrays.setAll(ranked, id -> Precedence.pair(order.stage(id), listing.origin(id)));
    Arrays.sort(ranked);
    int[] origins = new int[ranked.length];
    int[] ids = new int[ranked.length];
    for (int id = 0; id < ranked.length; id++) {
      origins[id] = Precedence.second(ranked[id]);
      ids[listing.id(origins[id])] = id;
    }
    return new Listing(Precedence.renumbered(order::predecessors, ids), origins);
  }
}
