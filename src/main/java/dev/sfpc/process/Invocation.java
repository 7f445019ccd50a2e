package dev.sfpc.process;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A program to run.
 *
 * @param words the program, then its arguments exactly as it receives them. A program with no slash
 *     in its name is looked for in the environment's {@code PATH}; a relative one, from {@code
 *     folder}
 * @param folder its working directory
 * @param environment all of its variables; none is inherited
 * @param input the file that is its standard input; null for an empty one
 * @param mayLeaveChildren whether processes that it starts may outlive it if it exits with 0, as a
 *     script that starts a server needs
 */
public record Invocation(
    List<String> words,
    Path folder,
    Map<String, String> environment,
    @Nullable Path input,
    boolean mayLeaveChildren) {
  public Invocation(List<String> words, Path folder, Map<String, String> environment) {
    this(words, folder, environment, null, false);
  }

  public Invocation reading(Path file) {
    return new Invocation(words, folder, environment, file, mayLeaveChildren);
  }

  public Invocation leavingChildren() {
    return new Invocation(words, folder, environment, input, true);
  }
}
