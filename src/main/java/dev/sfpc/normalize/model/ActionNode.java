package dev.sfpc.normalize.model;

import dev.sfpc.parse.tree.Statement;
import org.jspecify.annotations.Nullable;

/** An action of one object. All that inherit it share its definition. */
public final class ActionNode extends Node {
  private final Statement.ActionDefinition definition;
  private final @Nullable Model goalFile;

  public ActionNode(ObjectNode parent, String name, Statement.ActionDefinition definition) {
    this(parent, name, definition, null);
  }

  public ActionNode(
      ObjectNode parent,
      String name,
      Statement.ActionDefinition definition,
      @Nullable Model goalFile) {
    super(parent, name, definition.at());
    this.goalFile = goalFile;
    this.definition = definition;
  }

  public Statement.ActionDefinition definition() {
    return definition;
  }

  /** The goal file, if that gave it to an object of the initial state. */
  public @Nullable Model goalFile() {
    return goalFile;
  }

  @Override
  public Type type() {
    return Type.ACTION;
  }
}
