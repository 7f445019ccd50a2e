package dev.sfpc.execute;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A program in a process of its own, which a test may kill: the real command, as a rule. */
record Sfpc(Process process, Path output) {
  static final int KILLED = 137;

  static List<String> command(String arguments) {
    return command(List.of(arguments.split(" ")));
  }

  static List<String> command(List<String> arguments) {
    String classes =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"));
    words.addAll(List.of("-cp", classes, "dev.sfpc.cli.Main"));
    words.addAll(arguments);
    return words;
  }

  static Sfpc start(Path folder, String arguments) throws IOException {
    return start(folder, command(arguments));
  }

  static Sfpc start(Path folder, List<String> words) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(words);
    builder.environment().keySet().removeAll(List.of("SFP_HOME", "FD_SEARCH"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    return start(folder, builder);
  }

  static Sfpc start(Path folder, ProcessBuilder builder) throws IOException {
    Path output = Files.createTempFile(folder, "output", ".txt");
    return new Sfpc(
        builder
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start(),
        output);
  }

  /** Waits for it to end with this status, and returns all that it printed. */
  String expect(int status) throws IOException, InterruptedException {
    boolean ended = process.waitFor(10, TimeUnit.MINUTES);
    process.destroyForcibly();
    String text = new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
    assertThat(ended).as(text).isTrue();
    assertThat(process.exitValue()).as(text).isEqualTo(status);
    return text;
  }
}
