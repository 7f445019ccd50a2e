package dev.sfpc.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sfpc.limits.SizeLimit;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourcesTest {
  private static String read(byte[] bytes) {
    return Sources.read("input", new ByteArrayInputStream(bytes)).text();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, false",
    "UTF-16LE, true",
    "UTF-16BE, false",
    "UTF-16BE, true",
    "windows-1252, false"
  })
  void everyEncodingAndLineEndGivesOneText(String encoding, boolean marked) {
    String saved = (marked ? "\uFEFF" : "") + "city = \"Zürich €\"\r\nb\rc\n";
    assertThat(read(saved.getBytes(Charset.forName(encoding))))
        .isEqualTo("city = \"Zürich €\"\nb\nc\n");
  }

  @Test
  void aStrayWesternByteLeavesTheRestOfUtf8Intact() {
    byte[] bytes = "Zürich, Gen?ve".getBytes(StandardCharsets.UTF_8);
    bytes[bytes.length - 3] = (byte) 0xE8;
    assertThat(read(bytes)).isEqualTo("Zürich, Genève");
  }

  @Test
  void anotherCodePageIsRefusedRatherThanMisread() {
    assertThatThrownBy(() -> read("city = \"Москва\"".getBytes("windows-1251")))
        .hasMessage("input is not in UTF-8, UTF-16 or Windows-1252");
    String western = "// ————— «déjà» ação";
    assertThat(read(western.getBytes(Charset.forName("windows-1252")))).isEqualTo(western);
  }

  @Test
  void refusesWhatIsNotText() {
    assertThatThrownBy(() -> read(new byte[] {'P', 'K', 3, 4, 0, 0, 0}))
        .hasMessage("input is not a text file");
  }

  @Test
  void saysWhyAFileCannotBeRead(@TempDir Path folder) {
    assertThatThrownBy(() -> Sources.read(folder)).hasMessageEndingWith("it is a folder");
    assertThatThrownBy(() -> Sources.read(folder.resolve("none")))
        .hasMessageEndingWith("no such file or folder");
  }

  @Test
  void refusesAFilePastTheLimit(@TempDir Path folder) throws IOException {
    Path large = folder.resolve("large");
    try (RandomAccessFile file = new RandomAccessFile(large.toFile(), "rw")) {
      file.setLength(((long) SizeLimit.FILE_SIZE.most() << 20) + 1);
    }
    assertThatThrownBy(() -> Sources.read(large))
        .hasMessageEndingWith(SizeLimit.FILE_SIZE.template());
  }
}
