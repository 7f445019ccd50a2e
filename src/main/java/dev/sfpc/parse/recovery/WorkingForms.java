package dev.sfpc.parse.recovery;

import dev.sfpc.parse.tree.SourceDialect;
import dev.sfpc.source.Span;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Spells out, with the user's own names, the statement that was evidently meant. */
final class WorkingForms {
  private static final Pattern HOST_NAME =
      Pattern.compile("([\\w][\\w.:/@-]*)\\h+(?:isa|extends)\\h+[\\w.]+");
  private static final Pattern DOTTED_ASSIGNMENT =
      Pattern.compile("(\\w+(?:\\[\\d+])?\\.[\\w.\\[\\]]+)\\h*(?:=|is\\b)\\h*([^;}\\n]*)");
  private static final Pattern HEADING =
      Pattern.compile("(?:(?:abstract|final|schema|class)\\s+)?(`.*?`|\\w+)");

  private WorkingForms() {}

  static Optional<String> of(Mistake mistake) {
    if (mistake.block() != Block.FILE && mistake.block() != Block.MEMBERS) {
      return Optional.empty();
    }
    String text = mistake.found().file().text();
    int start = mistake.before().start();
    int end = Math.min(text.length(), start + Mistake.REACH);
    Matcher host = HOST_NAME.matcher(text).region(start, end);
    if (host.lookingAt() && mistake.found().start() < host.end(1)) {
      return Optional.of(
          "write such a name between backticks: `"
              + host.group(1)
              + "`"
              + text.substring(host.end(1), host.end()));
    }
    Matcher assignment = DOTTED_ASSIGNMENT.matcher(text).region(start, end);
    if (mistake.dialect() == SourceDialect.CLASSIC
        && mistake.block() == Block.MEMBERS
        && assignment.lookingAt()
        && mistake.found().start() < assignment.end(1)) {
      return Optional.of(placement(mistake, assignment.group(1), assignment.group(2).strip()));
    }
    return Optional.empty();
  }

  private static String placement(Mistake mistake, String path, String value) {
    StringBuilder whole = new StringBuilder();
    for (Span heading : mistake.headings()) {
      Matcher name = HEADING.matcher(heading.text());
      if (name.lookingAt() && !heading.text().matches("(?s)initial\\s+state\\b.*")) {
        whole.append(name.group(1)).append('.');
      }
    }
    whole.append(path.startsWith("this.") ? path.substring("this.".length()) : path);
    return "a member has a single name; write '!%s = %s' at the top level, below this block"
        .formatted(whole, value);
  }
}
