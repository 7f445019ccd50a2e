package dev.sfpc.execute;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** Cuts a script's output into lines, in bounded memory. A carriage return ends a line too. */
final class OutputLines extends OutputStream {
  private static final int LONGEST_LINE_BYTES = 16 << 10;
  private static final int LONGEST_CHARACTER_BYTES = 4;

  private final Consumer<String> lines;
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private boolean afterReturn;

  OutputLines(Consumer<String> lines) {
    this.lines = lines;
  }

  @Override
  public void write(int value) {
    if (value == '\r') {
      close();
    } else if (value != '\n') {
      boolean withinCharacter = (value & 0xC0) == 0x80;
      if (line.size() >= LONGEST_LINE_BYTES + (withinCharacter ? LONGEST_CHARACTER_BYTES : 0)) {
        pass();
      }
      line.write(value);
    } else if (!afterReturn) {
      pass();
    }
    afterReturn = value == '\r';
  }

  /** Passes on a last line that has no end. */
  @Override
  public void close() {
    if (line.size() > 0) {
      pass();
    }
  }

  private void pass() {
    lines.accept(line.toString(StandardCharsets.UTF_8));
    line.reset();
  }
}
