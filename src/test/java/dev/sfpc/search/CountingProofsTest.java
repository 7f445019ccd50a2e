package dev.sfpc.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.bench.Family;
import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.Progress;
import dev.sfpc.search.proof.Refutation;
import dev.sfpc.testing.Tasks;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Proofs that there is too little of something: they are sound, give figures, and are linear. */
class CountingProofsTest {
  private static final int SEEDS = Integer.getInteger("seeds", 300);

  @Test
  void noShortageIsClaimedWhereAPlanExists() {
    int[] byCounting = new int[3];
    for (int seed = 0; seed < SEEDS; seed++) {
      String source = ScarceTasks.source(seed);
      if (LiftedSearchTest.judge(source, Tasks.of(source)) instanceof LiftedSearch.Refuted refuted
          && refuted.proof().kind() == Refutation.ProofKind.COUNTING) {
        byCounting[seed % 3]++;
      }
    }
    assertThat(IntStream.of(byCounting)).allMatch(proofs -> proofs > SEEDS / 60);
  }

  @Test
  void tooLittleRoomIsCounted() {
    assertProvedInLinearWork(
        hosts ->
            Family.EVACUATE
                .generate(4 * hosts, 1)
                .source()
                .replaceAll("h([01]) \\{ version = 2; up }", "not h$1.up"),
        "297 Guest objects, and room for 294");
  }

  @Test
  void aQuorumThatCannotSufficeIsCounted() {
    assertProvedInLinearWork(
        nodes ->
            """
            schema Node { up = true; sub stop { effect { this.up = false } } }
            schema Switch { replaced = false
              sub replace { condition { count(Node as n if not n.up) >= %d }; effect { this.replaced = true } }
            }
            initial state { nodes isa Node[%d]; core isa Switch }
            goal { core.replaced }
            global { count(Node as n if n.up) > %1$d }
            """
                .formatted(nodes / 2, nodes),
        "at most 49, and must be at least 50");
  }

  @Test
  void aPoolThatCannotSufficeIsCounted() {
    assertProvedInLinearWork(
        jobs ->
            """
            schema Job { holds = false
              sub take { condition { not this.holds; pool.free > 0 }; effect { this.holds = true; pool.free -= 1 } }
              sub give { condition { this.holds }; effect { this.holds = false; pool.free += 1 } }
            }
            initial state { jobs isa Job[%d]; pool { free = %d } }
            goal { forall (Job as j) { j.holds } }
            """
                .formatted(jobs, jobs - 1),
        "at least 100, and may be at most 99");
  }

  private static void assertProvedInLinearWork(IntFunction<String> source, String figures) {
    LiftedSearch small = searchOf(source.apply(100));
    LiftedSearch large = searchOf(source.apply(400));
    assertThat(String.join(" ", proofBy(small).notes())).contains(figures);
    assertThat(proofBy(large).kind()).isEqualTo(Refutation.ProofKind.COUNTING);
    assertThat((double) large.work() / small.work()).isLessThan(7);
  }

  private static LiftedSearch searchOf(String source) {
    return new LiftedSearch(Tasks.of(source), Deadline.never(), Progress.SILENT);
  }

  private static Refutation proofBy(LiftedSearch search) {
    LiftedSearch.Finding finding = search.begin();
    assertThat(finding).isInstanceOf(LiftedSearch.Refuted.class);
    return ((LiftedSearch.Refuted) finding).proof();
  }
}
