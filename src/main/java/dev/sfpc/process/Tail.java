package dev.sfpc.process;

import dev.sfpc.source.Printable;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Keeps the end of what is written to it, in constant memory. */
public class Tail extends OutputStream {
  private static final int KEPT_BYTES = 16 << 10;
  private static final int SHOWN_COLUMNS = 200;

  private final byte[] ring = new byte[KEPT_BYTES];
  private long written;

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    for (int i = Math.max(0, length - KEPT_BYTES); i < length; i++) {
      ring[(int) ((written + i) % KEPT_BYTES)] = bytes[offset + i];
    }
    written += length;
  }

  /** How many bytes were written in all. */
  public long written() {
    return written;
  }

  /** The last lines that are not blank, shortened and safe to show on a terminal. */
  public List<String> lastLines(int most) {
    byte[] kept = new byte[(int) Math.min(written, KEPT_BYTES)];
    for (int i = 0; i < kept.length; i++) {
      kept[i] = ring[(int) ((written - kept.length + i) % KEPT_BYTES)];
    }
    List<String> lines =
        new String(kept, StandardCharsets.UTF_8).lines().filter(line -> !line.isBlank()).toList();
    return lines.stream().skip(Math.max(0, lines.size() - most)).map(Tail::shown).toList();
  }

  private static String shown(String line) {
    String cut = line.length() > SHOWN_COLUMNS ? line.substring(0, SHOWN_COLUMNS) + "..." : line;
    return Printable.of(cut.replace('\t', ' '));
  }
}
