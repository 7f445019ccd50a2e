package dev.sfpc.check.order;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongLongHashMap;
import dev.sfpc.check.trace.Profile;
import dev.sfpc.limits.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether some order overdraws a reservoir, as a maximum flow of tokens along the edges
 * from givers to takers. Where the flow falls short, its minimum cut is the start of an order that
 * does.
 */
final class TokenFlow {
  /**
   * The tokens that no giver supplies, and the steps that no spare token can reach.
   *
   * @param isLeast false if the flow was left off once the stock covered the rest
   */
  private record Shortfall(long tokens, List<Integer> starved, boolean isLeast) {}

  private static final int STARVED = Integer.MAX_VALUE;
  private static final int UNREACHED = Integer.MAX_VALUE;

  private final Listing listing;
  private final Precedence order;
  private final Deadline deadline;
  private final IdentityHashMap<Profile, Shortfall> known = new IdentityHashMap<>();

  /** For each step, the tokens that it has to spare or, if negative, still wants. */
  private final long[] balances;

  /** The search that last reached a step. A starved one stays so whatever flows later. */
  private final int[] visits;

  private final int[] toward;
  private final IntArrayList reached = new IntArrayList();
  private final IntArrayList starved = new IntArrayList();
  private LongLongHashMap passed = new LongLongHashMap();
  private int search;
  private int firstGiver;
  private long wanted;

  TokenFlow(Listing listing, Deadline deadline) {
    this.listing = listing;
    this.order = listing.order();
    this.deadline = deadline;
    balances = new long[order.size()];
    visits = new int[order.size()];
    toward = new int[order.size()];
  }

  /** Steps that, with all before them, overdraw the reservoir; null if there are none. */
  @Nullable List<Integer> overdraft(Demand.Reservoir reservoir) {
    Shortfall shortfall = known.get(reservoir.profile());
    if (shortfall == null || (!shortfall.isLeast() && shortfall.tokens() > reservoir.stock())) {
      shortfall = shortfall(reservoir.profile(), shortfall == null ? reservoir.stock() : -1);
      known.put(reservoir.profile(), shortfall);
    }
    return shortfall.tokens() > reservoir.stock() ? shortfall.starved() : null;
  }

  /** The changes of a profile as pairs of the step's id and the change's index, ascending. */
  long[] byId(Profile profile) {
    long[] changes = new long[profile.size()];
    for (int i = 0; i < changes.length; i++) {
      changes[i] = Precedence.pair(listing.id(profile.step(i)), i);
    }
    Arrays.sort(changes);
    return changes;
  }

  private Shortfall shortfall(Profile profile, long stock) {
    long[] changes = byId(profile);
    passed = new LongLongHashMap();
    firstGiver = order.size();
    wanted = 0;
    for (long change : changes) {
      int step = Precedence.first(change);
      balances[step] = profile.gain(Precedence.second(change));
      firstGiver = balances[step] > 0 ? Math.min(firstGiver, step) : firstGiver;
      wanted -= Math.min(0, balances[step]);
      serveDirectly(step);
    }
    long searched = 0;
    for (long change : changes) {
      int taker = Precedence.first(change);
      while (wanted > stock && balances[taker] < 0 && visits[taker] != STARVED) {
        deadline.check();
        // Once the searches have cost as much as a pass over all steps, such a pass is made.
        if (searched > order.size()) {
          searched = 0;
          serveAll(changes);
        } else {
          serve(taker);
          searched += reached.size();
        }
      }
    }
    List<Integer> cut = new ArrayList<>();
    for (long change : changes) {
      int step = Precedence.first(change);
      balances[step] = 0;
      if (visits[step] == STARVED) {
        cut.add(step);
      }
    }
    for (int i = 0; i < starved.size(); i++) {
      visits[starved.get(i)] = 0;
    }
    starved.elementsCount = 0;
    return new Shortfall(wanted, cut, wanted > stock);
  }

  /** Most tokens go along one edge, and taking those first spares most searches. */
  private void serveDirectly(int taker) {
    int[] earlier = order.predecessors(taker);
    for (int i = 0; i < earlier.length && balances[taker] < 0; i++) {
      if (balances[earlier[i]] > 0) {
        toward[earlier[i]] = taker;
        pass(earlier[i], taker);
      }
    }
  }

  /** Brings the taker tokens from the nearest step that has some, or finds it starved. */
  private void serve(int taker) {
    visits[taker] = ++search;
    reached.elementsCount = 0;
    reached.add(taker);
    for (int i = 0; i < reached.size(); i++) {
      int step = reached.get(i);
      for (int earlier : order.predecessors(step)) {
        if (reach(earlier, step)) {
          pass(earlier, taker);
          return;
        }
      }
      for (int later : order.successors(step)) {
        if (visits[later] < search
            && passed.get(Precedence.pair(step, later)) > 0
            && reach(later, step)) {
          pass(later, taker);
          return;
        }
      }
    }
    for (int i = 0; i < reached.size(); i++) {
      visits[reached.get(i)] = STARVED;
      starved.add(reached.get(i));
    }
  }

  /** One phase of Dinic's method: serves every taker along shortest paths, while there are any. */
  private void serveAll(long[] changes) {
    int[] distances = distancesFromGivers(changes);
    int[] arcsTried = new int[order.size()];
    for (long change : changes) {
      int taker = Precedence.first(change);
      int step = taker;
      while (balances[taker] < 0 && distances[taker] != UNREACHED) {
        int source = balances[step] > 0 ? step : nextSource(step, distances, arcsTried);
        if (source == step) {
          pass(step, taker);
          step = taker;
        } else if (source >= 0) {
          toward[source] = step;
          step = source;
        } else {
          distances[step] = UNREACHED;
          step = toward[step];
        }
      }
    }
  }

  private int[] distancesFromGivers(long[] changes) {
    int[] distances = new int[order.size()];
    Arrays.fill(distances, UNREACHED);
    IntArrayList queue = new IntArrayList();
    for (long change : changes) {
      if (balances[Precedence.first(change)] > 0) {
        distances[Precedence.first(change)] = 0;
        queue.add(Precedence.first(change));
      }
    }
    for (int i = 0; i < queue.size(); i++) {
      int step = queue.get(i);
      for (int[] neighbours : List.of(order.successors(step), order.predecessors(step))) {
        for (int next : neighbours) {
          if (distances[next] == UNREACHED && canPass(step, next)) {
            distances[next] = distances[step] + 1;
            queue.add(next);
          }
        }
      }
    }
    return distances;
  }

  /** A neighbour that is nearer to a giver and can pass tokens to the step, or -1. */
  private int nextSource(int step, int[] distances, int[] arcsTried) {
    int[] earlier = order.predecessors(step);
    int[] later = order.successors(step);
    for (; arcsTried[step] < earlier.length + later.length; arcsTried[step]++) {
      int arc = arcsTried[step];
      int source = arc < earlier.length ? earlier[arc] : later[arc - earlier.length];
      if (distances[source] == distances[step] - 1 && canPass(source, step)) {
        return source;
      }
    }
    return -1;
  }

  private boolean canPass(int from, int neighbour) {
    return from < neighbour || passed.get(Precedence.pair(neighbour, from)) > 0;
  }

  /** Says whether the step is new to this search and has tokens to spare. */
  private boolean reach(int step, int from) {
    if (step < firstGiver || visits[step] >= search) {
      return false;
    }
    visits[step] = search;
    toward[step] = from;
    reached.add(step);
    return balances[step] > 0;
  }

  // Going against an edge takes back tokens that went along it.
  private void pass(int giver, int taker) {
    long tokens = Math.min(balances[giver], -balances[taker]);
    for (int step = giver; step != taker; step = toward[step]) {
      if (toward[step] < step) {
        tokens = Math.min(tokens, passed.get(Precedence.pair(toward[step], step)));
      }
    }
    for (int step = giver; step != taker; step = toward[step]) {
      int next = toward[step];
      passed.addTo(
          Precedence.pair(Math.min(step, next), Math.max(step, next)),
          step < next ? tokens : -tokens);
    }
    balances[giver] -= tokens;
    balances[taker] += tokens;
    wanted -= tokens;
  }
}
