package dev.sfpc;

/**
 * A value that refers to an object, as distinct from a string that looks like a path.
 *
 * @param path dotted, without {@code $.}; empty for the root
 */
public record Reference(String path) {
  /** The path as JSON spells it, such as {@code $.a.b}. */
  @Override
  public String toString() {
    return path.isEmpty() ? "$" : "$." + path;
  }
}
