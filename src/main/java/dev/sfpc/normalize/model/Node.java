package dev.sfpc.normalize.model;

import static java.util.Objects.requireNonNull;

import dev.sfpc.source.Span;
import dev.sfpc.task.QualifiedName;
import org.jspecify.annotations.Nullable;

/** A named place in the tree of objects. Every copy of a prototype has nodes of its own. */
public abstract sealed class Node permits ObjectNode, Attribute, ActionNode, ArrayNode {
  private final @Nullable ObjectNode parent;
  private final String name;
  private final Span at;

  Node(@Nullable ObjectNode parent, String name, Span at) {
    this.parent = parent;
    this.name = name;
    this.at = at;
  }

  /** The object around this node; null for the root of a file. */
  public final @Nullable ObjectNode parent() {
    return parent;
  }

  /** The object around a node that is not the root of a file. */
  public final ObjectNode holder() {
    return requireNonNull(parent);
  }

  public final String name() {
    return name;
  }

  public final Span at() {
    return at;
  }

  public abstract Type type();

  /** False for schemas, abstract objects and whatever stands outside the state. */
  public boolean inState() {
    return holder().inState();
  }

  /** Its name from the root of the state, or from the root of the file outside it. */
  public QualifiedName qualifiedName() {
    return parent == null ? QualifiedName.ROOT : parent.qualifiedName().child(name);
  }

  public final String path() {
    return qualifiedName().toString();
  }

  /** Whether {@code other} is this node or lies inside it. */
  public final boolean encloses(Node other) {
    Node step = other;
    while (step != null && step != this) {
      step = step.parent;
    }
    return step != null;
  }
}
