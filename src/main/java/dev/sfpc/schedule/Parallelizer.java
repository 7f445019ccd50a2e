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
  /**
   * The work, in steps and uses of resources, that may go into schedules with shaken priorities.
   */
  private static final int SHAKING_WORK = 300_000;

  private static final int MOST_SHAKES = 60;

  private final Project project;
  private final Deadline deadline;
  private final PriorityRules rules;
  private final long estimate;

  /** Null while the plan's own order is the best. */
  private ListScheduler.@Nullable Sequence best;

  private long bestLength;
  private long[] bestRanks;
  private Pace bestPace = Pace.EAGER;

  private Parallelizer(Project project, long length, Deadline deadline) {
    this.project = project;
    this.deadline = deadline;
    rules = new PriorityRules(project);
    estimate = rules.estimate();
    bestLength = length;
    bestRanks = rules.longestTail();
  }

  /** The schedule of steps with these durations, whose own order meets the claims. */
  public static Schedule schedule(int[] durations, List<Claim> claims, Deadline deadline) {
    Project project = new Project(durations, claims);
    IntArrayList planned = IntArrayList.from(IntStream.range(0, durations.length).toArray());
    Chaining chaining = new Chaining(project, planned, deadline);
    if (project.stocks.length > 0) {
      ListScheduler.Sequence shorter =
          new Parallelizer(project, chaining.length(), deadline).search();
      chaining = shorter == null ? chaining : new Chaining(project, shorter.steps(), deadline);
    }
    Listing listing = byStage(chaining.listing());
    listing = listing.with(listing.order().reduced(deadline));
    if (project.stocks.length > 0) {
      listing = byStage(EdgePruning.prune(listing, project, claims, deadline));
    }
    Listing result = listing;
    return new Schedule(result, result.order().length(id -> durations[result.origin(id)]));
  }

  private ListScheduler.@Nullable Sequence search() {
    attemptAll(rules::longestTail, Pace.EAGER, Pace.GUARDED);
    attemptAll(() -> rules.byColour(deadline), Pace.EAGER, Pace.SERIAL);
    attemptAll(() -> rules.longestQueue(false), Pace.EAGER);
    attemptAll(() -> rules.longestQueue(true), Pace.EAGER);
    attemptAll(rules::greatestDemand, Pace.EAGER);
    Random random = new Random(1);
    int shakes = Math.min(MOST_SHAKES, SHAKING_WORK / (project.size() + project.takes.length));
    for (int i = 0; i < shakes && bestLength > estimate; i++) {
      attempt(rules.shaken(bestRanks, random), bestPace);
    }
    return best;
  }

  /** Tries a rule at these paces, and guarded too while nothing else has worked. */
  private void attemptAll(Supplier<long @Nullable []> rule, Pace... paces) {
    long[] ranks = bestLength > estimate ? rule.get() : null;
    if (ranks == null) {
      return;
    }
    for (Pace pace : paces) {
      attempt(ranks, pace);
    }
    if (!List.of(paces).contains(Pace.GUARDED) && (best == null || bestPace == Pace.GUARDED)) {
      attempt(ranks, Pace.GUARDED);
    }
  }

  private void attempt(long[] ranks, Pace pace) {
    ListScheduler.Sequence found =
        bestLength > estimate ? ListScheduler.schedule(project, ranks, pace, deadline) : null;
    if (found != null && found.length() < bestLength) {
      best = found;
      bestLength = found.length();
      bestRanks = ranks;
      bestPace = pace;
    }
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
