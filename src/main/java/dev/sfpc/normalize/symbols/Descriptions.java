package dev.sfpc.normalize.symbols;

import dev.sfpc.normalize.evaluate.References;
import dev.sfpc.normalize.model.ActionNode;
import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Types;
import dev.sfpc.source.Span;
import dev.sfpc.task.QualifiedName;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Puts the nodes of a model into words. */
record Descriptions(References references) {
  private static final int MOST_MEMBERS = 15;
  private static final int LONGEST_VALUE = 100;

  SourceSymbol of(Node node) {
    SourceSymbol.SymbolKind kind = kindOf(node);
    List<String> lines = new ArrayList<>(List.of(summary(node)));
    if (node instanceof Attribute && node.inState()) {
      lines.add("// the initial value of " + node.path());
    } else if (node instanceof Attribute && node.holder().kind() == ObjectNode.NodeKind.SCHEMA) {
      lines.add("// the default of " + node.holder().path());
    } else if (node instanceof ObjectNode object) {
      object.members().values().stream()
          .limit(MOST_MEMBERS)
          .forEach(member -> lines.add("  " + summary(member)));
      if (object.members().size() > MOST_MEMBERS) {
        lines.add("  // and " + (object.members().size() - MOST_MEMBERS) + " more");
      }
    }
    Span at = node instanceof ActionNode action ? action.definition().target().at() : node.at();
    return new SourceSymbol(node.name(), kind, lines, at.end() == 0 ? null : at);
  }

  private static SourceSymbol.SymbolKind kindOf(Node node) {
    if (node instanceof ObjectNode object) {
      return switch (object.kind()) {
        case SCHEMA -> SourceSymbol.SymbolKind.SCHEMA;
        case ENUM -> SourceSymbol.SymbolKind.ENUM;
        case OBJECT, ABSTRACT, STATE -> SourceSymbol.SymbolKind.OBJECT;
      };
    }
    return node instanceof ActionNode
        ? SourceSymbol.SymbolKind.ACTION
        : SourceSymbol.SymbolKind.ATTRIBUTE;
  }

  private String summary(Node node) {
    String name = QualifiedName.quote(node.name());
    if (node instanceof Attribute attribute) {
      // Finding the value also settles an inferred type.
      Value value = references.valueOf(attribute);
      return name
          + ": "
          + attribute.type()
          + (value == Value.Special.UNSET ? "" : " = " + shortened(value.show()));
    } else if (node instanceof ActionNode action) {
      return action.definition().parameters().stream()
          .map(parameter -> parameter.at().text())
          .collect(Collectors.joining(", ", "action " + name + "(", ")"));
    }
    return node instanceof ObjectNode object ? heading(name, object) : name + ": " + node.type();
  }

  private static String heading(String name, ObjectNode object) {
    if (object.kind() == ObjectNode.NodeKind.ENUM) {
      return "enum " + name;
    }
    List<String> schemas =
        Types.withoutRoot(object.schemas()).stream().map(QualifiedName::quote).toList();
    if (object.kind() == ObjectNode.NodeKind.SCHEMA) {
      return "schema " + name + (schemas.size() > 1 ? " extends " + schemas.get(1) : "");
    }
    return name + (schemas.isEmpty() ? "" : " isa " + schemas.get(0));
  }

  private static String shortened(String text) {
    return text.codePointCount(0, text.length()) <= LONGEST_VALUE
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_VALUE)) + "...";
  }
}
