package dev.sfpc.parse.tree;

import dev.sfpc.source.Span;
import dev.sfpc.task.QualifiedName;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A dotted path as written. {@code this}, {@code parent} and {@code root} are ordinary names here,
 * and an index is part of its name, as in {@code xs[0]}.
 */
public record DottedPath(List<String> names, Span at) implements ValueSyntax {
  public String first() {
    return names.get(0);
  }

  public String last() {
    return names.get(names.size() - 1);
  }

  /** Where the name at {@code index} stands; the whole path if it is written with gaps. */
  public Span spanOf(int index) {
    if (!at.text().equals(toString())) {
      return at;
    }
    int start = at.start();
    for (String earlier : names.subList(0, index)) {
      start += QualifiedName.quote(earlier).length() + 1;
    }
    return new Span(at.file(), start, start + QualifiedName.quote(names.get(index)).length());
  }

  /** The name of the schema or enum that it stands for. No definition has a dotted one. */
  public String typeName() {
    return names.size() == 1 ? first() : toString();
  }

  /** The printed form of its first {@code count} names. */
  public String prefix(int count) {
    return names.stream().limit(count).map(QualifiedName::quote).collect(Collectors.joining("."));
  }

  @Override
  public String toString() {
    return prefix(names.size());
  }
}
