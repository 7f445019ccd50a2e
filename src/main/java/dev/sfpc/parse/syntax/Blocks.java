package dev.sfpc.parse.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.RuleContext;

/** Holds what the statements of a block became until the block itself is built. */
final class Blocks<T> {
  private final Map<RuleContext, List<T>> open = new HashMap<>();

  void add(RuleContext statement, T built) {
    List<T> items = open.get(statement.parent);
    if (items == null) {
      items = new ArrayList<>();
      open.put(statement.parent, items);
    }
    items.add(built);
  }

  List<T> take(RuleContext block) {
    List<T> items = open.remove(block);
    return items == null ? List.of() : List.copyOf(items);
  }
}
