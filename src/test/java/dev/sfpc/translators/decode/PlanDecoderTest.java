package dev.sfpc.translators.decode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sfpc.ground.task.Operator;
import dev.sfpc.limits.Deadline;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Sources;
import dev.sfpc.translators.RawTasks;
import dev.sfpc.translators.fdr.Encoder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlanDecoderTest {
  private static PlanDecoder decoder(String text) {
    return new PlanDecoder(
        Encoder.encode(RawTasks.lamp(), Deadline.never()), Sources.of("plan", text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(switch on)\n(switch off)\n; cost = 2 (unit cost)\n",
        "(switch_on )\r\n\r\n  ( SWITCH_OFF ) ; why\r\n",
        "0: (switch_on)\n1: (switch_off)",
        "1. (switch_on)\n2) (switch_off)",
        "1 (switch_on)\n2 (switch_off)",
        "0.001: (switch_on) [1.000]\n10.5:(switch_off)  [D:1.00; C:1.00]",
        "10.0: (switch_off) [1]\n2.0: (switch_on) [1]",
        "step    0: SWITCH_ON\n        1: SWITCH_OFF",
        "STEP 0: switch_on() switch_off()",
        "switch on (1)\nswitch off (1)",
        "# by hand\nswitch on\n// and back\nswitch off",
        "(switch_on) (switch_off)"
      })
  void readsTheFormsThatPlannersPrint(String text) {
    assertThat(decoder(text).steps())
        .extracting(step -> step.operator().label())
        .containsExactly(new Operator.SasOrigin("switch on"), new Operator.SasOrigin("switch off"));
  }

  @Test
  void placesEachStep() {
    assertThat(decoder("; plan\n\n0: (switch on)").steps().get(0).at()).hasToString("plan:3:5");
  }

  @Test
  void anEmptyPlanIsAPlan() {
    assertThat(decoder("; cost = 0\n").steps()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"(switch up)", "(switch off", "()", "3:", "(switch off) junk", ")"})
  void refusesAnyOtherLine(String line) {
    assertThatThrownBy(() -> decoder("(switch on)\n" + line))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("plan:2:");
  }

  @Test
  void tellsWhyAPlanDoesNotFit() {
    assertThat(decoder("(switch on)").fault()).isEmpty();
    assertThat(decoder("(switch on)\n(switch on)").fault())
        .contains("'switch on', on line 2, cannot run there");
    assertThat(decoder("").fault()).contains("it does not reach the goal");
  }
}
