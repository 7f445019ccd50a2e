package dev.sfpc.translators.fdr.stages;

import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.WeightedSum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Variables that, between steps, hold the weight of a sum's true parts. A sum with few totals has
 * one variable over those. Any other has one for each digit, so that no size of weight is too
 * large.
 */
final class Counter {
  // The values of the change.
  static final int NONE = 0;
  static final int UP = 1;
  static final int DOWN = 2;

  /** Past this many totals, a stage for each digit is smaller than a move for each total. */
  private static final int MOST_TOTALS = 512;

  private static final int DIGIT_BITS = 4;
  private static final int BASE = 1 << DIGIT_BITS;

  final WeightedSum sum;

  /** For each part, a Boolean that says whether it is in the count. */
  final List<Integer> counted = new ArrayList<>();

  /** The one variable, or the digits from the lowest. */
  final List<Integer> places = new ArrayList<>();

  /** A variable that takes one part's change to the count, within a step. */
  final int change;

  private final Variables variables;
  private final long @Nullable [] totals;
  private final int carry;

  Counter(Variables variables, int index, WeightedSum sum) {
    this.variables = variables;
    this.sum = sum;
    String name = "count " + (index + 1);
    long start = 0;
    for (Condition part : sum.parts()) {
      int holds = variables.holdsInitially(part) ? 1 : 0;
      start += holds * sum.weight(counted.size());
      counted.add(
          variables.add(name + " has part " + (counted.size() + 1), Variables.TRUTHS, holds, null));
    }
    totals = sum.subsetSums(sum.isCount() ? Integer.MAX_VALUE : MOST_TOTALS);
    if (totals != null) {
      List<String> values = Arrays.stream(totals).mapToObj(String::valueOf).toList();
      places.add(variables.add(name, values, Arrays.binarySearch(totals, start), null));
    }
    for (long rest = sum.total(); totals == null && rest > 0; rest >>= DIGIT_BITS) {
      places.add(
          variables.addNumber(
              name + " digit " + (places.size() + 1), BASE - 1, digit(start, places.size())));
    }
    carry = totals == null ? variables.add(name + " carries", Variables.TRUTHS, 0, null) : -1;
    change = variables.add(name + " goes", List.of("nowhere", "up", "down"), NONE, null);
  }

  Condition atLeast(long needed) {
    if (totals != null) {
      int found = Arrays.binarySearch(totals, needed);
      return from(places.get(0), totals.length, found < 0 ? ~found : found);
    }
    List<Condition> ways = new ArrayList<>();
    Condition noLower = Conditions.TRUE;
    for (int place = places.size() - 1; place >= 0; place--) {
      int least = digit(needed, place);
      ways.add(
          Conditions.and(noLower, from(places.get(place), BASE, place == 0 ? least : least + 1)));
      noLower = Conditions.and(noLower, from(places.get(place), BASE, least));
    }
    return Conditions.any(ways);
  }

  /** For each place in turn, the moves that add the amount. */
  List<List<Move>> add(long amount) {
    if (totals == null) {
      return IntStream.range(0, places.size())
          .mapToObj(place -> addDigit(place, digit(amount, place)))
          .toList();
    }
    List<Move> moves = new ArrayList<>();
    for (int before = 0; before < totals.length; before++) {
      int after = Arrays.binarySearch(totals, totals[before] + amount);
      if (after >= 0) {
        moves.add(
            Move.needing(List.of(variables.is(places.get(0), before)))
                .setting(Map.of(places.get(0), after)));
      }
    }
    return List.of(moves);
  }

  // A negative amount is in two's complement, and the last carry is dropped.
  private List<Move> addDigit(int place, int addend) {
    List<Move> moves = new ArrayList<>();
    for (int carried = 0; carried <= Math.min(place, 1); carried++) {
      for (int before = 0; before < BASE; before++) {
        int after = before + addend + carried;
        moves.add(
            Move.needing(
                    List.of(variables.is(places.get(place), before), variables.is(carry, carried)))
                .setting(
                    Map.of(
                        places.get(place),
                        after % BASE,
                        carry,
                        place + 1 < places.size() ? after / BASE : 0)));
      }
    }
    return moves;
  }

  private static int digit(long number, int place) {
    return (int) (number >> (DIGIT_BITS * place)) & (BASE - 1);
  }

  private static Condition from(int variable, int size, int least) {
    return Conditions.oneOf(variable, size, IntStream.range(least, size).toArray());
  }
}
