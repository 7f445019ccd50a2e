package dev.sfpc.translators.sas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Sources;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SasReaderTest {
  private static final List<String> LAMP =
      List.of(
          ("begin_version|3|end_version|begin_metric|1|end_metric|2"
                  + "|begin_variable|lamp|-1|2|Atom off()|Atom on()|end_variable"
                  + "|begin_variable|mains|-1|1|Atom live()|end_variable"
                  + "|1|begin_mutex_group|2|0 0|0 1|end_mutex_group"
                  + "|begin_state|0|0|end_state|begin_goal|1|0 1|end_goal"
                  + "|1|begin_operator|switch on|1|1 0|1|0 0 0 1|7|end_operator|0")
              .split("\\|"));

  private static GroundTask read(List<String> lines) {
    return SasReader.read(Sources.of("t.sas", String.join("\n", lines)));
  }

  private static List<String> withLine(int line, String text) {
    List<String> lines = new ArrayList<>(LAMP);
    lines.set(line - 1, text);
    return lines;
  }

  @Test
  void readsATask() {
    GroundTask task = read(LAMP);
    Operator operator = task.operators().get(0);
    long[] after = operator.apply(task.initialState());

    assertThat(operator.label()).isEqualTo(new Operator.SasOrigin("switch on"));
    assertThat(operator.cost()).isEqualTo(7);
    assertThat(operator.precondition().holds(task.initialState())).isTrue();
    assertThat(operator.precondition().holds(after)).isFalse();
    assertThat(task.goals().get(0).condition().holds(task.initialState())).isFalse();
    assertThat(task.goals().get(0).condition().holds(after)).isTrue();
    assertThat(task.variables()).allMatch(variable -> variable.values().size() == 2);
  }

  @Test
  void ignoresCostsWithoutAMetric() {
    assertThat(read(withLine(5, "0")).operators().get(0).cost()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "2, 2, version 2 is not supported",
    "7, 2000000000, too short for this number of variables",
    "10, -2, the axiom layer must be from -1",
    "11, 2000000000, too short for this number of values",
    "11, 0, must be from 1",
    "14, end, expected end_variable",
    "28, 2, must be from 0 to 1",
    "33, 2 0, index of a variable must be from 0 to 1",
    "42, -1, the cost must be from 0",
    "42, 99999999999999999999, expected the cost",
    "44, 1 begin_rule 0 0 0 1 end_rule, can only set a derived variable",
    "44, 0 more, expected the end of the file"
  })
  void refusesAFaultAtItsLine(int line, String text, String message) {
    assertThatThrownBy(() -> read(withLine(line, text)))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("t.sas:" + line + ":")
        .hasMessageContaining(message);
  }

  @Test
  void refusesTwoValuesForOneVariable() {
    assertThatThrownBy(() -> read(withLine(40, "2 0 0 -1 0"))).hasMessageContaining("two values");
  }

  @Test
  void refusesEveryTruncation() {
    for (int length = 0; length < LAMP.size(); length++) {
      List<String> lines = LAMP.subList(0, length);
      assertThatThrownBy(() -> read(lines)).isInstanceOf(BadInput.class);
    }
  }

  /** A switch, a fuse, "live", which is derived from both, and "dark", which is "not live". */
  private static GroundTask circuit(String effects, String rules) {
    String variable = " begin_variable %s\n%d 2 no\nyes\nend_variable";
    return read(
        List.of(
            "begin_version 3 end_version begin_metric 0 end_metric 4",
            variable.formatted("switch", -1) + variable.formatted("fuse", -1),
            variable.formatted("live", 0) + variable.formatted("dark", 1),
            "0 begin_state 0 1 0 0 end_state begin_goal 1 3 0 end_goal",
            "1 begin_operator flip\n0 " + effects + " 1 end_operator",
            rules));
  }

  @Test
  void derivesLayerByLayerAndIgnoresRulesForTheDefault() {
    GroundTask task =
        circuit(
            "2 1 0 0 0 -1 1 1 0 1 0 -1 0",
            "3 begin_rule 1 2 0 3 0 1 end_rule begin_rule 2 0 1 1 1 2 0 1 end_rule begin_rule 0 2 1 0 end_rule");
    Operator flip = task.operators().get(0);
    long[] on = task.successor(task.initialState(), flip, new long[4]);
    assertThat(task.initialState()).containsExactly(0, 1, 0, 1);
    assertThat(on).containsExactly(1, 1, 1, 0);
    assertThat(task.successor(on, flip, new long[4])).isEqualTo(task.initialState());
  }

  @Test
  void ofTwoEffectsThatFireTheLaterCounts() {
    GroundTask task = circuit("2 0 0 -1 0 1 1 1 0 -1 1", "0");
    assertThat(task.operators().get(0).effects())
        .filteredOn(effect -> effect.when().holds(task.initialState()))
        .extracting(Assignment::value)
        .containsExactly(1);
  }

  @ParameterizedTest
  @CsvSource({
    "1 0 2 -1 1, 0, cannot change a derived variable",
    "0, 1 begin_rule 1 3 1 2 0 1 end_rule, reads 'dark' before that is settled",
    "0, 1 begin_rule 1 2 0 2 0 1 end_rule, reads 'live' before that is settled"
  })
  void refusesAxiomsThatHaveNoMeaning(String effects, String rules, String message) {
    assertThatThrownBy(() -> circuit(effects, rules))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }
}
