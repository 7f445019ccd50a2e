package dev.sfpc.render;

import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.LimitReached;
import dev.sfpc.process.Invocation;
import dev.sfpc.process.Subprocess;
import dev.sfpc.process.Tail;
import dev.sfpc.source.Sources;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Has Graphviz's {@code dot} draw a diagram. */
final class Graphviz {
  private static final int PATIENCE_SECONDS = 120;
  private static final int SHOWN_LINES = 10;

  private Graphviz() {}

  static void draw(
      Diagram diagram, WorkflowFormat format, Map<String, String> environment, OutputStream out)
      throws IOException {
    String type = format.name().toLowerCase(Locale.ROOT);
    Invocation dot = new Invocation(List.of("dot", "-T" + type), Path.of("."), environment);
    ByteArrayOutputStream picture = new ByteArrayOutputStream();
    Tail log = new Tail();
    int code;
    try {
      code = run(dot, diagram, picture, log);
    } catch (IOException e) {
      throw new GraphvizFailed("cannot run Graphviz: " + Sources.reason(e));
    } catch (LimitReached e) {
      throw new GraphvizFailed(
          "Graphviz had not drawn the workflow after "
              + PATIENCE_SECONDS
              + " s; --format text suits a large one better");
    }
    if (code != 0 || picture.size() == 0) {
      StringBuilder message = new StringBuilder("Graphviz drew no picture (exit " + code + ")");
      log.lastLines(SHOWN_LINES).forEach(line -> message.append("\n  ").append(line));
      throw new GraphvizFailed(message.toString());
    }
    picture.writeTo(out);
  }

  private static int run(Invocation dot, Diagram diagram, OutputStream picture, Tail log)
      throws IOException {
    Path source = Files.createTempFile("sfpc-", ".dot");
    try {
      try (Writer text = Renderer.utf8(Files.newOutputStream(source))) {
        DotWriter.write(diagram, text);
      }
      Deadline deadline = Deadline.after(Duration.ofSeconds(PATIENCE_SECONDS));
      return Subprocess.run(dot.reading(source), picture, log, deadline);
    } catch (NoSuchFileException e) {
      throw new GraphvizFailed(
          "svg and png need Graphviz, but its program 'dot' is not on the PATH;"
              + " install graphviz, or use --format dot or mermaid");
    } finally {
      Files.deleteIfExists(source);
    }
  }
}
