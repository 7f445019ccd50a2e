package dev.sfpc.ground.compile;

import dev.sfpc.ground.lifted.Paths;
import dev.sfpc.ground.lifted.Place;
import dev.sfpc.ground.lifted.Scope;
import dev.sfpc.ground.lifted.Syntax;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes keys that are equal only where two terms have the same value in every state. */
final class Keys {
  /** Stands for a large set without hashing its members. */
  private record Same(Value.Group group) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Same that && group == that.group;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(group);
    }
  }

  private Keys() {}

  static Object of(Term term, Scope scope, Paths paths) {
    Place place = paths.resolve(term, scope);
    if (place instanceof Place.Known known) {
      return known.value() instanceof Value.Group group
              && group.members().size() > Conditions.SMALL_GATE
          ? new Same(group)
          : known.value();
    } else if (place instanceof Place.Held held) {
      return held.domain();
    } else if (place instanceof Place.Missing) {
      return place;
    }
    List<Object> key = new ArrayList<>(List.of(step(term)));
    Syntax.subterms(term).forEach(inner -> key.add(of(inner, scope, paths)));
    return key;
  }

  /** What a compound term does to its subterms. */
  static Object step(Term term) {
    if (term instanceof Term.Gather gather) {
      return List.of(gather.ordered(), gather.items().size());
    }
    return term instanceof Term.Select select ? select.name() : Term.Parent.class;
  }
}
