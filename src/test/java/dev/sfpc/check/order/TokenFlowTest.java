package dev.sfpc.check.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.check.trace.Profile;
import dev.sfpc.limits.Deadline;
import java.util.Arrays;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TokenFlowTest {
  private static final int STEPS = 14;

  /** The reference tries every set of steps that an order can begin with. */
  @Test
  void theStockMustCoverTheWorstBeginningOfAnyOrder() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      int[][] predecessors = new int[STEPS][];
      SortedMap<Integer, Long> gains = new TreeMap<>();
      for (int step = 0; step < STEPS; step++) {
        predecessors[step] = IntStream.range(0, step).filter(i -> random.nextInt(4) == 0).toArray();
        gains.put(step, random.nextInt(11) - 5L);
      }
      long needed = worstOverdraft(predecessors, gains);
      Profile profile = Profile.of(gains);
      TokenFlow flow =
          new TokenFlow(Listing.asPlanned(new Precedence(predecessors)), Deadline.never());

      // One flow answers for several stocks, whichever is asked first.
      for (long stock : random.longs(4, Math.max(0, needed - 2), needed + 3).toArray()) {
        assertThat(flow.overdraft(new Demand.Reservoir(profile, stock)) == null)
            .as("seed %d, stock %d", seed, stock)
            .isEqualTo(stock >= needed);
      }
    }
  }

  private static long worstOverdraft(int[][] predecessors, SortedMap<Integer, Long> gains) {
    int[] masks = new int[STEPS];
    Arrays.setAll(masks, step -> Arrays.stream(predecessors[step]).map(i -> 1 << i).sum());
    long worst = 0;
    for (int done = 0; done < 1 << STEPS; done++) {
      long level = 0;
      boolean isBeginning = true;
      for (int step = 0; step < STEPS && isBeginning; step++) {
        if ((done >> step & 1) == 1) {
          isBeginning = (masks[step] & ~done) == 0;
          level += gains.get(step);
        }
      }
      worst = isBeginning ? Math.max(worst, -level) : worst;
    }
    return worst;
  }
}
