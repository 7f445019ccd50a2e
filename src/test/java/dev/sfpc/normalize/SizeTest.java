package dev.sfpc.normalize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sfpc.limits.SizeLimit;
import dev.sfpc.source.BadInput;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Value;
import dev.sfpc.testing.Tasks;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Long chains neither overflow the stack nor cost more than their length, and growth is bounded.
 */
class SizeTest {
  private static final int LONG = 20_000;

  @Test
  void aLongChainOfReferencesIsFollowedToItsEnd() {
    PlanningTask task =
        Tasks.of("initial state {\n" + lines(LONG, "a%d = a%d") + "a" + LONG + " = 7\n}");
    assertThat(task.variables())
        .hasSize(LONG + 1)
        .allMatch(v -> v.initial().equals(new Value.Int(7)));
  }

  @Test
  void aLongChainOfForwardLinksIsCopied() {
    PlanningTask task =
        typed(lines(LONG, "a%d := a%d;") + "a" + LONG + " { n = 7; } copy extends a0");
    assertThat(task.variables())
        .hasSize(LONG + 2)
        .allMatch(v -> v.initial().equals(new Value.Int(7)));
  }

  @Test
  void aLongCycleIsOneError() {
    assertThatThrownBy(() -> typed(lines(LONG, "a%d = a%d;") + "a" + LONG + " = a0;"))
        .hasMessageContaining("leads back to itself")
        .hasMessageNotContaining("\n");
  }

  @Test
  void instancesShareOneProcedureAndOneRange() {
    PlanningTask task =
        Tasks.of(
            """
            schema S { peer isref S; sub use(s : S) { effect { this.peer = s } } }
            initial state { xs isa S[1000] }
            """);
    assertThat(task.actions()).hasSize(1000);
    Procedure first = task.actions().get(0).procedure();
    assertThat(task.actions()).allSatisfy(action -> assertThat(action.procedure()).isSameAs(first));
  }

  @Test
  void aFaultThatManyObjectsInheritIsOneError() {
    assertThatThrownBy(() -> Tasks.of("schema S { x = nowhere }\ninitial state { xs isa S[1000] }"))
        .hasMessage("task.sfp:1:16: unknown name 'nowhere'");
  }

  @Test
  void errorsStopAtFifty() {
    assertThatThrownBy(() -> typed(lines(500, "a%d = b%d;")))
        .isInstanceOfSatisfying(BadInput.class, e -> assertThat(e.problems()).hasSize(51))
        .hasMessageEndingWith("there are more errors; only the first 50 are shown");
  }

  @Test
  void prototypesThatDoubleMeetTheLimitOnObjects() {
    assertPast(
        SizeLimit.OBJECTS, "a0 { }" + lines(40, "a%2$d { l extends a%1$d r extends a%1$d }"));
  }

  @Test
  void prototypesThatDeepenMeetTheLimitOnNesting() {
    assertPast(SizeLimit.NESTING, "a0 { }" + lines(300, "a%2$d { x extends a%1$d }"));
  }

  @Test
  void vectorsThatDoubleOrDeepenMeetALimit() {
    assertPast(SizeLimit.MEMBERS, "a0 = [1];" + lines(40, "a%2$d = [a%1$d, a%1$d];"));
    assertPast(SizeLimit.NESTING, "a0 = [1];" + lines(300, "a%2$d = [a%1$d];"));
  }

  @Test
  void arraysAndCostsHaveLimits() {
    assertThatThrownBy(() -> Tasks.of("initial state { xs isa Object[100001] }"))
        .hasMessageContaining(SizeLimit.ARRAY_SIZE.title());
    assertPast(SizeLimit.COST_SUM, "n = 0; def a { cost = 9000000000; effect { n = 1; } }");
  }

  private static void assertPast(SizeLimit limit, String main) {
    assertThatThrownBy(() -> typed(main))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("initial.sfp:")
        .hasMessageContaining(limit.title());
  }

  private static PlanningTask typed(String main) {
    return Tasks.of("main {\n" + main + "\n}", "main { }");
  }

  /** A line for each number from 0, with that number and the next. */
  private static String lines(int count, String format) {
    return IntStream.range(0, count)
        .mapToObj(i -> String.format(Locale.ROOT, format, i, i + 1) + "\n")
        .collect(Collectors.joining());
  }
}
