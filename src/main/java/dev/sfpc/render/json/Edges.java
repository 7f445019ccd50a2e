package dev.sfpc.render.json;

import dev.sfpc.source.BadInput;
import dev.sfpc.source.Printable;
import dev.sfpc.source.Problem;
import dev.sfpc.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The order that a file's steps state, by position in the file. Either end may state an edge. */
final class Edges {
  private final List<JsonItem> steps;
  private final List<String> ids = new ArrayList<>();
  private final Map<String, Integer> positions = new HashMap<>();
  private final List<Map<Integer, Span>> before = new ArrayList<>();
  private final List<Map<Integer, Span>> after = new ArrayList<>();
  private final boolean[] statesBefore;
  private final boolean[] statesAfter;

  Edges(List<JsonItem> steps) {
    this.steps = steps;
    this.statesBefore = new boolean[steps.size()];
    this.statesAfter = new boolean[steps.size()];
    steps.forEach(this::register);
    for (int step = 0; step < steps.size(); step++) {
      // Both formats' keys count in either, so that a mixed file loses no edge.
      for (JsonShape shape : JsonShape.values()) {
        statesBefore[step] |= collect(step, shape.predecessors, before.get(step));
        statesAfter[step] |= collect(step, shape.successors, after.get(step));
      }
    }
  }

  /** Each step's {@code id}, or its position where it has none. */
  List<String> ids() {
    return ids;
  }

  String show(int step) {
    return Printable.of(ids.get(step));
  }

  /** Refuses a step that says nothing of its order: a misspelt key must not set it free. */
  void requireStated(JsonShape shape) {
    boolean onlyAfter = true;
    for (int step = 0; step < steps.size(); step++) {
      onlyAfter &= statesAfter[step] && !statesBefore[step];
    }
    for (int step = 0; step < steps.size() && !onlyAfter; step++) {
      if (!statesBefore[step]) {
        throw new BadInput(ReadMessage.NO_ORDER.error(steps.get(step).at(), shape.predecessors));
      }
    }
  }

  /** Each step's predecessors, ascending, with the place that states each. Call this once. */
  List<Map<Integer, Span>> merge(List<Problem> warnings) {
    List<SavedEdge> oneSided = new ArrayList<>();
    for (int to = 0; to < steps.size(); to++) {
      for (Map.Entry<Integer, Span> from : before.get(to).entrySet()) {
        if (statesAfter[from.getKey()] && !after.get(from.getKey()).containsKey(to)) {
          oneSided.add(new SavedEdge(from.getKey(), to, from.getValue()));
        }
      }
    }
    for (int from = 0; from < steps.size(); from++) {
      for (Map.Entry<Integer, Span> to : after.get(from).entrySet()) {
        boolean added = before.get(to.getKey()).putIfAbsent(from, to.getValue()) == null;
        if (added && statesBefore[to.getKey()]) {
          oneSided.add(new SavedEdge(from, to.getKey(), to.getValue()));
        }
      }
    }
    if (!oneSided.isEmpty()) {
      SavedEdge first = oneSided.get(0);
      String more = oneSided.size() == 1 ? "" : " (and " + (oneSided.size() - 1) + " more)";
      warnings.add(
          ReadMessage.ONE_SIDED
              .warning(first.at(), show(first.from()), show(first.to()), more)
              .withHint("the order is kept; to drop it, remove it from both steps"));
    }
    return before;
  }

  private void register(JsonItem step) {
    JsonItem stated = step.find("id");
    String id = stated == null ? Integer.toString(ids.size()) : stated.label("an id");
    Integer other = positions.put(id, ids.size());
    if (other != null) {
      Span at = stated == null ? step.at() : stated.at();
      throw new BadInput(
          ReadMessage.DUPLICATE_ID.error(at, Printable.of(id), steps.get(other).at()));
    }
    ids.add(id);
    before.add(new TreeMap<>());
    after.add(new TreeMap<>());
  }

  private boolean collect(int step, String key, Map<Integer, Span> into) {
    JsonItem list = steps.get(step).find(key);
    if (list == null) {
      return false;
    }
    for (JsonItem id : list.items("a list of ids")) {
      Integer position = positions.get(id.label("an id"));
      if (position == null) {
        throw new BadInput(ReadMessage.DANGLING_ID.error(id.at(), Printable.of(id.text())));
      }
      into.putIfAbsent(position, id.at());
    }
    return true;
  }

  private record SavedEdge(int from, int to, Span at) {}
}
