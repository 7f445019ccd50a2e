package dev.sfpc.normalize.names;

import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Type;
import dev.sfpc.task.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The nodes at which a path may end. A step from the set is worked out once, so that a path costs
 * the same however many objects could stand in it.
 */
public final class NodeSet {
  private final List<? extends Node> nodes;
  private @Nullable Map<String, NodeSet> members;
  private @Nullable NodeSet parents;
  private @Nullable List<Type> types;

  public NodeSet(List<? extends Node> nodes) {
    this.nodes = nodes;
  }

  public List<? extends Node> nodes() {
    return nodes;
  }

  /** The members of that name that its objects have. An action is no value, so it is not one. */
  NodeSet member(String name) {
    if (members == null) {
      members = new HashMap<>();
    }
    NodeSet known = members.get(name);
    if (known == null) {
      List<Node> found = new ArrayList<>();
      for (Node node : nodes) {
        Node member = node instanceof ObjectNode object ? object.valueMember(name) : null;
        if (member != null) {
          found.add(member);
        }
      }
      known = new NodeSet(found);
      members.put(name, known);
    }
    return known;
  }

  /** What {@code this} or {@code parent} stands for in those that have no member of that name. */
  NodeSet keyword(String name) {
    NodeSet others =
        new NodeSet(
            nodes.stream()
                .filter(
                    node -> node instanceof ObjectNode object && object.valueMember(name) == null)
                .toList());
    return name.equals(Term.THIS) ? others : others.parents();
  }

  NodeSet parents() {
    if (parents == null) {
      Set<Node> found = new LinkedHashSet<>();
      for (Node node : nodes) {
        ObjectNode parent = node.parent();
        if (parent != null && (node.inState() ? parent.inState() : parent.parent() != null)) {
          found.add(parent);
        }
      }
      parents = new NodeSet(List.copyOf(found));
    }
    return parents;
  }

  /** The distinct types of its nodes. */
  List<Type> types() {
    if (types == null) {
      types = nodes.size() == 1 ? List.of(typeOf(nodes.get(0))) : distinctTypes();
    }
    return types;
  }

  private List<Type> distinctTypes() {
    Set<Type> found = new LinkedHashSet<>();
    for (Node node : nodes) {
      found.add(typeOf(node));
    }
    return List.copyOf(found);
  }

  /** A classic attribute that merely starts as null may come to hold anything. */
  private static Type typeOf(Node node) {
    Type type = node instanceof ObjectNode object ? object.actualType() : node.type();
    return type.is(Type.TypeKind.NULL) ? Type.ANY : type;
  }
}
