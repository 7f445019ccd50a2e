package dev.sfpc.source;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Tells UTF-8, UTF-16 and Windows-1252 apart. */
final class Encodings {
  private static final int SAMPLE_BYTES = 512;
  private static final int FOREIGN_RUN = 4;
  private static final String UTF_8_MARK_AS_WESTERN = "\u00EF\u00BB\u00BF";

  private Encodings() {}

  /** The text, with its byte-order mark if it had one; null if it is in some other code page. */
  static @Nullable String decode(byte[] bytes) {
    Charset wide = utf16(bytes);
    if (wide != null) {
      return new String(bytes, wide);
    }
    String text = new String(bytes, StandardCharsets.UTF_8);
    return text.indexOf('\uFFFD') < 0 ? text : decodeLegacy(bytes);
  }

  /** Windows-1252, or UTF-8 into which an editor has put some bytes of it. */
  private static @Nullable String decodeLegacy(byte[] bytes) {
    String western = new String(bytes, Charset.forName("windows-1252"));
    CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer mixed = CharBuffer.allocate(bytes.length);
    int strays = 0;
    for (; utf8.decode(in, mixed, true).isError(); strays++) {
      mixed.put(western.charAt(in.position()));
      in.get();
    }
    long beyondAscii = mixed.flip().chars().filter(c -> c >= 0x80).count();
    if (strays * 2L <= beyondAscii) {
      return mixed.toString();
    }
    String text = western.startsWith(UTF_8_MARK_AS_WESTERN) ? western.substring(3) : western;
    return isWestern(text) ? text : null;
  }

  /** Western words have an accent here and there; other scripts come out as nothing but accents. */
  private static boolean isWestern(String text) {
    int run = 0;
    for (int i = 0; i < text.length() && run < FOREIGN_RUN; i++) {
      if (text.charAt(i) < 0x80) {
        run = 0;
      } else if (run == 0 || text.charAt(i) != text.charAt(i - 1)) {
        run++;
      }
    }
    return run < FOREIGN_RUN;
  }

  private static @Nullable Charset utf16(byte[] bytes) {
    if (bytes.length < 2) {
      return null;
    } else if (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) {
      return StandardCharsets.UTF_16LE;
    } else if (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) {
      return StandardCharsets.UTF_16BE;
    }
    // Without a mark, the zero halves of ASCII characters show the byte order.
    int[] zeros = new int[2];
    int sample = Math.min(bytes.length, SAMPLE_BYTES);
    for (int i = 0; i < sample; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (bytes.length % 2 != 0 || Math.abs(zeros[0] - zeros[1]) * 8 < sample) {
      return null;
    }
    return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
  }
}
