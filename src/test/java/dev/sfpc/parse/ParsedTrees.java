package dev.sfpc.parse;

import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.parse.tree.ParsedFile;
import dev.sfpc.source.Printable;
import dev.sfpc.source.Span;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Prints a syntax tree without its positions, a top-level statement a line. */
final class ParsedTrees {
  private ParsedTrees() {}

  static String print(ParsedFile specification) {
    return specification.dialect()
        + "\n"
        + specification.statements().stream()
            .map(statement -> print(statement) + "\n")
            .collect(Collectors.joining());
  }

  private static String print(Object node) {
    if (node instanceof List<?> items) {
      return items.stream().map(ParsedTrees::print).collect(Collectors.joining(", ", "[", "]"));
    } else if (node instanceof String text) {
      return '"' + Printable.of(text) + '"';
    } else if (!(node instanceof Record) || node instanceof DottedPath) {
      return node.toString();
    }
    List<String> parts = new ArrayList<>();
    for (RecordComponent component : node.getClass().getRecordComponents()) {
      Object part = valueOf(component, node);
      if (part instanceof Boolean flag && !component.getName().equals("value")) {
        parts.addAll(flag ? List.of(component.getName()) : List.of());
      } else if (part != null && !(part instanceof Span)) {
        parts.add(print(part));
      }
    }
    return node.getClass().getSimpleName().replace("Syntax", "")
        + "("
        + String.join(" ", parts)
        + ")";
  }

  private static Object valueOf(RecordComponent component, Object node) {
    try {
      return component.getAccessor().invoke(node);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
