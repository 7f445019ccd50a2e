package dev.sfpc.task;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An object of the state.
 *
 * @param path its dotted path without {@code $.}; empty for the root
 * @param parent the path of the object around it; null for the root
 * @param schemas the schemas it is an instance of, most specific first, without {@code Object}
 */
public record Entity(
    String path, @Nullable String parent, List<String> schemas, Map<String, Member> members) {
  public Value.Ref ref() {
    return new Value.Ref(path);
  }
}
