package dev.sfpc.normalize.state;

import dev.sfpc.limits.SizeLimit;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.task.QualifiedName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a data file means by a path. Other programs write names bare, so a dot may stand
 * between two names or inside one; the longest name that leads to the end wins.
 */
final class DataPaths {
  /**
   * How far a path leads.
   *
   * @param missing the name that {@code node} lacks; null if it is the end of the path
   */
  record PathEnd(Node node, @Nullable String missing) {}

  private static final int INDEX_LENGTH = "[100000]".length();

  private DataPaths() {}

  static PathEnd follow(ObjectNode start, String path) {
    Node exact = start.valueMember(path);
    if (exact != null) {
      return new PathEnd(exact, null);
    }
    PathEnd bare = followBare(start, path, 0);
    QualifiedName quoted =
        bare.missing() != null && path.contains("`") ? QualifiedName.parse(path) : null;
    return quoted == null ? bare : followNames(start, quoted.names());
  }

  private static PathEnd followBare(Node node, String path, int from) {
    int dot = path.indexOf('.', from);
    PathEnd failure = new PathEnd(node, path.substring(from, dot < 0 ? path.length() : dot));
    if (!(node instanceof ObjectNode object)) {
      return failure;
    }
    int longest = Math.min(path.length(), from + SizeLimit.NAME_LENGTH.most() + INDEX_LENGTH);
    int end = longest == path.length() ? longest : path.lastIndexOf('.', longest);
    for (; end > from; end = path.lastIndexOf('.', end - 1)) {
      Node member = object.valueMember(path.substring(from, end));
      if (member != null) {
        PathEnd reached =
            end == path.length() ? new PathEnd(member, null) : followBare(member, path, end + 1);
        if (reached.missing() == null) {
          return reached;
        }
        failure = failure.node() == node ? reached : failure;
      }
    }
    return failure;
  }

  private static PathEnd followNames(ObjectNode start, List<String> names) {
    Node node = start;
    for (String name : names) {
      Node member = node instanceof ObjectNode object ? object.valueMember(name) : null;
      if (member == null) {
        return new PathEnd(node, name);
      }
      node = member;
    }
    return new PathEnd(node, null);
  }
}
