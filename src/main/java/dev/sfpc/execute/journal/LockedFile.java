package dev.sfpc.execute.journal;

import dev.sfpc.limits.SizeLimit;
import dev.sfpc.source.BadInput;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A file under the system's lock, which ends with the process however that ends. All writing goes
 * through a {@link RandomAccessFile}, because an interrupt would close a channel.
 */
final class LockedFile implements AutoCloseable {
  // Closing any descriptor of a file drops this process's lock on it, so none is opened twice.
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private static final int LONGEST_HEADER_BYTES = 1 << 20;

  private final Path real;
  private final RandomAccessFile file;

  private LockedFile(Path real, RandomAccessFile file) {
    this.real = real;
    this.file = file;
  }

  static LockedFile open(Path path, boolean writable) throws IOException {
    Path real = resolve(path);
    if (!HELD.add(real)) {
      throw locked(path);
    }
    LockedFile opened;
    try {
      opened = new LockedFile(real, new RandomAccessFile(real.toFile(), writable ? "rw" : "r"));
    } catch (FileNotFoundException e) {
      HELD.remove(real);
      throw new IOException(String.valueOf(e.getMessage()).replaceFirst(".*\\((.*)\\)$", "$1"), e);
    }
    boolean held = false;
    try {
      held = opened.file.getChannel().tryLock(0, Long.MAX_VALUE, !writable) != null;
    } finally {
      if (!held) {
        opened.close();
      }
    }
    if (!held) {
      throw locked(path);
    }
    return opened;
  }

  /** The first line of a file, which another process may hold. */
  static String firstLine(Path path) throws IOException {
    Path real = resolve(path);
    if (!HELD.add(real)) {
      throw locked(path);
    }
    try (InputStream in = Files.newInputStream(real)) {
      String start = new String(in.readNBytes(LONGEST_HEADER_BYTES), StandardCharsets.ISO_8859_1);
      return start.lines().findFirst().orElse("");
    } finally {
      HELD.remove(real);
    }
  }

  byte[] readAll() throws IOException {
    SizeLimit.JOURNAL_SIZE.check(file.length(), null);
    byte[] bytes = new byte[(int) file.length()];
    file.readFully(bytes);
    return bytes;
  }

  /** Makes {@code bytes} all that follows {@code offset}. */
  void replaceFrom(long offset, byte[] bytes, boolean sync) throws IOException {
    if (file.length() != offset) {
      file.setLength(offset);
    }
    file.seek(offset);
    file.write(bytes);
    if (sync) {
      file.getFD().sync();
    }
  }

  /** Makes the file's name as durable as its content. */
  void syncFolder() {
    try (FileChannel folder = FileChannel.open(real.resolveSibling("."))) {
      folder.force(true);
    } catch (IOException e) {
      // Not every system can sync a folder.
    }
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      // What mattered was synced as it was written.
    } finally {
      HELD.remove(real);
    }
  }

  private static Path resolve(Path path) throws IOException {
    if (!Files.exists(path)) {
      return path.toAbsolutePath().resolveSibling(".").toRealPath().resolve(path.getFileName());
    } else if (!Files.isRegularFile(path)) {
      throw new IOException("it is not a regular file");
    }
    return path.toRealPath();
  }

  private static BadInput locked(Path path) {
    return new BadInput(JournalMessage.LOCKED.error(null, path));
  }
}
