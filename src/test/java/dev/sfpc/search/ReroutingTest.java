package dev.sfpc.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.GroundVariable;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Rule;
import dev.sfpc.source.Sources;
import dev.sfpc.source.Span;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A greedy plan's detours are taken out. */
class ReroutingTest {
  private static final int TOWNS = 30;
  private static final int PARCELS = 12;

  /**
   * One van, with room for all, takes parcels to the end of a long road, and counts its load. A
   * long hop is dearer than short ones.
   */
  @Test
  void parcelsAreCollectedOnTheWay() {
    List<GroundVariable> variables =
        new ArrayList<>(List.of(variable(TOWNS, 0), variable(PARCELS + 1, 0)));
    List<Operator> operators = new ArrayList<>();
    List<Rule> goals = new ArrayList<>();
    for (int from = 0; from < TOWNS; from++) {
      for (int to = 0; to < TOWNS; to++) {
        operators.add(
            operator(
                (to - from) * (to - from),
                List.of(Conditions.is(0, TOWNS, from)),
                new Assignment(0, to)));
      }
    }
    for (int i = 0; i < PARCELS; i++) {
      int parcel = variables.size();
      variables.add(variable(3, 0));
      for (int load = 0; load < PARCELS; load++) {
        operators.add(handling(parcel, 0, 1 + 11 * i % (TOWNS - 2), load, load + 1));
        operators.add(handling(parcel, 1, TOWNS - 1, load + 1, load));
      }
      goals.add(new Rule(Conditions.is(parcel, 3, 2), new Span(Sources.of("road", ""), 0, 0)));
    }
    GroundTask task = new GroundTask(variables, operators, List.of(), goals);

    List<Operator> plan =
        ((SearchResult.Plan) Search.run(task, SearchOptions.unbounded(false))).operators();

    assertThat(GroundOracle.isPlan(task, plan)).isTrue();
    assertThat(GroundOracle.cost(plan)).isEqualTo(TOWNS - 1 + 2 * PARCELS);
  }

  private static Operator handling(int parcel, int stage, int town, int load, int newLoad) {
    return operator(
        1,
        List.of(
            Conditions.is(0, TOWNS, town),
            Conditions.is(1, PARCELS + 1, load),
            Conditions.is(parcel, 3, stage)),
        new Assignment(1, newLoad),
        new Assignment(parcel, stage + 1));
  }

  private static Operator operator(int cost, List<Condition> needs, Assignment... effects) {
    return new Operator(
        new Operator.SasOrigin("step"), cost, Conditions.all(needs), List.of(effects));
  }

  private static GroundVariable variable(int size, int initial) {
    return new GroundVariable(
        "v",
        IntStream.range(0, size).<Value>mapToObj(Value.Int::new).toList(),
        initial,
        null,
        null);
  }
}
