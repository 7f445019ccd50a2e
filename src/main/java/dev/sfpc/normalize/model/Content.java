package dev.sfpc.normalize.model;

import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.parse.tree.TypeName;
import dev.sfpc.parse.tree.ValueSyntax;
import dev.sfpc.task.Value;

/** What an attribute was given. Copies of the attribute share it. */
public sealed interface Content {
  /** A value as written, which may hold data references. */
  record Written(ValueSyntax value, Home home) implements Content {}

  /** A link that is not yet replaced by a copy of its source. */
  record LinkedContent(DottedPath source, Home home) implements Content {}

  /** Classic {@code isref}, {@code isset} or {@code : Int}. */
  record Declared(TypeName type) implements Content {}

  /** Classic {@code either}: one of the choices, but which is not known. */
  record Either(ValueSyntax.GroupSyntax choices, Home home) implements Content {}

  /** An element of an enum, or a value that was observed. */
  record Stated(Value value) implements Content {}

  /**
   * Where the paths of a content are looked up.
   *
   * @param block the object in whose block it was written
   * @param levels how far that block lies above the attribute's holder, so that a copy finds its
   *     own neighbours; negative if only {@code block} itself counts
   */
  record Home(ObjectNode block, int levels) {
    /** The object that stands to {@code holder} as the block did to the first holder. */
    public ObjectNode around(ObjectNode holder) {
      ObjectNode scope = levels < 0 ? block : holder;
      for (int i = 0; i < levels && scope.parent() != null; i++) {
        scope = scope.holder();
      }
      return scope;
    }
  }
}
