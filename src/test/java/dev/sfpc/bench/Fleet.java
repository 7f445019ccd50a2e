package dev.sfpc.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A generated task in the classic dialect, with the least cost of a plan for it. */
public final class Fleet {
  final Random dice;
  private final StringBuilder schemas = new StringBuilder();
  private final List<String> objects = new ArrayList<>();
  private final List<String> goals = new ArrayList<>();
  private final List<String> globals = new ArrayList<>();
  private long leastCost;
  private int bestDepth;

  Fleet(long seed) {
    dice = new Random(seed);
  }

  /** The file, with its objects, goals and constraints each in a random order. */
  public String source() {
    return schemas
        + block("initial state", objects)
        + block("goal", goals)
        + block("global", globals);
  }

  public long leastCost() {
    return leastCost;
  }

  void addToLeastCost(long cost) {
    leastCost += cost;
  }

  /** The fewest stages that a plan of the least cost is known to take; 0 if none is known. */
  int bestDepth() {
    return bestDepth;
  }

  void setBestDepth(int stages) {
    bestDepth = stages;
  }

  void schemas(String text) {
    schemas.append(text);
  }

  void object(String format, Object... values) {
    objects.add(format.formatted(values));
  }

  void goal(String format, Object... values) {
    goals.add(format.formatted(values));
  }

  void global(String format, Object... values) {
    globals.add(format.formatted(values));
  }

  /** The numbers below {@code count} in a random order, so that names give nothing away. */
  List<Integer> shuffled(int count) {
    List<Integer> numbers = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(numbers, dice);
    return numbers;
  }

  /**
   * Up to three constraints a number, each "this needs that", with no cycle among them.
   *
   * @return how many numbers the longest chain has
   */
  int dependencies(int count, String format) {
    List<Integer> rank = shuffled(count);
    int[] above = new int[count];
    for (int i = 1; i < count; i++) {
      for (int lower : dice.ints(0, i).distinct().limit(Math.min(i, 3)).toArray()) {
        global(format, rank.get(i), rank.get(lower));
        above[i] = Math.max(above[i], above[lower] + 1);
      }
    }
    return 1 + IntStream.of(above).max().orElse(0);
  }

  private String block(String head, List<String> lines) {
    List<String> mixed = new ArrayList<>(lines);
    Collections.shuffle(mixed, new Random(lines.size()));
    return head + " {\n  " + String.join("\n  ", mixed) + "\n}\n";
  }
}
