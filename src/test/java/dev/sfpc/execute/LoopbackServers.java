package dev.sfpc.execute;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** The servers that one test starts. They inherit no settings, and end with the test. */
final class LoopbackServers implements AutoCloseable {
  static final String ADDRESS = "127.0.0.1";
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  private final Path folder;
  private final Map<Process, Path> logs = new LinkedHashMap<>();

  LoopbackServers(Path folder) {
    this.folder = folder;
  }

  /** Skips the test, and says so, unless all these programs are on the path. */
  static void assumeInstalled(String... programs) {
    List<String> absent = Stream.of(programs).filter(name -> find(name).isEmpty()).toList();
    assume(absent.isEmpty(), "it needs " + String.join(", ", absent));
  }

  /** Maven counts the tests that are skipped, but does not show why. */
  static void assume(boolean holds, String reason) {
    if (!holds) {
      System.err.println("A test is skipped: " + reason + "; see .ci/run.");
      Assumptions.abort(reason);
    }
  }

  static Optional<Path> find(String program) {
    return Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":"))
        .map(entry -> Path.of(entry, program).toAbsolutePath())
        .filter(Files::isExecutable)
        .findFirst();
  }

  static List<Integer> freePorts(int count) throws IOException {
    List<ServerSocket> sockets = new ArrayList<>();
    try {
      while (sockets.size() < count) {
        sockets.add(new ServerSocket(0, 1, InetAddress.getByName(ADDRESS)));
      }
      return sockets.stream().map(ServerSocket::getLocalPort).toList();
    } finally {
      for (ServerSocket socket : sockets) {
        socket.close();
      }
    }
  }

  /** Starts a program in the folder. Its arguments are parted by spaces or line breaks. */
  void start(String program, String arguments) throws IOException {
    List<String> words = new ArrayList<>(List.of(find(program).orElseThrow().toString()));
    words.addAll(List.of(arguments.strip().split("\\s+")));
    Path log = folder.resolve(program + ".log");
    ProcessBuilder builder = new ProcessBuilder(words).directory(folder.toFile());
    builder.environment().clear();
    builder.environment().put("HOME", folder.toString());
    logs.put(builder.redirectErrorStream(true).redirectOutput(log.toFile()).start(), log);
  }

  /** Asks until the answer is yes. An {@link IOException} is a no. */
  void await(String what, Callable<Boolean> condition) throws Exception {
    Instant end = Instant.now().plus(PATIENCE);
    while (!holds(condition)) {
      for (Map.Entry<Process, Path> server : logs.entrySet()) {
        if (!server.getKey().isAlive()) {
          throw new AssertionError("a server has ended:\n" + Files.readString(server.getValue()));
        }
      }
      assertThat(Instant.now()).as("waiting for %s", what).isBefore(end);
      Thread.sleep(100);
    }
  }

  @Override
  public void close() {
    for (Process server : logs.keySet()) {
      server.descendants().forEach(ProcessHandle::destroyForcibly);
      server.destroyForcibly().onExit().join();
    }
  }

  private static boolean holds(Callable<Boolean> condition) throws Exception {
    try {
      return condition.call();
    } catch (IOException notYet) {
      return false;
    }
  }
}
