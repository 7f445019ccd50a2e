package dev.sfpc.render;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;

/** Prints a diagram in the language of Graphviz. */
final class DotWriter {
  private static final String HEAD =
      """
      digraph workflow {
        graph [fontname="Helvetica-Bold", fontsize=12, labeljust=l, style="rounded,filled",
               color="#c9d1d9", fillcolor="#f3f5f8", ranksep=0.35, newrank=true];
        node [fontname="Helvetica", fontsize=11, shape=box, style="rounded,filled",
              color="#3b6ea5", fillcolor="white", margin="0.15,0.07"];
        edge [color="#57606a", arrowsize=0.7];
      """;

  private DotWriter() {}

  static void write(Diagram diagram, Writer out) throws IOException {
    out.write(HEAD);
    int clusters = 0;
    for (Diagram.BoxGroup group : diagram.groups()) {
      boolean framed = !group.title().isEmpty();
      if (framed) {
        out.write("  subgraph cluster_" + clusters++ + " {\n");
        out.write("    label=" + label(List.of(group.title())) + ";\n");
      }
      for (Diagram.Box box : group.boxes()) {
        out.write((framed ? "    s" : "  s") + box.index());
        out.write(" [label=" + label(box.lines()) + "];\n");
      }
      if (framed) {
        out.write("  }\n");
      }
    }
    for (Diagram.Arrow arrow : diagram.arrows()) {
      out.write("  s" + arrow.from() + " -> s" + arrow.to() + ";\n");
    }
    out.write("}\n");
  }

  // Graphviz expands both backslash escapes and HTML entities in a quoted label.
  private static String label(List<String> lines) {
    return lines.stream()
        .map(line -> line.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;"))
        .collect(Collectors.joining("\\n", "\"", "\""));
  }
}
