package dev.sfpc.execute;

import dev.sfpc.source.Printable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Follows the log of an attempt, and passes on its lines, many at a time and free of control codes.
 * A carriage return ends a line too.
 */
final class LogReader {
  private static final Pattern COLOUR = Pattern.compile("\033\\[[0-9;]*[mK]");
  private static final int CHUNK_BYTES = 256 << 10;
  private static final int LONGEST_LINE_BYTES = 16 << 10;
  private static final int LONGEST_CHARACTER_BYTES = 4;

  // A script that ran away may have printed more than could be shown in minutes.
  private static final long MOST_BEHIND_BYTES = 64 << 20;

  private final Path log;
  private final Consumer<List<String>> receiver;
  private long position;
  private long seen;
  private boolean afterReturn;
  private boolean ended;

  LogReader(Path log, Consumer<List<String>> receiver) {
    this.log = log;
    this.receiver = receiver;
  }

  /** Passes on some of the new lines, and says whether there may be more already. */
  boolean readSome() {
    long length = log.toFile().length();
    if (length == seen) {
      return false;
    }
    boolean isBehind = length - position > CHUNK_BYTES;
    seen = isBehind ? seen : length;
    return read(length) && isBehind;
  }

  /** Passes on all that the log holds now, and not what a process left behind may add. */
  void readRest() {
    long length = log.toFile().length();
    if (length - position > MOST_BEHIND_BYTES) {
      long skipped = length - position - LONGEST_LINE_BYTES;
      receiver.accept(List.of(Printable.of("... " + skipped + " bytes more are in " + log)));
      position += skipped;
    }
    ended = true;
    boolean readable = true;
    while (readable && position < length) {
      readable = read(length);
    }
  }

  private boolean read(long length) {
    byte[] chunk = new byte[(int) Math.max(0, Math.min(CHUNK_BYTES, length - position))];
    try (RandomAccessFile file = new RandomAccessFile(log.toFile(), "r")) {
      file.seek(position);
      file.readFully(chunk);
    } catch (IOException removedOrEmptied) {
      return false;
    }
    List<String> lines = new ArrayList<>();
    int used = split(chunk, lines);
    if (ended && position + chunk.length == length && used < chunk.length) {
      lines.add(line(chunk, used, chunk.length, false));
      used = chunk.length;
    }
    position += used;
    if (!lines.isEmpty()) {
      receiver.accept(lines);
    }
    return true;
  }

  /** Adds the whole lines, and returns how many bytes they took. */
  private int split(byte[] chunk, List<String> lines) {
    int start = 0;
    boolean plain = true;
    for (int i = 0; i < chunk.length; i++) {
      byte next = chunk[i];
      if (next == '\n' || next == '\r') {
        if (i > start || (next == '\n' && !afterReturn)) {
          lines.add(line(chunk, start, i, plain));
        }
        afterReturn = next == '\r';
        start = i + 1;
        plain = true;
        continue;
      }
      boolean withinCharacter = (next & 0xC0) == 0x80;
      if (i - start >= LONGEST_LINE_BYTES + (withinCharacter ? LONGEST_CHARACTER_BYTES : 0)) {
        lines.add(line(chunk, start, i, plain));
        start = i;
      }
      plain &= next >= ' ' && next <= '~';
    }
    return start;
  }

  private static String line(byte[] chunk, int start, int end, boolean plain) {
    String text = new String(chunk, start, end - start, StandardCharsets.UTF_8);
    if (plain) {
      return text;
    }
    String uncoloured = text.indexOf('\033') < 0 ? text : COLOUR.matcher(text).replaceAll("");
    return Printable.of(uncoloured.replace("\t", "    "));
  }
}
