package dev.sfpc;

import static java.util.Objects.requireNonNull;

import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Sources;
import java.io.InputStream;
import java.nio.file.Path;

/**
 * The text of one input, with the name that diagnostics show. Bytes may be UTF-8, UTF-16 or
 * Windows-1252, with any line ends. An input is read once, when it is made.
 */
public final class Input {
  private final SourceFile source;

  Input(SourceFile source) {
    this.source = source;
  }

  /**
   * Reads a file.
   *
   * @throws InputException if it is unreadable, too large or not text
   */
  public static Input file(Path path) {
    return new Input(Worker.call(() -> Sources.read(path)));
  }

  /**
   * Takes text as if it were the file {@code name}, beside which its includes are looked for.
   *
   * @throws InputException if it is too large
   */
  public static Input text(String name, String text) {
    return new Input(Worker.call(() -> Sources.of(requireNonNull(name), text)));
  }

  /**
   * Reads a stream to its end, as if it were the file {@code name}.
   *
   * @throws InputException if it is unreadable, too large or not text
   */
  public static Input stream(String name, InputStream in) {
    return new Input(Worker.call(() -> Sources.read(requireNonNull(name), in)));
  }

  /** The name that diagnostics show. */
  public String name() {
    return source.name();
  }

  /** The decoded text, with {@code \n} line ends. */
  public String content() {
    return source.text();
  }

  SourceFile source() {
    return source;
  }

  @Override
  public String toString() {
    return name();
  }
}
