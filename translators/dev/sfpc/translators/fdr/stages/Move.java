package dev.sfpc.translators.fdr.stages;

import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.Literal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Tests some variables, then sets some. Both maps are by variable, and are never changed. */
public record Move(NavigableMap<Integer, Literal> needs, NavigableMap<Integer, Integer> sets) {
  public static final Move NOTHING =
      new Move(Collections.emptyNavigableMap(), Collections.emptyNavigableMap());

  /** A test of literals that are on different variables. */
  static Move needing(Collection<Literal> literals) {
    NavigableMap<Integer, Literal> needs = new TreeMap<>();
    literals.forEach(literal -> needs.put(literal.variable(), literal));
    return new Move(needs, NOTHING.sets);
  }

  /** Each of the first moves followed by each of the second that can follow it. */
  static List<Move> product(List<Move> firsts, List<Move> seconds) {
    List<Move> product = new ArrayList<>();
    for (Move first : firsts) {
      for (Move second : seconds) {
        Move both = first.then(second);
        if (both != null) {
          product.add(both);
        }
      }
    }
    return product;
  }

  /** This move with further effects. */
  Move setting(Map<Integer, Integer> values) {
    NavigableMap<Integer, Integer> all = new TreeMap<>(sets);
    all.putAll(values);
    return new Move(needs, all);
  }

  /** One move that does this and then {@code next}; null where that can never happen. */
  @Nullable Move then(Move next) {
    NavigableMap<Integer, Literal> added = new TreeMap<>();
    for (Literal literal : next.needs.values()) {
      Integer value = sets.get(literal.variable());
      Literal earlier = needs.get(literal.variable());
      if (value != null) {
        if (!literal.allows(value)) {
          return null;
        }
      } else if (earlier == null) {
        added.put(literal.variable(), literal);
      } else if (Conditions.and(earlier, literal) instanceof Literal both) {
        added.put(literal.variable(), both);
      } else {
        return null;
      }
    }
    needs.forEach(added::putIfAbsent);
    return new Move(added, sets).setting(next.sets);
  }

  int weight() {
    return 1 + needs.size() + sets.size();
  }
}
