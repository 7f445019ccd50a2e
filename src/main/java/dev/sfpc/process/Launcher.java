package dev.sfpc.process;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.exec.CommandLine;
import org.apache.commons.exec.launcher.CommandLauncherFactory;

/** Finds a program and starts it, in a session of its own where the system offers that. */
final class Launcher {
  private static final String DEFAULT_PATH = "/usr/local/bin:/usr/bin:/bin";

  private Launcher() {}

  /** Commons Exec would trim, quote and expand the words. */
  private static final class Verbatim extends CommandLine {
    private final List<String> words;

    Verbatim(List<String> words) {
      super(words.get(0));
      this.words = words;
    }

    @Override
    public String[] toStrings() {
      return words.toArray(String[]::new);
    }
  }

  static Process start(Invocation command) throws IOException {
    return CommandLauncherFactory.createVMLauncher()
        .exec(new Verbatim(words(command)), command.environment(), command.folder().toFile());
  }

  /** Commons Exec offers only pipes to this process, which would break if it were killed. */
  static Process start(Invocation command, ProcessBuilder.Redirect output) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(words(command)).directory(command.folder().toFile());
    builder.environment().clear();
    builder.environment().putAll(command.environment());
    return builder.redirectErrorStream(true).redirectOutput(output).start();
  }

  /** A session marks every process that the program starts, even one whose parent has gone. */
  static List<String> inOwnSession(List<String> words) {
    Stream<String> setsid =
        Stream.of("/usr/bin/setsid", "/bin/setsid")
            .filter(program -> Files.isExecutable(Path.of(program)));
    return Stream.concat(setsid.limit(1), words.stream()).toList();
  }

  private static List<String> words(Invocation command) throws IOException {
    List<String> words = new ArrayList<>(command.words());
    try {
      words.set(0, locate(command).toString());
    } catch (InvalidPathException e) {
      throw new IOException(e.getReason(), e);
    }
    return inOwnSession(words);
  }

  private static Path locate(Invocation command) throws IOException {
    String name = command.words().get(0);
    Path folder = command.folder().toAbsolutePath();
    if (name.contains("/") || name.contains(File.separator)) {
      Path file = folder.resolve(name);
      if (!Files.exists(file)) {
        throw new NoSuchFileException(name);
      } else if (!isProgram(file)) {
        throw new FileSystemException(name, null, "it is not an executable file");
      }
      return file;
    }
    return Stream.of(
            command.environment().getOrDefault("PATH", DEFAULT_PATH).split(File.pathSeparator))
        .map(entry -> folder.resolve(entry).resolve(name))
        .filter(Launcher::isProgram)
        .findFirst()
        .orElseThrow(() -> new NoSuchFileException(name));
  }

  private static boolean isProgram(Path file) {
    return Files.isRegularFile(file) && Files.isExecutable(file);
  }
}
