package dev.sfpc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs bash scripts that have the packaged archive unpacked and on their path. */
final class Shell {
  static final Path PROJECT = Path.of("").toAbsolutePath();

  private static final Path WORK = PROJECT.resolve("target/installed");
  private static final Path INSTALLATION = WORK.resolve("with space");

  private static boolean installed;

  private Shell() {}

  /** Both streams of a script, which must succeed. */
  static String run(Path folder, String script) throws IOException, InterruptedException {
    if (!installed) {
      installed = true;
      Files.createDirectories(WORK);
      run(
          WORK,
          """
          rm -rf cache "$INSTALLATION" && mkdir "$INSTALLATION"
          tar -xzf "$ARCHIVE" -C "$INSTALLATION" --strip-components 1
          """);
    }
    Path file = Files.writeString(Files.createTempFile(WORK, "script", ".sh"), script);
    Path output = Files.createTempFile(WORK, "output", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder("bash", file.toString())
            .directory(folder.toFile())
            .redirectInput(new File("/dev/null"))
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    Map<String, String> environment = builder.environment();
    environment.keySet().removeIf(name -> name.matches("FD_.*|SFP.*|LC_.*|.*JAVA.*OPTIONS"));
    environment.put("PROJECT", PROJECT.toString());
    environment.put("INSTALLATION", INSTALLATION.toString());
    environment.put("ARCHIVE", System.getProperty("archive"));
    environment.put("XDG_CACHE_HOME", WORK.resolve("cache").toString());
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put(
        "PATH",
        String.join(
            ":",
            INSTALLATION + "/bin",
            System.getProperty("java.home") + "/bin",
            System.getenv("PATH")));
    Process process = builder.start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("ended: %s", script).isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
    }
    String printed = Files.readString(output);
    assertThat(process.exitValue()).as("%s%nprinted:%n%s", script, printed).isZero();
    return printed;
  }
}
