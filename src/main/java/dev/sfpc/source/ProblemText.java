package dev.sfpc.source;

import java.util.ArrayList;
import java.util.List;

/** Lays a problem out for a terminal. */
public final class ProblemText {
  // A generated file may be one huge line; this many characters are shown each side of the caret.
  private static final int REACH = 80;

  private static final String BOLD = "1";
  private static final String RED = "1;31";
  private static final String YELLOW = "1;33";

  private final boolean color;
  private final String tint;
  private final List<String> lines = new ArrayList<>();

  private ProblemText(boolean color, String tint) {
    this.color = color;
    this.tint = tint;
  }

  /** The lines, with no newline after the last. */
  public static String of(Problem problem, boolean color) {
    boolean isError = problem.severity() == Problem.Gravity.ERROR;
    ProblemText text = new ProblemText(color, isError ? RED : YELLOW);
    Span at = problem.at();
    text.heading(at == null ? "sfpc" : at.toString(), isError ? "error" : "warning", problem);
    if (at != null) {
      text.excerpt(at);
      for (Span from = at.file().includedAt(); from != null; from = from.file().includedAt()) {
        text.lines.add("  included from " + Printable.of(from.cite()));
      }
    }
    for (String hint : problem.hints()) {
      text.lines.add("  " + Printable.of(hint));
    }
    return String.join("\n", text.lines);
  }

  private void heading(String place, String severity, Problem problem) {
    lines.add(
        paint(BOLD, Printable.of(place) + ":")
            + " "
            + paint(tint, severity + ":")
            + " "
            + Printable.of(problem.message()));
  }

  private void excerpt(Span at) {
    String line = at.file().lineText(at.line());
    int start = Math.min(at.start() - at.file().startOf(at.line()), line.length());
    int from = wholeCharacter(line, Math.max(0, start - REACH));
    int to = wholeCharacter(line, Math.min(line.length(), start + REACH));
    int end = Math.min(start + at.end() - at.start(), to);

    String before = (from > 0 ? "..." : "") + visible(line.substring(from, start));
    String rest = visible(line.substring(start, to)) + (to < line.length() ? "..." : "");
    int carets = Math.max(1, width(visible(line.substring(start, end))));
    String number = Integer.toString(at.line());
    lines.add(("  " + number + " | " + before + rest).stripTrailing());
    lines.add(
        " ".repeat(2 + number.length())
            + " | "
            + " ".repeat(width(before))
            + paint(tint, "^".repeat(carets)));
  }

  private static int wholeCharacter(String line, int offset) {
    return offset < line.length() && Character.isLowSurrogate(line.charAt(offset))
        ? offset + 1
        : offset;
  }

  private static String visible(String text) {
    return Printable.of(text.replace("\t", "  "));
  }

  /** The columns that a terminal gives the text, near enough to keep a caret in place. */
  private static int width(String text) {
    return text.codePoints().map(ProblemText::width).sum();
  }

  private static int width(int c) {
    if (Character.getType(c) == Character.NON_SPACING_MARK) {
      return 0;
    }
    return (c >= 0x2E80 && c <= 0xD7A3) || (c >= 0xFF01 && c <= 0xFF60) || c >= 0x1F300 ? 2 : 1;
  }

  private String paint(String code, String text) {
    return color ? "\u001b[" + code + "m" + text + "\u001b[0m" : text;
  }
}
