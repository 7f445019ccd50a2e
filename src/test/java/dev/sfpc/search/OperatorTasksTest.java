package dev.sfpc.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.Progress;
import dev.sfpc.testing.Tasks;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Ways in which operators write tasks, each too large for complete search to come to the rescue.
 */
class OperatorTasksTest {
  private static final String UNIT =
      """
      schema Unit { up = true
        sub stop { condition { this.up }; effect { this.up = false } }
        sub start { condition { not this.up }; effect { this.up = true } }
      }
      """;

  private static final String CLUSTER =
      """
      schema Host extends Unit { memory = 64; gpu = false; %s }
      schema Guest { host isref Host; size = 16; %s
        sub migrate(to isref Host) { effect { this.host = to } }
      }
      global {
        forall (Guest as g) { g.host.up }
        forall (Host as h) { sum(g.size for Guest as g if g.host = h) <= h.memory }
      }
      """;

  @Test
  void fullHostsAreEnlargedToTakeMore() {
    assertCost(
        6 * (4 + 3 + 1),
        CLUSTER.formatted(
            "sub enlarge { cost = 3; condition { this.memory < 128 }; effect { this.memory += 64 } }",
            ""),
        each(60, i -> "h%d isa Host; g%1$d isa Guest[4] { host = h%1$d }".formatted(i)),
        each(6, i -> "not h%d.up".formatted(i)));
  }

  @Test
  void aGuestMovesToWhereItCanGrow() {
    assertCost(
        2 * 30,
        CLUSTER.formatted(
            "", "sub grow { condition { this.size = 16 }; effect { this.size = 48 } }"),
        each(
            30,
            i ->
                "h%d isa Host; g%1$d isa Guest[4] { host = h%1$d }; tight%1$d isa Host { memory = 16 }; roomy%1$d isa Host { memory = 48 }"
                    .formatted(i)),
        each(30, i -> "g%d[0].size = 48".formatted(i)));
  }

  @Test
  void guestsThatBelongTogetherMoveToOneHost() {
    assertCost(
        10 * 3,
        CLUSTER.formatted("", "peer isref Guest"),
        each(
            100,
            i ->
                "h%d isa Host { memory = %d }; a%1$d isa Guest { host = h%1$d; peer = b%1$d }; b%1$d isa Guest { host = h%1$d; peer = a%1$d }"
                    .formatted(i, i % 2 == 0 ? 48 : 80)),
        each(10, i -> "not h%d.up".formatted(i)) + "forall (Guest as g) { g.host = g.peer.host }");
  }

  @Test
  void theFewHostsThatSuitAGuestAreClearedForIt() {
    assertCost(
        20 * (1 + 3 + 2),
        CLUSTER.formatted("", "gpu = false")
            + "global { forall (Guest as g) { if g.gpu then g.host.gpu } }",
        each(
            200,
            i ->
                "h%d isa Host { gpu = %b }; g%1$d isa Guest[3] { host = h%1$d; gpu = %3$b }"
                    .formatted(i, i % 10 < 2, i % 10 == 0)),
        each(20, i -> "not h%d.up".formatted(10 * i)));
  }

  @Test
  void emptyHostsAreFilledFromFullOnes() {
    assertCost(
        100 * 2,
        CLUSTER.formatted("", ""),
        each(
            100,
            i ->
                "h%d isa Host; empty%1$d isa Host; g%1$d isa Guest[4] { host = h%1$d }"
                    .formatted(i)),
        "forall (Host as h) { count(Guest as g if g.host = h) >= 2 }");
  }

  @Test
  void theLightestHostsAreTheOnesSwitchedOff() {
    assertCost(
        50 * 2,
        CLUSTER.formatted("", ""),
        each(
            100,
            i ->
                "h%d isa Host { memory = %d }; g%1$d isa Guest[%3$d] { host = h%1$d }"
                    .formatted(i, i % 2 == 0 ? 32 : 96, i % 2 == 0 ? 1 : 3)),
        "count(Host as h if h.up) <= 50");
  }

  @Test
  void aShardGainsACopyBeforeItLosesOne() {
    assertCost(
        1 + 2 * 15,
        """
        schema Shard { copies isset Unit
          sub gain(u isref Unit) { effect { this.copies add(u) } }
          sub lose(u isref Unit) { effect { this.copies remove(u) } }
        }
        global { forall (Shard as s) { count(s.copies as u) >= 3; forall (s.copies as u) { u.up } } }
        """,
        "u isa Unit[20]\n"
            + each(
                100,
                i ->
                    "s%d isa Shard { copies = (u[%d], u[%d], u[%d]) }"
                        .formatted(i, i % 20, (i + 1) % 20, (i + 2) % 20)),
        "not u[0].up");
  }

  @Test
  void allTrustTheNewAuthorityBeforeAnyUsesIt() {
    assertCost(
        3 * 60,
        """
        schema Authority
        schema Node { signer isref Authority; trusts isset Authority
          sub trust(a isref Authority) { effect { this.trusts add(a) } }
          sub distrust(a isref Authority) { effect { this.trusts remove(a) } }
          sub renew(a isref Authority) { effect { this.signer = a } }
        }
        global { forall (Node as a) { forall (Node as b) { a.trusts has b.signer } } }
        """,
        "old isa Authority; fresh isa Authority; n isa Node[60] { signer = old; trusts = (old) }",
        "forall (Node as n) { not n.trusts has old; n.signer = fresh }");
  }

  @Test
  void aPoolTakesBackItsOwnMembers() {
    assertCost(
        5 * 60,
        """
        schema Web extends Unit { patched = false
          sub patch { condition { not this.up }; effect { this.patched = true } }
        }
        schema Pool { members isset Web
          sub join(w isref Web) { effect { this.members add(w) } }
          sub leave(w isref Web) { effect { this.members remove(w) } }
        }
        global { forall (Pool as p) { forall (p.members as w) { w.up }; count(p.members as w) >= 2 } }
        """,
        each(
            20,
            i ->
                "w%d isa Web[3]; p%1$d isa Pool { members = (w%1$d[0], w%1$d[1], w%1$d[2]) }"
                    .formatted(i)),
        each(60, i -> "w%d[%d].patched; p%1$d.members has w%1$d[%2$d]".formatted(i / 3, i % 3)));
  }

  @Test
  void retiredNodesAreNotStartedAgainToFillAQuorum() {
    assertCost(
        2 * 1000,
        "global { count(Unit as u if u.up) >= 750; count(Unit as u if u.up) <= 1003 }",
        "old isa Unit[1000]; fresh isa Unit[1000] { up = false }",
        "forall (old as u) { not u.up }; forall (fresh as u) { u.up }");
  }

  private static String each(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }

  private static void assertCost(long least, String model, String objects, String goal) {
    String source = UNIT + model + "\ninitial state {\n" + objects + "\n}\ngoal {\n" + goal + "\n}";
    LiftedSearch search = new LiftedSearch(Tasks.of(source), Deadline.never(), Progress.SILENT);
    assertThat(search.begin())
        .isInstanceOfSatisfying(
            LiftedSearch.Solution.class, plan -> assertThat(plan.cost()).isEqualTo(least));
  }
}
