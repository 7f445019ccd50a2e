package dev.sfpc.workflow.order;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongHashSet;
import dev.sfpc.limits.Deadline;
import dev.sfpc.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks that a partial order meets demands. */
public final class Proof {
  /**
   * A demand that is not met. That does not yet show that an order fails, but one is likely to.
   *
   * @param hastened steps to run as early as they can
   * @param postponed steps to run as late as they can, in another order
   */
  public record Doubt(@Nullable Span at, List<Integer> hastened, List<Integer> postponed) {}

  private final Precedence order;
  private final Deadline deadline;
  private final BitSet barriers;
  private final LongHashSet unordered;
  private final IdentityHashMap<Demand, @Nullable Doubt> settled = new IdentityHashMap<>();

  // Asking after all pairs at once is far cheaper than searching the order for each.
  private Proof(List<Demand> demands, Precedence order, Deadline deadline) {
    this.order = order;
    this.deadline = deadline;
    this.barriers = order.barriers();
    LongArrayList pairs = new LongArrayList();
    Set<Demand> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    demands.forEach(demand -> addPairs(demand, seen, pairs));
    this.unordered = order.unordered(pairs, deadline);
  }

  /** A doubt for each claim that is not met; none means that all are. */
  public static List<Doubt> doubts(List<Claim> claims, Precedence order, Deadline deadline) {
    Proof proof = new Proof(claims.stream().map(Claim::demand).toList(), order, deadline);
    List<Doubt> doubts = new ArrayList<>();
    for (Claim claim : claims) {
      Doubt doubt = proof.check(claim.demand(), claim.at());
      if (doubt != null) {
        doubts.add(doubt);
      }
    }
    return doubts;
  }

  public static boolean meets(List<Demand> demands, Precedence order, Deadline deadline) {
    Proof proof = new Proof(demands, order, deadline);
    return demands.stream().allMatch(demand -> proof.check(demand, null) == null);
  }

  private static void addPairs(@Nullable Demand demand, Set<Demand> seen, LongArrayList pairs) {
    if (demand instanceof Demand.Before before) {
      pairs.add(Precedence.pair(before.first(), before.second()));
    } else if (demand instanceof Demand.Some some) {
      some.options().forEach(option -> addPairs(option, seen, pairs));
    } else if (demand instanceof Pool pool) {
      addPairs(pool.handovers(), seen, pairs);
    } else if (demand instanceof Demand.Shared shared && seen.add(shared)) {
      addPairs(shared.demand(), seen, pairs);
    }
  }

  private @Nullable Doubt check(Demand demand, @Nullable Span at) {
    if (demand instanceof Demand.Before before) {
      return unordered.contains(Precedence.pair(before.first(), before.second()))
          ? new Doubt(at, List.of(before.second()), List.of(before.first()))
          : null;
    } else if (demand instanceof Demand.Barrier barrier) {
      return barriers.get(barrier.step())
          ? null
          : new Doubt(at, List.of(barrier.step()), List.of(barrier.step()));
    } else if (demand instanceof Demand.Some some) {
      return checkSome(some, at);
    } else if (demand instanceof Pool pool) {
      return checkPool(pool, at);
    } else if (!settled.containsKey(demand)) {
      settled.put(demand, check(((Demand.Shared) demand).demand(), at));
    }
    return settled.get(demand);
  }

  private @Nullable Doubt checkSome(Demand.Some some, @Nullable Span at) {
    Doubt first = null;
    int met = 0;
    int unmet = 0;
    while (met < some.needed()) {
      Doubt doubt = check(some.options().get(met + unmet), at);
      first = first == null ? doubt : first;
      if (doubt == null) {
        met++;
      } else if (++unmet > some.options().size() - some.needed()) {
        return first;
      }
    }
    return null;
  }

  private @Nullable Doubt checkPool(Pool pool, @Nullable Span at) {
    Demand handovers = pool.handovers();
    if (handovers != null) {
      return check(handovers, at);
    }
    int[] overdraft = TokenFlow.overdraft(pool, order, deadline);
    return overdraft == null
        ? null
        : new Doubt(at, Arrays.stream(overdraft).sorted().boxed().toList(), List.of());
  }
}
