package dev.sfpc.schedule;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import dev.sfpc.check.order.Claim;
import dev.sfpc.check.order.Demand;
import dev.sfpc.check.order.Precedence;
import dev.sfpc.check.trace.FactSignal;
import dev.sfpc.check.trace.Profile;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The demands on a plan as a scheduling problem: durations, fixed precedences, and resources. A
 * step takes from a resource when it starts and gives when it ends, since its effect may come at
 * any moment in between. The plan's own order is a solution, unless the claims are relaxed.
 *
 * <p>A <em>use</em> is one step's dealing with one resource. The uses of a step are consecutive.
 */
final class Project {
  final int[] durations;
  final Precedence fixed;
  final long[] stocks;

  /** For each resource, its uses in the order of the plan. */
  final int[][] uses;

  /** The first use of each step, and last the number of uses. */
  final int[] firstUse;

  final int[] stepOf;
  final int[] resourceOf;
  final long[] takes;
  final long[] gives;

  static Project of(int[] durations, List<Claim> claims) {
    Gatherer demands = new Gatherer(durations.length);
    claims.forEach(claim -> claim.demand().accept(demands));
    demands.finish();
    return new Project(durations, demands);
  }

  private Project(int[] durations, Gatherer demands) {
    this.durations = durations;
    fixed = Precedence.of(durations.length, demands.edges);
    stocks = demands.stocks.toArray();
    int count = demands.steps.size();
    firstUse = new int[durations.length + 1];
    int[] sizes = new int[stocks.length];
    for (int i = 0; i < count; i++) {
      firstUse[demands.steps.get(i)]++;
      sizes[demands.resources.get(i)]++;
    }
    for (int step = 0; step < durations.length; step++) {
      firstUse[step + 1] += firstUse[step];
    }
    stepOf = new int[count];
    resourceOf = new int[count];
    takes = new long[count];
    gives = new long[count];
    for (int i = count - 1; i >= 0; i--) {
      int use = --firstUse[demands.steps.get(i)];
      stepOf[use] = demands.steps.get(i);
      resourceOf[use] = demands.resources.get(i);
      takes[use] = demands.takes.get(i);
      gives[use] = demands.gives.get(i);
    }
    uses = new int[stocks.length][];
    Arrays.setAll(uses, resource -> new int[sizes[resource]]);
    for (int use = count - 1; use >= 0; use--) {
      uses[resourceOf[use]][--sizes[resourceOf[use]]] = use;
    }
  }

  int size() {
    return durations.length;
  }

  /** A step's use of a resource, or a negative number if it has none. */
  int use(int step, int resource) {
    return Arrays.binarySearch(resourceOf, firstUse[step], firstUse[step + 1], resource);
  }

  boolean isSolvedByPlan() {
    long[] levels = stocks.clone();
    for (int use = 0; use < takes.length; use++) {
      if (takes[use] > levels[resourceOf[use]]) {
        return false;
      }
      levels[resourceOf[use]] += gives[use] - takes[use];
    }
    return true;
  }

  /** The same problem with time running backward. Its first step is the last one here. */
  Project mirrored() {
    int last = size() - 1;
    Gatherer mirror = new Gatherer(size());
    int[] backward = new int[size()];
    for (int step = 0; step <= last; step++) {
      backward[last - step] = durations[step];
      for (int earlier : fixed.predecessors(step)) {
        mirror.edges.add(Precedence.pair(last - step, last - earlier));
      }
    }
    for (int resource = 0; resource < stocks.length; resource++) {
      mirror.stocks.add(
          stocks[resource]
              + Arrays.stream(uses[resource]).mapToLong(use -> gives[use] - takes[use]).sum());
      for (int use : uses[resource]) {
        mirror.use(last - stepOf[use], gives[use], takes[use]);
      }
    }
    return new Project(backward, mirror);
  }

  /** A fresh array of how many fixed predecessors each step has. */
  int[] awaited() {
    int[] awaited = new int[size()];
    Arrays.setAll(awaited, step -> fixed.predecessors(step).length);
    return awaited;
  }

  /** Grants each demand in the way that it prefers. */
  private static final class Gatherer implements Demand.DemandVisitor {
    private final int size;
    private final LongArrayList edges = new LongArrayList();
    private final LongArrayList stocks = new LongArrayList();
    private final IntArrayList steps = new IntArrayList();
    private final IntArrayList resources = new IntArrayList();
    private final LongArrayList takes = new LongArrayList();
    private final LongArrayList gives = new LongArrayList();
    private final BitSet barriers = new BitSet();
    private final IdentityHashMap<Profile, Integer> reservoirs = new IdentityHashMap<>();
    private final Map<FactSignal, Set<Integer>> readers = new LinkedHashMap<>();
    private final Set<Demand> seen = Collections.newSetFromMap(new IdentityHashMap<>());

    Gatherer(int size) {
      this.size = size;
    }

    @Override
    public void before(Demand.InOrder before) {
      edges.add(Precedence.pair(before.first(), before.second()));
    }

    @Override
    public void barrier(Demand.Barrier barrier) {
      barriers.set(barrier.step());
    }

    @Override
    public void exclusive(Demand.Exclusive exclusive) {
      stocks.add(1);
      exclusive.steps().forEach(step -> use(step, 1, 1));
    }

    @Override
    public void reservoir(Demand.Reservoir reservoir) {
      Profile profile = reservoir.profile();
      Integer known = reservoirs.putIfAbsent(profile, stocks.size());
      if (known != null) {
        stocks.set(known, Math.min(stocks.get(known), reservoir.stock()));
        return;
      }
      stocks.add(reservoir.stock());
      for (int i = 0; i < profile.size(); i++) {
        use(profile.step(i), Math.max(0, -profile.gain(i)), Math.max(0, profile.gain(i)));
      }
    }

    @Override
    public void staggered(Demand.Staggered staggered) {
      staggered.outages().inLanes().orElseThrow().accept(this);
    }

    @Override
    public void prevail(Demand.Prevail prevail) {
      readers.computeIfAbsent(prevail.fact(), fact -> new LinkedHashSet<>()).add(prevail.step());
    }

    @Override
    public void some(Demand.Some some) {
      for (int i = 0; i < some.needed(); i++) {
        some.options().get(i).accept(this);
      }
    }

    @Override
    public void shared(Demand.Shared shared) {
      if (seen.add(shared)) {
        shared.demand().accept(this);
      }
    }

    void finish() {
      readers.forEach(this::lock);
      int start = 0;
      for (int step = 0; step < size; step++) {
        if (start < step && barriers.get(start)) {
          edges.add(Precedence.pair(start, step));
        }
        for (; barriers.get(step) && start < step; start++) {
          edges.add(Precedence.pair(start, step));
        }
      }
    }

    /**
     * A fact is a token for each of its readers, and the step that makes it false takes them all.
     */
    private void lock(FactSignal fact, Set<Integer> reading) {
      long all = reading.size();
      stocks.add(fact.holdsAt(0) ? all : 0);
      reading.forEach(step -> use(step, 1, 1));
      for (int step : fact.flips()) {
        use(step, fact.holdsAt(step) ? all : 0, fact.holdsAt(step) ? 0 : all);
      }
    }

    /** A use of the resource that was added last. */
    private void use(int step, long take, long give) {
      steps.add(step);
      resources.add(stocks.size() - 1);
      takes.add(take);
      gives.add(give);
    }
  }
}
