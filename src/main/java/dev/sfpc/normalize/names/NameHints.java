package dev.sfpc.normalize.names;

import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.source.Span;
import dev.sfpc.task.QualifiedName;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds the working form of a path whose first name is unknown for a common reason. */
final class NameHints {
  private NameHints() {}

  /** The hint; null if no such reason applies. */
  static @Nullable String workingForm(DottedPath path, NameScope scope, Candidates candidates) {
    String name = path.first();
    if (scope.place().valueMember(name) != null) {
      return NormalizeMessage.ownAttribute(path);
    }
    NameScope.Prefix block = scope.passedOver();
    if (block != null && mayHave(block.operand(), name, candidates)) {
      return "a block's path applies only to the left side; write '"
          + block.path()
          + "."
          + path
          + "'";
    }
    for (Map.Entry<String, Operand> bound : new TreeMap<>(scope.bound()).entrySet()) {
      if (mayHave(bound.getValue(), name, candidates)) {
        return "for that attribute of '"
            + bound.getKey()
            + "', write '"
            + QualifiedName.quote(bound.getKey())
            + "."
            + path
            + "'";
      }
    }
    Span at = path.at();
    if (at.file().text().startsWith("-", at.end())
        && !at.file().text().startsWith("-=", at.end())) {
      return "this reads as a subtraction; a name with '-' in it stands between backticks";
    }
    int dash = name.lastIndexOf('-');
    String before = name.substring(0, Math.max(0, dash));
    return scope.bound().containsKey(before) || NameScope.distanceTo(before, scope.place()) >= 0
        ? "to subtract, put spaces around the '-'"
        : null;
  }

  private static boolean mayHave(Operand owner, String name, Candidates candidates) {
    return candidates.objectsOf(owner).stream()
        .anyMatch(objects -> !objects.member(name).nodes().isEmpty());
  }
}
