package dev.sfpc.check.order;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongHashSet;
import dev.sfpc.check.trace.Profile;
import dev.sfpc.limits.Deadline;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks that a partial order meets demands. It takes none of them on trust from a scheduler. */
public final class OrderProof {
  /** A reservoir with no more steps is first tried with the plainest matching of its tokens. */
  private static final int FEW_STEPS = 8;

  /**
   * A claim that is not met. That does not yet show that an order fails, but one is likely to.
   *
   * @param hastened the ids of steps to run as early as they can
   * @param postponed those of steps to run as late as they can, in another order
   */
  public record Doubt(Claim claim, List<Integer> hastened, List<Integer> postponed) {}

  private record Reordering(List<Integer> hastened, List<Integer> postponed) {}

  private interface PairAction {
    void accept(int first, int second);
  }

  private final Listing listing;
  private final Deadline deadline;
  private final TokenFlow flow;
  private final BitSet barriers;
  private final LongHashSet unordered;

  // Asking after all pairs at once is far cheaper than searching the order for each.
  private OrderProof(List<Claim> claims, Listing listing, Deadline deadline) {
    this.listing = listing;
    this.deadline = deadline;
    this.flow = new TokenFlow(listing, deadline);
    this.barriers = listing.order().barriers();
    LongArrayList pairs = new LongArrayList();
    Survey survey = new Survey((first, second) -> pairs.add(Precedence.pair(first, second)));
    claims.forEach(claim -> claim.demand().accept(survey));
    this.unordered = listing.order().unordered(pairs, Long.MAX_VALUE, deadline);
  }

  /** A doubt for each claim that is not met; none means that all are. */
  public static List<Doubt> doubts(List<Claim> claims, Listing listing, Deadline deadline) {
    OrderJudge judge = new OrderProof(claims, listing, deadline).new OrderJudge();
    List<Doubt> doubts = new ArrayList<>();
    for (Claim claim : claims) {
      Reordering gap = judge.gap(claim.demand());
      if (gap != null) {
        doubts.add(new Doubt(claim, gap.hastened(), gap.postponed()));
      }
    }
    return doubts;
  }

  private void pairsOf(Demand.Exclusive exclusive, PairAction action) {
    int[] ids = exclusive.steps().stream().mapToInt(listing::id).sorted().toArray();
    for (int i = 1; i < ids.length; i++) {
      action.accept(ids[i - 1], ids[i]);
    }
  }

  /** The flips around the step as it is listed; where the fact is false, a pair that must fail. */
  private void pairsOf(Demand.Prevail prevail, PairAction action) {
    int[] flips = prevail.fact().flips();
    int id = listing.id(prevail.step());
    int passed = 0;
    for (int high = flips.length; passed < high; ) {
      int middle = (passed + high) >>> 1;
      if (listing.id(flips[middle]) < id) {
        passed = middle + 1;
      } else {
        high = middle;
      }
    }
    if (prevail.fact().holdsAt(0) != (passed % 2 == 0)) {
      passed += passed == 0 ? 1 : -1;
    }
    if (passed > 0) {
      action.accept(listing.id(flips[passed - 1]), id);
    }
    if (passed < flips.length) {
      action.accept(id, listing.id(flips[passed]));
    }
  }

  /**
   * Matches tokens first come, first served. Says whether the reservoir is small and that worked.
   */
  private boolean pairsOf(Demand.Reservoir reservoir, PairAction action) {
    Profile profile = reservoir.profile();
    if (profile.size() > FEW_STEPS) {
      return false;
    }
    long[] changes = flow.byId(profile);
    long spare = reservoir.stock();
    int giver = -1;
    for (int i = 0; i < changes.length; i++) {
      long wanted = -profile.gain(Precedence.second(changes[i]));
      while (wanted > 0) {
        if (spare > 0) {
          long taken = Math.min(spare, wanted);
          spare -= taken;
          wanted -= taken;
          if (giver >= 0) {
            action.accept(Precedence.first(changes[giver]), Precedence.first(changes[i]));
          }
        } else if (++giver < i) {
          spare = profile.gain(Precedence.second(changes[giver]));
        } else {
          return false;
        }
      }
    }
    return true;
  }

  /** Finds every pair of steps that the judge may ask about. */
  private final class Survey implements Demand.DemandVisitor {
    private final PairAction action;
    private final Set<Demand> seen = Collections.newSetFromMap(new IdentityHashMap<>());

    Survey(PairAction action) {
      this.action = action;
    }

    @Override
    public void before(Demand.InOrder before) {
      action.accept(listing.id(before.first()), listing.id(before.second()));
    }

    @Override
    public void barrier(Demand.Barrier barrier) {}

    @Override
    public void exclusive(Demand.Exclusive exclusive) {
      pairsOf(exclusive, action);
    }

    @Override
    public void reservoir(Demand.Reservoir reservoir) {
      pairsOf(reservoir, action);
    }

    @Override
    public void staggered(Demand.Staggered staggered) {}

    @Override
    public void prevail(Demand.Prevail prevail) {
      pairsOf(prevail, action);
    }

    @Override
    public void some(Demand.Some some) {
      some.options().forEach(option -> option.accept(this));
    }

    @Override
    public void shared(Demand.Shared shared) {
      if (seen.add(shared)) {
        shared.demand().accept(this);
      }
    }
  }

  private final class OrderJudge implements Demand.DemandVisitor, PairAction {
    private final IdentityHashMap<Demand, Optional<Reordering>> settled = new IdentityHashMap<>();
    private @Nullable Reordering gap;

    /** Null if the demand is met. */
    @Nullable Reordering gap(Demand demand) {
      gap = null;
      demand.accept(this);
      return gap;
    }

    @Override
    public void accept(int first, int second) {
      if (gap == null
          && !unordered.isEmpty()
          && unordered.contains(Precedence.pair(first, second))) {
        gap = new Reordering(List.of(second), List.of(first));
      }
    }

    @Override
    public void before(Demand.InOrder before) {
      accept(listing.id(before.first()), listing.id(before.second()));
    }

    @Override
    public void barrier(Demand.Barrier barrier) {
      int id = listing.id(barrier.step());
      if (id != barrier.step() || !barriers.get(id)) {
        gap = new Reordering(List.of(id), List.of(id));
      }
    }

    @Override
    public void exclusive(Demand.Exclusive exclusive) {
      pairsOf(exclusive, this);
    }

    @Override
    public void reservoir(Demand.Reservoir reservoir) {
      if (!pairsOf(reservoir, this) || gap != null) {
        List<Integer> overdraft = flow.overdraft(reservoir);
        gap = overdraft == null ? null : new Reordering(overdraft, List.of());
      }
    }

    @Override
    public void staggered(Demand.Staggered staggered) {
      List<Integer> overdraft = staggered.outages().overdraft(listing, deadline);
      gap = overdraft == null ? null : new Reordering(overdraft, List.of());
    }

    @Override
    public void prevail(Demand.Prevail prevail) {
      pairsOf(prevail, this);
    }

    @Override
    public void some(Demand.Some some) {
      Reordering first = null;
      int met = 0;
      for (int i = 0;
          met < some.needed() && met + some.options().size() - i >= some.needed();
          i++) {
        Reordering own = gap(some.options().get(i));
        met += own == null ? 1 : 0;
        first = first == null ? own : first;
      }
      gap = met < some.needed() ? first : null;
    }

    @Override
    public void shared(Demand.Shared shared) {
      Optional<Reordering> known = settled.get(shared);
      if (known == null) {
        known = Optional.ofNullable(gap(shared.demand()));
        settled.put(shared, known);
      }
      gap = known.orElse(null);
    }
  }
}
