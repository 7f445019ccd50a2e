package dev.sfpc.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Where the result goes: standard output, or a file that is replaced whole or not at all. */
final class Output {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int MOST_LINKS = 40;

  /** Writes a result. */
  interface OutputContent {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes a result that is two files. */
  interface Pair {
    void writeTo(OutputStream first, OutputStream second) throws IOException;
  }

  private final OutputStream standard;
  private final @Nullable Path path;

  Output(OutputStream standard, @Nullable Path path) {
    this.standard = standard;
    this.path = path;
  }

  boolean isStandard() {
    return path == null;
  }

  /** Fails now, rather than after the work, if the file plainly cannot be written. */
  void checkFile() {
    if (path == null) {
      return;
    } else if (Files.isDirectory(path)) {
      throw Failure.unwritable(path, "it is a folder");
    } else if (!Files.isDirectory(path.resolveSibling("."))) {
      throw Failure.unwritable(path, "no such folder");
    }
  }

  /** Whether writing would replace {@code input}. */
  boolean replaces(Path input) {
    try {
      return path != null && !isStream(path) && Files.isSameFile(path, input);
    } catch (IOException e) {
      return false;
    }
  }

  void print(String text) {
    write(out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  void printLines(List<String> lines) {
    print(lines.isEmpty() ? "" : String.join("\n", lines) + "\n");
  }

  void write(OutputContent content) {
    try {
      if (path == null) {
        buffered(standard, content);
      } else if (isStream(path)) {
        try (OutputStream out = Files.newOutputStream(path, StandardOpenOption.APPEND)) {
          buffered(out, content);
        }
      } else {
        replace(path, content);
      }
    } catch (IOException e) {
      fail(e);
    }
  }

  /** Writes two files in the folder, or one after the other to standard output. */
  void write(String firstName, String secondName, Pair pair) {
    Path folder = path;
    if (folder == null) {
      write(out -> pair.writeTo(out, out));
      return;
    } else if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw Failure.unwritable(folder, "it is not a folder");
    }
    try {
      Files.createDirectories(folder);
      replace(
          folder.resolve(firstName),
          first ->
              replace(
                  folder.resolve(secondName),
                  second -> {
                    pair.writeTo(first, second);
                    first.flush();
                  }));
    } catch (IOException e) {
      fail(e);
    }
  }

  private void fail(IOException failure) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
    // The reader has seen enough, as `head` has. Java tells this case apart only by its wording.
    if (!String.valueOf(failure.getMessage()).contains(" pipe")
        || (path != null && !isStream(path))) {
      throw Failure.unwritable(path == null ? "standard output" : path, failure);
    }
  }

  /** Devices, pipes and the names of open descriptors are written to, never replaced. */
  private static boolean isStream(Path path) {
    String name = path.toString();
    return name.startsWith("/dev/std")
        || name.startsWith("/dev/fd/")
        || (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path));
  }

  private static void replace(Path named, OutputContent content) throws IOException {
    Path target = named;
    for (int i = 0; i < MOST_LINKS && Files.isSymbolicLink(target); i++) {
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path temporary = target.resolveSibling(".sfpc-" + unique + ".tmp");
    try {
      try (FileChannel file =
          FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        keepPermissions(target, temporary);
        buffered(Channels.newOutputStream(file), content);
        file.force(false);
      }
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  private static void keepPermissions(Path old, Path replacement) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(old, PosixFileAttributeView.class);
    if (view != null && Files.exists(old)) {
      Files.setPosixFilePermissions(replacement, view.readAttributes().permissions());
    }
  }

  private static void buffered(OutputStream out, OutputContent content) throws IOException {
    OutputStream buffer = new BufferedOutputStream(out, BUFFER_BYTES);
    content.writeTo(buffer);
    buffer.flush();
  }
}
