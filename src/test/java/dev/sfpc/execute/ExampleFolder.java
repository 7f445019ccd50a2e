package dev.sfpc.execute;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A copy of an example, and a shell there that has none of the user's settings. */
record ExampleFolder(Path folder, Map<String, String> environment) {
  static ExampleFolder copy(String example, Path folder) throws IOException {
    Path source = Path.of("fixtures", example);
    try (Stream<Path> files = Files.walk(source)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = folder.resolve(source.relativize(file));
        // What someone left who tried the example by hand.
        if (!copy.startsWith(folder.resolve("run")) && !copy.toString().contains(".journal")) {
          Files.createDirectories(copy.getParent());
          Files.copy(file, copy, StandardCopyOption.COPY_ATTRIBUTES);
        }
      }
    }
    ExampleFolder copy = new ExampleFolder(folder, new HashMap<>());
    copy.environment.put("HOME", folder.toString());
    copy.environment.put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    copy.environment.put("JAVA_HOME", System.getProperty("java.home"));
    copy.environment.put("LC_ALL", "C.UTF-8");
    String java =
        Sfpc.command(List.of()).stream()
            .map(word -> "'" + word.replace("'", "'\\''") + "'")
            .collect(Collectors.joining(" "));
    copy.script("bin/sfpc", "exec " + java + " \"$@\"");
    return copy;
  }

  Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  Path script(String name, String text) throws IOException {
    return Files.setPosixFilePermissions(
        write(name, "#!/usr/bin/env bash\nset -eu\n" + text + "\n"),
        PosixFilePermissions.fromString("rwxr-xr-x"));
  }

  String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  /** Runs a command line, requires this status of it, and returns all that it printed. */
  String run(int status, String line) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder("bash", "-eo", "pipefail", "-c", line);
    builder.environment().clear();
    builder.environment().putAll(environment);
    return Sfpc.start(folder, builder).expect(status);
  }
}
