package dev.sfpc.workflow.trace;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;

/** How many parts of a gate hold, as a list of the steps that change that number. */
public final class Tally {
  private final int[] steps;
  private final int[] counts;

  /** Each event is twice a step, plus one if a part becomes true there rather than false. */
  Tally(int initially, long[] events) {
    Arrays.sort(events);
    IntArrayList changing = new IntArrayList();
    IntArrayList numbers = IntArrayList.from(initially);
    int count = initially;
    for (int i = 0; i < events.length; i++) {
      count += events[i] % 2 == 1 ? 1 : -1;
      boolean lastOfStep = i + 1 == events.length || events[i + 1] / 2 != events[i] / 2;
      if (lastOfStep && count != numbers.get(numbers.size() - 1)) {
        changing.add((int) (events[i] / 2));
        numbers.add(count);
      }
    }
    steps = changing.toArray();
    counts = numbers.toArray();
  }

  /** The number of changes. */
  public int size() {
    return steps.length;
  }

  public int step(int change) {
    return steps[change];
  }

  public int before(int change) {
    return counts[change];
  }

  public int after(int change) {
    return counts[change + 1];
  }

  int countAt(int time) {
    return counts[Signal.countBelow(steps, time)];
  }
}
