package dev.sfpc.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads any input as people save it. Every method throws {@link BadInput} where it cannot. */
public final class Sources {
  /** The size of the largest input, in megabytes. */
  public static final int MAX_MEGABYTES = 128;

  private static final int MAX_BYTES = MAX_MEGABYTES << 20;
  private static final int CHUNK_BYTES = 1 << 16;

  private Sources() {}

  public static SourceFile read(Path path) {
    return read(path, path.toString(), null);
  }

  /** Reads a file that diagnostics call {@code name}, for the statement at {@code includedAt}. */
  public static SourceFile read(Path path, String name, @Nullable Span includedAt) {
    try {
      if (Files.isDirectory(path)) {
        throw new BadInput(SourceMessage.UNREADABLE.error(includedAt, name, "it is a folder"));
      }
      if (Files.size(path) > MAX_BYTES) {
        throw tooLarge(name, includedAt);
      }
      try (InputStream in = Files.newInputStream(path)) {
        return decode(name, readAll(in, (int) Files.size(path)), includedAt);
      }
    } catch (IOException e) {
      throw new BadInput(SourceMessage.UNREADABLE.error(includedAt, name, reason(e)));
    }
  }

  /** Reads a stream to its end, and leaves it open. */
  public static SourceFile read(String name, InputStream in) {
    try {
      return decode(name, in.readNBytes(MAX_BYTES + 1), null);
    } catch (IOException e) {
      throw new BadInput(SourceMessage.UNREADABLE.error(null, name, reason(e)));
    }
  }

  /** Takes text that is already decoded. */
  public static SourceFile of(String name, String text) {
    if (text.length() > MAX_BYTES) {
      throw tooLarge(name, null);
    }
    return new SourceFile(name, tidy(text), null);
  }

  /** Why a file operation failed, in words that do not repeat the file's name. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason =
        failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
    return reason == null ? "input/output error" : reason;
  }

  /** Reads into one array of the expected size, which a pipe or a growing file may exceed. */
  private static byte[] readAll(InputStream in, int expected) throws IOException {
    byte[] bytes = new byte[Math.min(expected, MAX_BYTES)];
    int length = 0;
    // Java copies each read through a native buffer of the same size.
    for (int read = 1; read > 0 && length < bytes.length; length += read) {
      read = in.readNBytes(bytes, length, Math.min(CHUNK_BYTES, bytes.length - length));
    }
    byte[] rest = in.readNBytes(MAX_BYTES + 1 - length);
    if (length + rest.length != bytes.length) {
      bytes = Arrays.copyOf(bytes, length + rest.length);
    }
    System.arraycopy(rest, 0, bytes, length, rest.length);
    return bytes;
  }

  private static SourceFile decode(String name, byte[] bytes, @Nullable Span includedAt) {
    if (bytes.length > MAX_BYTES) {
      throw tooLarge(name, includedAt);
    }
    String text = Encodings.decode(bytes);
    if (text == null && !hasZero(bytes)) {
      throw new BadInput(
          SourceMessage.UNKNOWN_ENCODING.error(includedAt, name).withHint("save it as UTF-8"));
    } else if (text == null || text.indexOf('\0') >= 0) {
      throw new BadInput(SourceMessage.NOT_TEXT.error(includedAt, name));
    }
    return new SourceFile(name, tidy(text), includedAt);
  }

  private static boolean hasZero(byte[] bytes) {
    return IntStream.range(0, bytes.length).anyMatch(i -> bytes[i] == 0);
  }

  private static String tidy(String text) {
    String unmarked = text.startsWith("\uFEFF") ? text.substring(1) : text;
    return unmarked.indexOf('\r') < 0
        ? unmarked
        : unmarked.replace("\r\n", "\n").replace('\r', '\n');
  }

  private static BadInput tooLarge(String name, @Nullable Span at) {
    return new BadInput(SourceMessage.TOO_LARGE.error(at, name, MAX_MEGABYTES));
  }
}
