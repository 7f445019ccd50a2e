package dev.sfpc.ground;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.ground.lifted.IntegerRange;
import dev.sfpc.ground.regress.Given;
import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.GroundVariable;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Quantity;
import dev.sfpc.ground.task.Update;
import dev.sfpc.limits.Deadline;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Bounds the counters that no condition bounds. A total that each job adds to once, or a host's
 * load that follows its guests, can only grow as other variables change. If no round trip of such a
 * variable gains anything, its best path says how much it can ever add.
 */
final class CounterLimits {
  /** A change of one variable, and the most that it takes the counter outward. */
  private record GainEdge(int from, int to, long gain) {}

  private final GroundTask task;
  private final Map<Integer, IntArrayList> writers;
  private final Deadline deadline;

  private CounterLimits(GroundTask task, Deadline deadline) {
    this.task = task;
    this.deadline = deadline;
    writers = Operator.byWritten(task.operators());
  }

  /** For each numeric variable of the task, a range that it never leaves. */
  static Map<Variable, IntegerRange> of(GroundTask task, Deadline deadline) {
    CounterLimits limits = new CounterLimits(task, deadline);
    Map<Variable, IntegerRange> ranges = new HashMap<>();
    for (int index = 0; index < task.variables().size(); index++) {
      GroundVariable counter = task.variables().get(index);
      if (counter.isNumeric()) {
        ranges.put(
            Objects.requireNonNull(counter.source()),
            new IntegerRange(
                limits.extreme(index, -1).orElse(Long.MIN_VALUE),
                limits.extreme(index, 1).orElse(Long.MAX_VALUE),
                true));
      }
    }
    return ranges;
  }

  /** How far the counter can go up, or with the sign -1 down; empty if that is not known. */
  private OptionalLong extreme(int counter, int sign) {
    try {
      long reach = Math.multiplyExact(sign, task.variables().get(counter).initial());
      Set<Integer> uncharged = new LinkedHashSet<>();
      Set<Integer> gaining = new LinkedHashSet<>();
      boolean isReset = false;
      for (int index : writers.getOrDefault(counter, new IntArrayList(0)).toArray()) {
        uncharged.add(index);
        for (Update update : updatesOf(counter, index)) {
          if (update.value() instanceof Quantity.Numeral fixed) {
            reach = Math.max(reach, Math.multiplyExact(sign, fixed.value()));
            isReset = true;
          } else if (update.increment().isEmpty()) {
            return OptionalLong.empty();
          } else if (Long.signum(update.increment().getAsLong()) == sign) {
            gaining.add(index);
          }
        }
      }
      Set<Integer> candidates = new LinkedHashSet<>();
      gaining.forEach(
          index ->
              task.operators()
                  .get(index)
                  .effects()
                  .forEach(effect -> candidates.add(effect.variable())));
      for (int variable : candidates) {
        OptionalLong gain = bestPath(variable, edges(variable, counter, sign, uncharged), isReset);
        if (gain.isPresent()) {
          reach = Math.addExact(reach, gain.getAsLong());
          writersOf(variable).forEach(uncharged::remove);
        }
      }
      return Collections.disjoint(uncharged, gaining)
          ? OptionalLong.of(Math.multiplyExact(sign, reach))
          : OptionalLong.empty();
    } catch (ArithmeticException overflow) {
      return OptionalLong.empty();
    }
  }

  /** What an operator does to the counter is charged to one variable, and is free for the rest. */
  private Set<GainEdge> edges(int variable, int counter, int sign, Set<Integer> charged) {
    Set<GainEdge> edges = new LinkedHashSet<>();
    int size = task.domainSize(variable);
    for (int index : writersOf(variable).toArray()) {
      deadline.check();
      Operator operator = task.operators().get(index);
      for (int from = 0; from < size; from++) {
        Condition here =
            Conditions.and(operator.precondition(), Conditions.is(variable, size, from));
        if (!Conditions.isFalse(here)) {
          Given given = new Given(here);
          long gain = charged.contains(index) ? gain(updatesOf(counter, index), sign, given) : 0;
          for (int to : results(operator, variable, from, given)) {
            edges.add(new GainEdge(from, to, gain));
          }
        }
      }
    }
    return edges;
  }

  // Updates that fire together agree, so the most is that of one, or of none.
  private static long gain(List<Update> updates, int sign, Given given) {
    long most = Long.MIN_VALUE;
    boolean isCertain = false;
    for (Update update : updates) {
      Condition fires = given.simplify(update.when());
      isCertain |= Conditions.isTrue(fires);
      if (!Conditions.isFalse(fires)) {
        most = Math.max(most, Math.multiplyExact(sign, update.increment().orElse(0)));
      }
    }
    return isCertain ? most : Math.max(most, 0);
  }

  private static List<Integer> results(Operator operator, int variable, int from, Given given) {
    List<Integer> values = new ArrayList<>(List.of(from));
    for (Assignment effect : operator.effects()) {
      Condition fires =
          effect.variable() == variable ? given.simplify(effect.when()) : Conditions.FALSE;
      if (Conditions.isTrue(fires)) {
        return List.of(effect.value());
      } else if (!Conditions.isFalse(fires)) {
        values.add(effect.value());
      }
    }
    return values;
  }

  /** By Bellman and Ford; empty if a cycle gains. After a reset, a path may start anywhere. */
  private OptionalLong bestPath(int variable, Set<GainEdge> edges, boolean fromAnywhere) {
    long[] best = new long[task.domainSize(variable)];
    Arrays.fill(best, fromAnywhere ? 0 : Long.MIN_VALUE);
    best[(int) task.variables().get(variable).initial()] = 0;
    for (int round = 0; round <= best.length; round++) {
      deadline.check();
      boolean grew = false;
      for (GainEdge edge : edges) {
        if (best[edge.from()] != Long.MIN_VALUE
            && Math.addExact(best[edge.from()], edge.gain()) > best[edge.to()]) {
          best[edge.to()] = best[edge.from()] + edge.gain();
          grew = true;
        }
      }
      if (!grew) {
        return Arrays.stream(best).max();
      }
    }
    return OptionalLong.empty();
  }

  private IntStream writersOf(int variable) {
    return Objects.requireNonNull(writers.get(variable)).stream();
  }

  private List<Update> updatesOf(int counter, int operator) {
    return task.operators().get(operator).updates().stream()
        .filter(update -> update.variable() == counter)
        .toList();
  }
}
