package dev.sfpc.ground.compile;

import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.ground.lifted.Paths;
import dev.sfpc.ground.lifted.Place;
import dev.sfpc.ground.lifted.ValueList;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * What a quantified name may range over.
 *
 * @param isMember the condition under which a value is in the range
 * @param defined the condition under which the range's path leads anywhere
 */
record Members(List<Value> values, Function<Value, Condition> isMember, Condition defined) {
  static Members fixed(List<Value> values) {
    return new Members(values, value -> Conditions.TRUE, Conditions.TRUE);
  }

  static Members of(Term group, GroundScope scope, Paths paths, VariableTable variables) {
    Map<Value, List<Condition>> ways = new LinkedHashMap<>();
    List<Condition> nowhere = new ArrayList<>();
    paths.forEachEnd(
        group,
        scope,
        (end, assumed) -> {
          Condition here = variables.assumed(assumed, scope);
          if (end instanceof Place.Nowhere) {
            nowhere.add(here);
          }
          for (Value member : candidates(end, paths)) {
            variables.spend(1);
            Condition has =
                end instanceof Place.Held held
                    ? variables.has(held.domain(), member)
                    : Conditions.TRUE;
            ways.computeIfAbsent(member, unused -> new ArrayList<>(1))
                .add(Conditions.and(here, has));
          }
        });
    Cases cases = Cases.merge(ways, nowhere);
    return new Members(ValueList.copyOf(ways.keySet()), cases::is, cases.defined());
  }

  private static List<Value> candidates(Place end, Paths paths) {
    if (end instanceof Place.Held held) {
      ValueList members = ValueList.copyOf(held.domain().members());
      held.domain().values().forEach(value -> members.addAll(paths.membersOf(value)));
      return members;
    }
    return end instanceof Place.KnownPlace known ? paths.membersOf(known.value()) : List.of();
  }
}
