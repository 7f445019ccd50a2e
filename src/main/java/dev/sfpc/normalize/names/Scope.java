package dev.sfpc.normalize.names;

import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.parse.tree.Reference;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The names that are in force at one point of an action or constraint.
 *
 * @param self what {@code this} is
 * @param place one object that {@code this} may be, around which typed names are sought
 * @param prefix the path of an enclosing {@code path { }}
 * @param local gathers the first names whose meaning depends on {@code place}
 * @param beyond gathers the first names that were sought around {@code place} but found at the top
 *     of the file; another place may have a member that hides them
 */
public record Scope(
    Operand self,
    ObjectNode place,
    Map<String, Operand> bound,
    @Nullable Prefix prefix,
    Set<String> local,
    Set<String> beyond) {
  /** A path that statements are under, unless they start with a name bound since. */
  public record Prefix(Operand operand, Reference path, Set<String> boundSince) {
    Prefix with(String name) {
      Set<String> more = new HashSet<>(boundSince);
      more.add(name);
      return new Prefix(operand, path, more);
    }
  }

  /** The scope of a constraint of one object. */
  public static Scope of(ObjectNode place) {
    return of(Operand.of(place), place);
  }

  public static Scope of(Operand self, ObjectNode place) {
    return new Scope(self, place, Map.of(), null, new LinkedHashSet<>(), new LinkedHashSet<>());
  }

  public Scope with(String name, Operand operand) {
    Map<String, Operand> more = new HashMap<>(bound);
    more.put(name, operand);
    return new Scope(self, place, more, prefix == null ? null : prefix.with(name), local, beyond);
  }

  public Scope under(Operand operand, Reference path) {
    return new Scope(self, place, bound, new Prefix(operand, path, Set.of()), local, beyond);
  }

  /** How many levels above {@code place} the nearest member of that name is; -1 if none is. */
  public static int distanceTo(String name, ObjectNode place) {
    int levels = 0;
    for (ObjectNode around = place; around.parent() != null; around = around.holder()) {
      if (around.inState() == place.inState() && around.valueMember(name) != null) {
        return levels;
      }
      levels++;
    }
    return -1;
  }
}
