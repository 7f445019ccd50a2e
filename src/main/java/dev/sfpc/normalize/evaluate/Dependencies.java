package dev.sfpc.normalize.evaluate;

import dev.sfpc.normalize.model.Attribute;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Settles attributes that wait for one another, without recursion: chains may be long. */
abstract class Dependencies {
  private final Deque<Attribute> stack = new ArrayDeque<>();
  private final Set<Attribute> waiting = new HashSet<>();

  abstract boolean isSettled(Attribute attribute);

  /** Settles the attribute and returns nothing, or returns all that it is seen to wait for. */
  abstract List<Attribute> attempt(Attribute attribute);

  /** Reports that the attribute waits for itself, and settles it somehow. */
  abstract void breakCycle(Attribute attribute);

  final void settle(Attribute first) {
    stack.push(first);
    while (!stack.isEmpty()) {
      Attribute top = stack.element();
      List<Attribute> needed = isSettled(top) ? List.of() : attempt(top);
      if (needed.isEmpty()) {
        waiting.remove(stack.pop());
        continue;
      }
      waiting.add(top);
      if (needed.stream().anyMatch(waiting::contains)) {
        breakCycle(top);
      } else {
        needed.forEach(stack::push);
      }
    }
  }
}
