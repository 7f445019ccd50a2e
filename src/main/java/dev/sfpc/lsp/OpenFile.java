package dev.sfpc.lsp;

import dev.sfpc.source.SourceFile;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file as the editor holds it.
 *
 * @param path null for a buffer that is no file
 * @param text with {@code \n} line ends, which leaves every line and column as it is
 */
record OpenFile(String uri, @Nullable Path path, String text, boolean hasWindowsLineEnds) {
  static OpenFile of(String uri, String text) {
    return new OpenFile(
        uri, pathOf(uri), text.replace("\r\n", "\n").replace('\r', '\n'), text.contains("\r\n"));
  }

  private static @Nullable Path pathOf(String uri) {
    try {
      return uri.startsWith("file:") ? Path.of(URI.create(uri)) : null;
    } catch (IllegalArgumentException | FileSystemNotFoundException e) {
      return null;
    }
  }

  /** The one name of a file, however it is reached. */
  static Path identity(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException notYetSaved) {
      return path.toAbsolutePath().normalize();
    }
  }

  OpenFile withText(String other) {
    return new OpenFile(uri, path, other, hasWindowsLineEnds);
  }

  SourceFile source() {
    return new SourceFile(path == null ? uri : path.toString(), text, null);
  }

  boolean is(SourceFile file) {
    return path == null
        ? file.name().equals(uri)
        : file.name().equals(path.toString())
            || identity(path).equals(identity(Path.of(file.name())));
  }
}
