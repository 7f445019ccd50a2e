package dev.sfpc.translators.fdr.stages;

import dev.sfpc.ground.task.Condition;
import java.util.ArrayList;
import java.util.List;

/**
 * A variable that, between steps, holds how many of its parts are true.
 *
 * @param counted for each part, a Boolean that says whether it is in the count
 * @param change a variable that carries one part's change to the count, within a step
 */
record Counter(int variable, List<Condition> parts, List<Integer> counted, int change) {
  // The values of the change.
  static final int NONE = 0;
  static final int UP = 1;
  static final int DOWN = 2;

  static Counter add(Variables variables, int index, List<Condition> parts) {
    String name = "count " + (index + 1);
    List<Integer> counted = new ArrayList<>();
    int count = 0;
    for (Condition part : parts) {
      int holds = variables.holdsInitially(part) ? 1 : 0;
      count += holds;
      counted.add(
          variables.add(name + " has part " + (counted.size() + 1), Variables.TRUTHS, holds, null));
    }
    return new Counter(
        variables.addNumber(name, parts.size(), count),
        parts,
        counted,
        variables.add(name + " goes", List.of("nowhere", "up", "down"), NONE, null));
  }
}
