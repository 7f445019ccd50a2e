package dev.sfpc.normalize.names;

import dev.sfpc.normalize.model.Model;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Report;
import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.source.Span;
import dev.sfpc.task.QualifiedName;
import dev.sfpc.task.Term;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The names that are in force at one point of an action or constraint.
 *
 * @param self what {@code this} is
 * @param place one object that {@code this} may be, around which typed names are sought
 * @param file the file of a pair whose top level the text sees first
 * @param symbols those of the enclosing binders, also of any whose name is hidden
 * @param prefix the path of an enclosing {@code path { }}
 * @param passedOver the same, on a right-hand side, to which it does not apply
 * @param measure "cost" or "duration" inside one, where nothing that changes may be read
 */
public record NameScope(
    Operand self,
    ObjectNode place,
    Model file,
    Map<String, Operand> bound,
    Set<String> symbols,
    @Nullable Prefix prefix,
    @Nullable Prefix passedOver,
    FirstNames seen,
    @Nullable String measure) {

  /** A path that statements are under, unless they start with a name bound since. */
  public record Prefix(Operand operand, String path, Set<String> boundSince) {
    Prefix with(String name) {
      Set<String> more = new HashSet<>(boundSince);
      more.add(name);
      return new Prefix(operand, path, more);
    }
  }

  /**
   * Gathers the first names of paths, by where they were found.
   *
   * @param local those whose meaning depends on the place
   * @param beyond those that were sought around the place but found at the top of the file; another
   *     place may have a member that hides them
   * @param inState those found at the top of a typed state, which hides the members of any place
   */
  public record FirstNames(Set<String> local, Set<String> beyond, Map<String, Span> inState) {}

  public static NameScope of(Operand self, ObjectNode place, Model file) {
    FirstNames seen =
        new FirstNames(new LinkedHashSet<>(), new LinkedHashSet<>(), new LinkedHashMap<>());
    return new NameScope(self, place, file, Map.of(), Set.of(Term.THIS), null, null, seen, null);
  }

  /** The symbol for a new binder. No enclosing one has it, so it captures none of their uses. */
  public String symbolFor(String name) {
    String symbol = name;
    while (symbols.contains(symbol)) {
      symbol += "'";
    }
    return symbol;
  }

  public NameScope with(String name, Operand operand) {
    Map<String, Operand> more = new HashMap<>(bound);
    more.put(name, operand);
    Set<String> taken = new HashSet<>(symbols);
    if (operand.term() instanceof Term.Bound symbol) {
      taken.add(symbol.name());
    }
    return new NameScope(
        self,
        place,
        file,
        more,
        taken,
        prefix == null ? null : prefix.with(name),
        passedOver,
        seen,
        measure);
  }

  public NameScope under(Operand operand, DottedPath path) {
    String whole =
        prefix == null || prefix.boundSince().contains(path.first())
            ? path.toString()
            : prefix.path() + "." + path;
    return new NameScope(
        self,
        place,
        file,
        bound,
        symbols,
        new Prefix(operand, whole, Set.of()),
        null,
        seen,
        measure);
  }

  /** The scope of a right-hand side, to which no {@code path { }} applies. */
  public NameScope unprefixed() {
    return prefix == null
        ? this
        : new NameScope(self, place, file, bound, symbols, null, prefix, seen, measure);
  }

  public NameScope inMeasure(String word) {
    return new NameScope(self, place, file, bound, symbols, prefix, passedOver, seen, word);
  }

  /** Warns of each name seen so far that one of the places has a nearer member for. */
  public void warnOfHiddenMembers(Collection<? extends Node> places, Report report) {
    seen.inState()
        .forEach(
            (name, at) -> {
              for (Node node : places) {
                Node member = nearest(name, (ObjectNode) node);
                if (member != null && member.inState() && !member.holder().path().isEmpty()) {
                  report.warn(
                      NormalizeMessage.MEMBER_HIDDEN, at, QualifiedName.quote(name), member.path());
                  return;
                }
              }
            });
  }

  /** How many levels above {@code place} the nearest member of that name is; -1 if none is. */
  public static int distanceTo(String name, ObjectNode place) {
    Node member = nearest(name, place);
    return member == null ? -1 : place.depth() - member.holder().depth();
  }

  private static @Nullable Node nearest(String name, ObjectNode place) {
    for (ObjectNode around = place; around.parent() != null; around = around.holder()) {
      if (around.inState() == place.inState() && around.valueMember(name) != null) {
        return around.valueMember(name);
      }
    }
    return null;
  }
}
