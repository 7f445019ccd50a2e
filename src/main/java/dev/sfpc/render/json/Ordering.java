package dev.sfpc.render.json;

import dev.sfpc.source.BadInput;
import dev.sfpc.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Sorts the steps of a parallel workflow so that each follows its predecessors. */
final class Ordering {
  private static final int SHOWN_OF_A_CYCLE = 12;

  private Ordering() {}

  /** The positions in a valid order, which is the file's own if that is one. */
  static List<Integer> sort(List<Map<Integer, Span>> before, IntFunction<String> ids) {
    int[] waiting = new int[before.size()];
    List<List<Integer>> after = new ArrayList<>();
    before.forEach(unused -> after.add(new ArrayList<>()));
    Queue<Integer> ready = new PriorityQueue<>();
    for (int step = 0; step < waiting.length; step++) {
      waiting[step] = before.get(step).size();
      for (int predecessor : before.get(step).keySet()) {
        after.get(predecessor).add(step);
      }
      if (waiting[step] == 0) {
        ready.add(step);
      }
    }
    List<Integer> order = new ArrayList<>();
    while (!ready.isEmpty()) {
      int step = ready.remove();
      order.add(step);
      for (int successor : after.get(step)) {
        if (--waiting[successor] == 0) {
          ready.add(successor);
        }
      }
    }
    if (order.size() < waiting.length) {
      throw cycle(before, waiting, ids);
    }
    return order;
  }

  // Each step that still waits has a predecessor that does, so walking back must close a loop.
  private static BadInput cycle(
      List<Map<Integer, Span>> before, int[] waiting, IntFunction<String> ids) {
    int step = 0;
    while (waiting[step] == 0) {
      step++;
    }
    Set<Integer> walked = new LinkedHashSet<>();
    while (walked.add(step)) {
      step =
          before.get(step).keySet().stream().filter(p -> waiting[p] > 0).findFirst().orElseThrow();
    }
    List<Integer> loop = new ArrayList<>(walked);
    loop.subList(0, loop.indexOf(step)).clear();
    loop.add(step);
    Span at = Objects.requireNonNull(before.get(step).get(loop.get(1)));
    Collections.reverse(loop);
    String shown =
        loop.stream().limit(SHOWN_OF_A_CYCLE).map(ids::apply).collect(Collectors.joining(" -> "));
    return new BadInput(
        ReadMessage.CYCLE.error(at, loop.size() > SHOWN_OF_A_CYCLE ? shown + " -> ..." : shown));
  }
}
