package dev.sfpc.normalize.evaluate;

import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Content;
import dev.sfpc.normalize.model.Literals;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Report;
import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.source.Span;
import dev.sfpc.source.Suggestions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far a path leads through the tree, without following any reference.
 *
 * @param node the last node reached
 * @param taken how many names led there
 */
record Lookup(Node node, int taken, boolean isWhole) {
  private static final String THIS = "this";
  private static final String PARENT = "parent";
  private static final String ROOT = "root";

  static boolean isKeyword(String name) {
    return name.equals(THIS) || name.equals(PARENT) || name.equals(ROOT);
  }

  /** Walks the whole path from one object. */
  static Lookup from(ObjectNode start, DottedPath path) {
    return from(start, path, 0);
  }

  /** Walks on from an object, with the names from index {@code first}. */
  static Lookup from(ObjectNode start, DottedPath path, int first) {
    List<String> names = path.names();
    Node node = start;
    for (int i = first; i < names.size(); i++) {
      Node next = node instanceof ObjectNode object ? step(object, names.get(i)) : null;
      if (next == null) {
        return new Lookup(node, i, false);
      }
      node = next;
    }
    return new Lookup(node, names.size(), true);
  }

  /**
   * Walks from each object around {@code start} in turn, and takes the first walk that is whole or
   * meets a link. Failing that it takes the most promising one.
   *
   * @param asker passed over, so that {@code cloud = cloud} finds an outer {@code cloud}
   */
  static Lookup insideOut(ObjectNode start, DottedPath path, @Nullable Node asker) {
    if (isKeyword(path.first())) {
      return from(start, path);
    }
    Lookup best = new Lookup(start, 0, false);
    for (ObjectNode scope = start; scope != null; scope = scope.parent()) {
      Lookup found = from(scope, path);
      if (found.node != asker && (found.isWhole || Links.isLink(found.node))) {
        return found;
      }
      best = best.orBetter(found, asker);
    }
    return best;
  }

  /** Looks a path of a typed attribute up: around the attribute, or else where it was written. */
  static Lookup typed(Attribute asker, DottedPath path, Content.Home home) {
    Lookup best = insideOut(home.around(asker.holder()), path, asker);
    if (isKeyword(path.first())) {
      return best;
    }
    for (ObjectNode start : List.of(asker.holder(), home.block())) {
      if (best.promise(asker) < 2) {
        best = best.orBetter(insideOut(start, path, asker), asker);
      }
    }
    return best;
  }

  /** This lookup, unless the other comes closer to a value. */
  Lookup orBetter(Lookup other, @Nullable Node asker) {
    int lead = other.promise(asker) - promise(asker);
    return lead > 0 || (lead == 0 && promise(asker) == 0 && other.taken > taken) ? other : this;
  }

  private int promise(@Nullable Node asker) {
    if (node == asker) {
      return 1;
    }
    return isWhole ? 3 : node instanceof Attribute ? 2 : 0;
  }

  /** Reports the name at which the walk stopped; {@code ifFirst} is for the first of the path. */
  void reportMissing(NormalizeMessage ifFirst, DottedPath path, Report report) {
    String name = path.names().get(taken);
    Span at = path.spanOf(taken);
    String owner = path.prefix(taken);
    if (!(node instanceof ObjectNode object)) {
      report.error(NormalizeMessage.NO_MEMBERS, at, owner, node.type(), name);
    } else if (name.equals(PARENT)) {
      report.error(NormalizeMessage.NO_PARENT, at);
    } else if (!object.isFaulty()) {
      NormalizeMessage message = taken == 0 ? ifFirst : NormalizeMessage.UNKNOWN_MEMBER;
      report.unknown(true, message, at, () -> visibleNames(object), name, owner);
    }
  }

  /**
   * Reports a first name that was not found, with a hint in place of a suggestion if none is close.
   */
  void reportMissing(NormalizeMessage message, DottedPath path, Report report, String hint) {
    if (node instanceof ObjectNode object
        && !object.isFaulty()
        && !isKeyword(path.first())
        && Suggestions.closest(path.first(), visibleNames(object)).isEmpty()) {
      report.hinted(true, message, path.spanOf(0), hint, path.first());
    } else {
      reportMissing(message, path, report);
    }
  }

  private Collection<String> visibleNames(ObjectNode object) {
    List<String> names = new ArrayList<>(object.members().keySet());
    for (ObjectNode outer = object.parent(); taken == 0 && outer != null; outer = outer.parent()) {
      names.addAll(outer.members().keySet());
    }
    if (taken == 0) {
      names.addAll(Literals.WORDS);
    }
    return names;
  }

  /** The keywords are not reserved: a member of that name comes first. */
  private static @Nullable Node step(ObjectNode object, String name) {
    Node member = object.member(name);
    if (member != null) {
      return member;
    }
    return switch (name) {
      case THIS -> object;
      case PARENT -> object.parent();
      case ROOT -> rootOf(object);
      default -> null;
    };
  }

  private static ObjectNode rootOf(ObjectNode object) {
    return object.parent() == null ? object : rootOf(object.holder());
  }
}
