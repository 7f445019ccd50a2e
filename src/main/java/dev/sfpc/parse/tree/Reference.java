package dev.sfpc.parse.tree;

import dev.sfpc.source.Span;
import java.util.List;

/**
 * A dotted path as written. {@code this}, {@code parent} and {@code root} are ordinary names here,
 * and an index is part of its name, as in {@code xs[0]}.
 */
public record Reference(List<String> names, Span at) implements Expression {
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
      start += earlier.length() + 1;
    }
    return new Span(at.file(), start, start + names.get(index).length());
  }

  @Override
  public String toString() {
    return String.join(".", names);
  }
}
