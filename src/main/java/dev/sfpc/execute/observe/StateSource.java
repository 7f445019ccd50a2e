package dev.sfpc.execute.observe;

import dev.sfpc.source.SourceFile;
import java.util.List;

/** Tells the state of the real system. */
@FunctionalInterface
public interface StateSource {
  /**
   * A state file with at least these variables, by their bare paths; with none, the whole state.
   *
   * @throws ObserverFailed if it cannot tell
   */
  SourceFile observe(List<String> variables);
}
