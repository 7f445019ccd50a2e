package dev.sfpc.workflow;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The chains of steps that decide how long a workflow takes when no step waits for a free hand. */
public final class CriticalPath {
  private static final int NONE = -1;

  private final long[] tails;

  /** For each step, the next one on its longest chain. */
  private final int[] next;

  private int first = NONE;

  public CriticalPath(StepGraph workflow) {
    tails = new long[workflow.steps().size()];
    next = new int[tails.length];
    Arrays.fill(next, NONE);
    for (int step = tails.length - 1; step >= 0; step--) {
      tails[step] = workflow.steps().get(step).time() + tail(next[step]);
      for (int earlier : workflow.predecessors(step)) {
        if (tails[step] >= tail(next[earlier])) {
          next[earlier] = step;
        }
      }
      first = tails[step] >= tail(first) ? step : first;
    }
  }

  /** The duration of the longest chain. */
  public long length() {
    return tail(first);
  }

  /** The duration of the longest chain that starts with a step. */
  public long tail(int step) {
    return step == NONE ? 0 : tails[step];
  }

  /** The steps of the longest chain; of several, the one that is listed first. */
  public List<Integer> steps() {
    return IntStream.iterate(first, step -> step != NONE, step -> next[step]).boxed().toList();
  }
}
