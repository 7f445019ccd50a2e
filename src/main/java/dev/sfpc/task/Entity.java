package dev.sfpc.task;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An object of the state.
 *
 * @param schemas the schemas it is an instance of, most specific first, without {@code Object}
 * @param members by their bare names
 */
public record Entity(QualifiedName name, List<String> schemas, Map<String, Member> members) {
  /** The printed name, which is its key in {@link PlanningTask#objects}; empty for the root. */
  public String path() {
    return name.toString();
  }

  /** The path of the object around it; null for the root. */
  public @Nullable String parent() {
    QualifiedName around = name.parent();
    return around == null ? null : around.toString();
  }

  public Value.Ref ref() {
    return new Value.Ref(path());
  }
}
