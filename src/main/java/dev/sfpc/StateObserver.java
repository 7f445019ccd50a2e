package dev.sfpc;

import dev.sfpc.execute.observe.ObserverCommand;
import dev.sfpc.execute.observe.StateSource;
import dev.sfpc.process.ShellWords;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Tells the state of the real system. It is never called from two threads at once. */
@FunctionalInterface
public interface StateObserver {
  /**
   * A state file, in JSON or YAML, that gives at least these variables. If it throws, the work that
   * asked stops.
   *
   * @param variables paths with bare names, such as {@code web1.running}; empty for the whole state
   */
  Input observe(List<String> variables) throws Exception;

  /**
   * Runs a program for each observation, as the command does. The program finds the variables in
   * {@code SFP_VARIABLES}, one a line.
   *
   * @param command its words, with the quotes and backslashes of a shell; no shell reads them
   * @param environment what it inherits, such as {@link System#getenv()}
   * @param limit how long one call may take
   * @throws IllegalArgumentException if the command is blank, or leaves a quote open
   */
  static StateObserver command(String command, Map<String, String> environment, Duration limit) {
    List<String> words = ShellWords.split(command);
    if (words.isEmpty() || words.get(0).isEmpty()) {
      throw new IllegalArgumentException("no program");
    }
    StateSource program =
        new ObserverCommand(words, Map.copyOf(environment), WorkOptions.notNegative(limit));
    return variables -> new Input(Worker.call(() -> program.observe(variables)));
  }
}
