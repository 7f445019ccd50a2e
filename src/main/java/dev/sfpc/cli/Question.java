package dev.sfpc.cli;

import dev.sfpc.Format;
import dev.sfpc.Workflow;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;

/** Shows a workflow, and asks on standard input whether to run it. */
record Question(Request request) implements Predicate<Workflow> {
  private static final int LONGEST_ANSWER_BYTES = 200;

  @Override
  public boolean test(Workflow workflow) {
    request.reporter().say(workflow.render(Format.TEXT).stripTrailing());
    request.reporter().ask("Run this workflow? [y/N] ");
    return List.of("y", "yes").contains(readLine().strip().toLowerCase(Locale.ROOT));
  }

  /** Reads no further than the line, since the next may answer a later question. */
  private String readLine() {
    InputStream in = request.surroundings().in();
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    try {
      for (int next = in.read();
          next >= 0 && next != '\n' && line.size() < LONGEST_ANSWER_BYTES;
          next = in.read()) {
        line.write(next);
      }
    } catch (IOException e) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("interrupted");
      }
      return "";
    } finally {
      request.reporter().endQuestion();
    }
    return line.toString(StandardCharsets.UTF_8);
  }
}
