package dev.sfpc.explain;

import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Literal;
import dev.sfpc.ground.task.Rule;
import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.LimitReached;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Guesses a small conflict: a goal that is out of reach, and the invariants that stand in its way.
 * A search reports the first conflict that it meets, which in a large task is seldom the plainest.
 */
final class ShortestBlock {
  private static final List<Integer> SIZES = List.of(2, 4, 8, 32, 256, Integer.MAX_VALUE);

  /** How many rules, in all, the candidates of one size may have. */
  private static final int MOST_COMPARED = 20_000;

  private ShortestBlock() {}

  static Optional<List<Rule>> in(GroundTask task, Deadline deadline) {
    try {
      RelaxedValues reach = new RelaxedValues(task, deadline);
      List<Rule> blocked =
          task.goals().stream().filter(goal -> !reach.allows(goal.condition())).toList();
      for (int most : SIZES) {
        Optional<List<Rule>> shortest =
            blocked.stream()
                .map(goal -> blocking(goal, most, reach))
                .filter(rules -> rules.size() <= most)
                .limit(MOST_COMPARED / most + 1)
                .min(Comparator.comparingInt(List::size));
        if (shortest.isPresent()) {
          return shortest;
        }
      }
      return Optional.empty();
    } catch (LimitReached tooLarge) {
      return Optional.empty();
    }
  }

  /** The goal and the rules behind it; the list ends once it is longer than {@code most}. */
  private static List<Rule> blocking(Rule goal, int most, RelaxedValues reach) {
    List<Rule> rules = new ArrayList<>(List.of(goal));
    Set<Literal> wanted = new HashSet<>();
    Deque<Condition> open = new ArrayDeque<>(List.of(goal.condition()));
    while (!open.isEmpty() && rules.size() <= most) {
      Literal next = reach.missing(open.remove());
      for (RelaxedValues.ValueGrowth way :
          next != null && wanted.add(next)
              ? reach.waysTo(next)
              : List.<RelaxedValues.ValueGrowth>of()) {
        Rule obstacle = reach.obstacle(way);
        open.add(obstacle == null ? RelaxedValues.needs(way) : obstacle.condition());
        if (obstacle != null) {
          rules.add(obstacle);
        }
      }
    }
    return rules;
  }
}
