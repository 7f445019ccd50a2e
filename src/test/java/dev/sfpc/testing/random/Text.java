package dev.sfpc.testing.random;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The same piece of source in each dialect. One that a task does not use may be nonsense. */
record Text(String classic, String typed) {
  static Text same(String text) {
    return new Text(text, text);
  }

  /** A simple statement, with its ending. */
  static Text statement(String text) {
    return new Text(text + "\n", text + ";\n");
  }

  /** Strings, which are the same in both dialects, and texts, one after the other. */
  static Text of(Object... parts) {
    return join(
        Stream.of(parts)
            .map(part -> part instanceof Text text ? text : same((String) part))
            .toList());
  }

  /** This as a simple statement. */
  Text ended() {
    return new Text(classic + "\n", typed + ";\n");
  }

  static Text join(List<Text> parts) {
    return new Text(
        parts.stream().map(Text::classic).collect(Collectors.joining()),
        parts.stream().map(Text::typed).collect(Collectors.joining()));
  }

  static Text block(String head, List<Text> body) {
    return join(List.of(same(head + " {\n"), join(body), same("}\n")));
  }
}
