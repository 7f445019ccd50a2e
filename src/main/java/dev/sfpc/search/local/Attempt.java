package dev.sfpc.search.local;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.search.classical.Buckets;
import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.local.model.FlatTask;
import dev.sfpc.search.local.model.Outcome;
import dev.sfpc.search.local.model.World;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** One run through the goals in a given order, again and again until all of them hold at once. */
final class Attempt {
  /** When a goal that held at the start, and had to give way, is met again. */
  enum Restoring {
    LAST,
    SOON
  }

  /** A goal that is undone more often must from then on be met without undoing others. */
  private static final int FREE_TRIES = 3;

  private static final int MOST_TRIES = 8;
  private static final long WASTE_PER_GOAL = 50_000;
  private static final long SEARCH_PER_GOAL = 200_000;

  private final Guide guide;
  private final FlatTask task;
  private final Effort effort;
  private final Restoring restoring;
  private final World world;
  private final MeansEnds meansEnds;
  private final Opportunities opportunities;
  private final int[] places;
  private final byte[] tries;
  private final BitSet heldAtStart = new BitSet();
  private final BitSet failed = new BitSet();
  private final IntArrayList failures = new IntArrayList();
  private final long mostSteps;
  private final long endOfWork;
  private @Nullable Neighbourhood neighbourhood;

  /** What is left for work that leads nowhere, which keeps a hopeless attempt linear. */
  private long patience;

  Attempt(Guide guide, Restoring restoring, long mostSteps, long mostWork) {
    this.guide = guide;
    this.restoring = restoring;
    this.mostSteps = mostSteps;
    task = guide.task();
    effort = guide.effort();
    endOfWork = effort.spent() + mostWork;
    world = new World(task, effort);
    meansEnds = new MeansEnds(guide, world, mostSteps);
    opportunities = new Opportunities(guide, world);
    places = new int[task.circuit().size()];
    tries = new byte[places.length];
    for (int place = 0; place < task.goals().length; place++) {
      places[task.goals()[place]] = place;
      if (world.holds(task.goals()[place])) {
        heldAtStart.set(task.goals()[place]);
      }
    }
    patience = Math.min(mostWork, 500_000 + 100 * task.size() + 2_000L * task.goals().length);
  }

  /** A plan, or undecided; the first {@code urgent} goals of the order wait for no other. */
  Outcome run(int[] order, int urgent) {
    for (int i = 0; i < urgent && mayGoOn(); i++) {
      meet(order[i]);
    }
    for (int sweep = 0; failures.isEmpty() || sweep == 0; sweep++) {
      for (int i = 0; i < order.length && mayGoOn(); i++) {
        if (sweep > 0 || !heldAtStart.get(order[i])) {
          meet(order[i]);
          takeOpportunities(sweep);
        }
        if (i % 1024 == 1023) {
          effort.report("reaching goals", i, order.length);
        }
      }
      if (world.unmetGoals() == 0) {
        return new Outcome.Solved(world.plan());
      } else if (!mayGoOn()) {
        break;
      }
    }
    return Outcome.UNDECIDED;
  }

  /** The goals that could not be met, as places in the task's list of goals. */
  int[] failures() {
    return failures.toArray();
  }

  /** Makes literals true ahead of the goals, where that is easy, for whatever use they may be. */
  void invest(int[] literals) {
    for (int literal : literals) {
      byMeansEnds(literal);
    }
  }

  int[] missedInvestments() {
    return meansEnds.missedInvestments();
  }

  private boolean mayGoOn() {
    return patience > 0 && world.stepCount() <= mostSteps && effort.spent() < endOfWork;
  }

  private void takeOpportunities(int sweep) {
    for (int goal = opportunities.next(); goal >= 0 && mayGoOn(); goal = opportunities.next()) {
      boolean due =
          restoring == Restoring.SOON
              ? tries[goal] < FREE_TRIES - 1
              : tries[goal] == 0 && (sweep > 0 || !heldAtStart.get(goal));
      if (due && !world.holds(goal) && guide.order().isRipe(goal, world)) {
        meet(goal);
      }
    }
  }

  private void meet(int goal) {
    if (world.holds(goal) || tries[goal] > MOST_TRIES) {
      return;
    }
    int firstChange = world.changeCount();
    boolean free = ++tries[goal] <= FREE_TRIES;
    if ((free && byMeansEnds(goal)) || (tries[goal] <= MOST_TRIES && bySearch(goal, free))) {
      if (restoring == Restoring.SOON) {
        opportunities.noteBroken(firstChange);
      }
      opportunities.noteEased(firstChange);
    } else {
      tries[goal] = MOST_TRIES + 1;
      // A goal that stood in the way is the likelier cause.
      for (int missed : free ? meansEnds.goalsMissed() : Buckets.EMPTY) {
        noteFailure(missed);
      }
      noteFailure(goal);
    }
  }

  private void noteFailure(int goal) {
    if (!failed.get(goal)) {
      failed.set(goal);
      failures.add(places[goal]);
    }
  }

  private boolean byMeansEnds(int goal) {
    long before = meansEnds.wasted();
    boolean reached = meansEnds.reach(goal, WASTE_PER_GOAL + patience / 8);
    long waste = meansEnds.wasted() - before;
    patience -= reached ? Math.min(waste, patience / 8) : waste;
    return reached;
  }

  private boolean bySearch(int goal, boolean mayUndoOthers) {
    if (neighbourhood == null) {
      neighbourhood = new Neighbourhood(world, effort);
    }
    long before = effort.spent();
    Outcome outcome =
        neighbourhood.solve(
            new int[] {places[goal]},
            other -> !mayUndoOthers && world.holds(task.goals()[other]),
            SEARCH_PER_GOAL + patience / 8);
    boolean reached = outcome instanceof Outcome.Solved;
    patience -= reached ? 0 : effort.spent() - before;
    return reached;
  }
}
