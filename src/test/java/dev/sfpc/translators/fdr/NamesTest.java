package dev.sfpc.translators.fdr;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.GroundVariable;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.limits.Deadline;
import dev.sfpc.source.Sources;
import dev.sfpc.task.Value;
import dev.sfpc.translators.Exports;
import dev.sfpc.translators.RawTasks;
import dev.sfpc.translators.decode.DecodedStep;
import dev.sfpc.translators.decode.PlanDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class NamesTest {
  private static final List<String> AWKWARD =
      List.of(
          "a",
          "A",
          "x_a",
          "a variant 2",
          "a.b_c",
          "a_b.c",
          "xs[0]",
          "xs_0",
          "and",
          "total-cost",
          "at-most-once",
          "",
          " ",
          "7",
          "1: step",
          "-",
          "(x) ; y",
          "end_operator\n1",
          "grüße",
          "größe",
          "\u2028\u001b[2J",
          "long".repeat(500) + "1",
          "long".repeat(500) + "2",
          "bookkeeping begin");

  @Test
  void namesStayReadable() {
    Names names = new Names();
    assertThat(names.claim("pc.redirect xs[0] \"on\"")).isEqualTo("pc.redirect xs[0] on");
    assertThat(names.claim("PC.redirect xs_0 on")).isEqualTo("PC.redirect xs_0 on variant 2");
    assertThat(Names.identifier("pc.redirect xs[0] on")).isEqualTo("pc_redirect_xs_0_on");
  }

  @Test
  void awkwardNamesSurviveBothExportsAndDecoding() {
    List<Value> values = AWKWARD.stream().<Value>map(Value.Text::new).toList();
    List<GroundVariable> variables = new ArrayList<>();
    List<Operator> operators = new ArrayList<>();
    for (String name : AWKWARD) {
      operators.add(RawTasks.operator(name, Conditions.TRUE, new Assignment(variables.size(), 1)));
      variables.add(new GroundVariable(name, values, 0, null, null));
    }
    GroundTask task =
        new GroundTask(variables, operators, List.of(), RawTasks.rules(Conditions.is(0, 24, 1)));
    FdrTask encoded = Encoder.encode(task, Deadline.never());

    for (GroundTask read : List.of(Exports.throughSas(encoded), Exports.throughPddl(encoded))) {
      assertThat(read.variables())
          .extracting(variable -> variable.name().toLowerCase(Locale.ROOT))
          .doesNotHaveDuplicates();
      String plan = Exports.planText(read.operators()).toUpperCase(Locale.ROOT);
      assertThat(PlanDecoder.decode(encoded, Sources.of("plan", plan)))
          .extracting(DecodedStep::operator)
          .isEqualTo(operators);
    }
    assertThat(Exports.sas(encoded) + Exports.domain(encoded)).matches("[ -~\n]*");
  }
}
