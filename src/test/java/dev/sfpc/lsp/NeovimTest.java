package dev.sfpc.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sfpc.testing.Expectations;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real editor, set up by the lines that the manual gives. */
class NeovimTest {
  private static final Path FIXTURES = Path.of("fixtures/editor");

  @Test
  void showsWhatTheServerKnows(@TempDir Path folder) throws Exception {
    String path = System.getenv("PATH");
    assumeTrue(
        Stream.of(path.split(File.pathSeparator))
            .anyMatch(bin -> Files.isExecutable(Path.of(bin, "nvim"))),
        "Neovim is not installed, so the language server is not tried with a real editor");
    for (String name : List.of("model.sfp", "task.sfp", "session.lua")) {
      Files.copy(FIXTURES.resolve(name), folder.resolve(name));
    }
    String manual = Files.readString(Path.of("docs/editor.md"));
    Files.writeString(folder.resolve("init.lua"), manual.split("```lua\n")[1].split("```")[0]);
    Files.setPosixFilePermissions(
        Files.writeString(
            folder.resolve("sfpc"),
            "#!/bin/sh\nexec \"$JAVA_HOME/bin/java\" -XX:TieredStopAtLevel=1 dev.sfpc.cli.Main \"$@\"\n"),
        PosixFilePermissions.fromString("rwx------"));
    ProcessBuilder builder =
        new ProcessBuilder(
                "nvim", "--headless", "-n", "-i", "NONE", "-u", "init.lua", "-S", "session.lua")
            .directory(folder.toFile())
            .redirectInput(new File("/dev/null"))
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("output.txt").toFile());
    Map<String, String> environment = builder.environment();
    environment.keySet().removeIf(name -> name.startsWith("XDG_"));
    environment.put("HOME", folder.toString());
    environment.put("PATH", folder + File.pathSeparator + path);
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("CLASSPATH", System.getProperty("java.class.path"));
    Process editor = builder.start();
    try {
      assertThat(editor.waitFor(3, TimeUnit.MINUTES)).isTrue();
    } finally {
      editor.descendants().forEach(ProcessHandle::destroy);
      editor.destroy();
    }
    assertThat(editor.exitValue()).as(Files.readString(folder.resolve("output.txt"))).isZero();
    Expectations.check(
        FIXTURES.resolve("transcript.txt"), Files.readString(folder.resolve("transcript.txt")));
  }
}
