package dev.sfpc.render;

import dev.sfpc.source.Problem;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Prints a diagram as a Mermaid flowchart. */
final class MermaidWriter {
  private static final String HARMLESS = " .,=()[]-_/:";

  private static final int MOST_EDGES = 500;
  private static final int MOST_CHARACTERS = 50_000;

  private MermaidWriter() {}

  /** The limits, of those that Mermaid has by default, that the flowchart passes. */
  static List<Problem> warnings(Diagram diagram) {
    StringWriter text = new StringWriter();
    try {
      write(diagram, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<Problem> warnings = new ArrayList<>();
    if (diagram.arrows().size() > MOST_EDGES) {
      warnings.add(tooLarge(diagram.arrows().size(), "edges", MOST_EDGES, "maxEdges"));
    }
    if (text.getBuffer().length() > MOST_CHARACTERS) {
      warnings.add(
          tooLarge(text.getBuffer().length(), "characters", MOST_CHARACTERS, "maxTextSize"));
    }
    return warnings;
  }

  private static Problem tooLarge(int amount, String unit, int most, String setting) {
    return RenderMessage.PAST_MERMAID_LIMIT
        .warning(null, amount, unit, most)
        .withHint("raise " + setting + " in Mermaid's configuration, or use --format svg or text");
  }

  static void write(Diagram diagram, Writer out) throws IOException {
    out.write("flowchart TD\n");
    int subgraphs = 0;
    for (Diagram.BoxGroup group : diagram.groups()) {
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
    String text = out.toString().replace("#36;", "#36;<wbr/>").replace("#58;fa", "#58;<wbr/>fa");
    // It takes any line that holds "direction LR" for that statement.
    return text.replace("direction ", "direction#32;");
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
