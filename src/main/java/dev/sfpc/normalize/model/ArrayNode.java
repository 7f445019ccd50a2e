package dev.sfpc.normalize.model;

import dev.sfpc.source.Span;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.List;

/** The name of a classic array. Its objects stand beside it, as {@code xs[0]} and so on. */
public final class ArrayNode extends Node {
  private final int length;
  private final Type element;

  public ArrayNode(ObjectNode parent, String name, int length, Type element, Span at) {
    super(parent, name, at);
    this.length = length;
    this.element = element;
  }

  public int length() {
    return length;
  }

  public Type element() {
    return element;
  }

  @Override
  public Type type() {
    return Type.many(element);
  }

  public String elementName(int index) {
    return name() + "[" + index + "]";
  }

  /** Its objects that belong to the state. */
  public List<ObjectNode> elements() {
    List<ObjectNode> elements = new ArrayList<>(length);
    for (int i = 0; i < length; i++) {
      if (holder().member(elementName(i)) instanceof ObjectNode object && object.inState()) {
        elements.add(object);
      }
    }
    return elements;
  }

  /** The set of its objects. */
  public Value value() {
    return new Value.SetOf(elements().stream().map(ObjectNode::ref).toList());
  }
}
