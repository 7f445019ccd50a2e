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
  /** The tokens that no giver supplies, and the steps that no spare token can reach. */
  private record Shortfall(long tokens, List<Integer> starved) {}

  private static final int STARVED = Integer.MAX_VALUE;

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
    Shortfall shortfall = known.computeIfAbsent(reservoir.profile(), this::shortfall);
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

  private Shortfall shortfall(Profile profile) {
    long[] changes = byId(profile);
    passed = new LongLongHashMap();
    firstGiver = order.size();
    for (long change : changes) {
      int step = Precedence.first(change);
      balances[step] = profile.gain(Precedence.second(change));
      firstGiver = balances[step] > 0 ? Math.min(firstGiver, step) : firstGiver;
      serveDirectly(step);
    }
    long tokens = 0;
    for (long change : changes) {
      int taker = Precedence.first(change);
      while (balances[taker] < 0 && visits[taker] != STARVED) {
        deadline.check();
        serve(taker);
      }
      tokens -= Math.min(0, balances[taker]);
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
    return new Shortfall(tokens, cut);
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
  }
}
