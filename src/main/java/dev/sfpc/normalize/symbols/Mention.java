package dev.sfpc.normalize.symbols;

import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.names.NameScope;
import dev.sfpc.normalize.names.Operand;
import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.source.Span;
import java.util.HashMap;
import java.util.Map;

/** A path in the text, with all that decides its meaning. */
record Mention(DottedPath path, MentionRole role, Context context) {
  /** What the statement does with the path; each role has its own rule of lookup. */
  enum MentionRole {
    TYPE,
    /** After {@code isa}, or after the {@code extends} of a schema. */
    SCHEMA,
    /** What a statement of a block defines. */
    TARGET,
    /** A data reference, the source of a link, or a prototype. */
    DATA,
    /** What a constraint or an effect is about, which an enclosing {@code path { }} prefixes. */
    SUBJECT,
    OPERAND,
    /** What a quantifier ranges over. */
    RANGE
  }

  /**
   * The surroundings of a path.
   *
   * @param binders where each name that the scope binds is declared
   */
  record Context(ObjectNode block, NameScope scope, Map<String, Span> binders) {
    Context binding(String name, Operand operand, Span at) {
      Map<String, Span> more = new HashMap<>(binders);
      more.put(name, at);
      return new Context(block, scope.with(name, operand), more);
    }

    Context with(NameScope other) {
      return new Context(block, other, binders);
    }
  }

  /** The index of the name at {@code offset}. */
  int indexAt(int offset) {
    int index = path.names().size() - 1;
    while (index > 0 && path.spanOf(index).start() > offset) {
      index--;
    }
    return index;
  }

  DottedPath firstNames(int count) {
    return new DottedPath(path.names().subList(0, count), path.at());
  }
}
