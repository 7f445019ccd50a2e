package dev.sfpc.render;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;

/** Prints a diagram as a Mermaid flowchart. */
final class MermaidWriter {
  private static final String HARMLESS = " .,=()[]-_/:";

  private MermaidWriter() {}

  static void write(Diagram diagram, Writer out) throws IOException {
    out.write("flowchart TD\n");
    int subgraphs = 0;
    for (Diagram.Group group : diagram.groups()) {
      boolean framed = !group.title().isEmpty();
      if (framed) {
        out.write("  subgraph g" + subgraphs++ + label(List.of(group.title())) + "\n");
      }
      for (Diagram.Box box : group.boxes()) {
        out.write((framed ? "    s" : "  s") + box.index() + label(box.lines()) + "\n");
      }
      if (framed) {
        out.write("  end\n");
      }
    }
    for (Diagram.Arrow arrow : diagram.arrows()) {
      out.write("  s" + arrow.from() + " --> s" + arrow.to() + "\n");
    }
  }

  private static String label(List<String> lines) {
    return lines.stream()
        .map(MermaidWriter::escape)
        .collect(Collectors.joining("<br/>", "[\"", "\"]"));
  }

  /** Mermaid reads HTML, Markdown and its own directives in a label, but not in an entity code. */
  private static String escape(String line) {
    StringBuilder out = new StringBuilder();
    int[] characters = line.codePoints().toArray();
    for (int i = 0; i < characters.length; i++) {
      int c = characters[i];
      if (Character.isLetterOrDigit(c) || (HARMLESS.indexOf(c) >= 0 && !isMarkup(characters, i))) {
        out.appendCodePoint(c);
      } else {
        out.append('#').append(c).append(';');
      }
    }
    // It looks for formulas ($$) and icons (fa:fa-) after decoding, so a tag must break those up.
    return out.toString().replace("#36;", "#36;<wbr/>").replace("#58;fa", "#58;<wbr/>fa");
  }

  /** Whether a character that is harmless elsewhere would make a link, an icon or emphasis here. */
  private static boolean isMarkup(int[] line, int i) {
    int before = i == 0 ? ' ' : line[i - 1];
    int after = i + 1 == line.length ? ' ' : line[i + 1];
    return switch (line[i]) {
      case '_' -> !Character.isLetterOrDigit(before) || !Character.isLetterOrDigit(after);
      case ':' -> after != ' ';
      case '(' -> before == ']';
      default -> false;
    };
  }
}
