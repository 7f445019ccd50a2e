package dev.sfpc.schedule;

import com.carrotsearch.hppc.LongArrayList;
import dev.sfpc.check.order.Claim;
import dev.sfpc.check.order.Listing;
import dev.sfpc.check.order.OrderProof;
import dev.sfpc.check.order.Precedence;
import dev.sfpc.limits.Deadline;
import java.util.List;

/**
 * Drops the edges that chaining added and that the proof can do without, because tokens can also be
 * matched another way. Each try costs a whole proof, so only small workflows get it.
 */
final class EdgePruning {
  /** The most edges to try, times the steps and uses of resources that a proof goes through. */
  private static final long MOST_WORK = 60_000;

  private EdgePruning() {}

  static Listing prune(Listing given, Project project, List<Claim> claims, Deadline deadline) {
    LongArrayList chained = new LongArrayList();
    for (int id = given.order().size() - 1; id >= 0; id--) {
      for (int earlier : given.order().predecessors(id)) {
        if (!project.fixed.hasEdge(given.origin(earlier), given.origin(id))) {
          chained.add(Precedence.pair(earlier, id));
        }
      }
    }
    if ((long) chained.size() * (project.size() + project.takes.length + claims.size())
        > MOST_WORK) {
      return given;
    }
    Listing listing = given;
    for (long edge : chained.toArray()) {
      Listing looser =
          listing.with(
              listing.order().without(Precedence.first(edge), Precedence.second(edge), deadline));
      listing = OrderProof.doubts(claims, looser, deadline).isEmpty() ? looser : listing;
    }
    return listing;
  }
}
