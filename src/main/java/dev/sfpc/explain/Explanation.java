package dev.sfpc.explain;

import dev.sfpc.source.Printable;
import dev.sfpc.source.Span;
import java.util.List;

/**
 * Why a task has no plan. Every text is one line, and safe to print.
 *
 * @param summary what the causes have in common
 * @param causes statements that no plan can satisfy together, even without all the others
 * @param notes the blocking chain, where there is one, and advice
 * @param minimal whether it is certain that dropping any one cause leaves the rest with a plan
 */
public record Explanation(
    String summary, List<Culprit> causes, List<String> notes, boolean minimal) {
  private static final int LISTED_CAUSES = 10;

  /** The kinds of statement that a plan must satisfy. */
  public enum CulpritKind {
    GOAL("goal"),
    GLOBAL("global constraint"),
    TRAJECTORY("trajectory constraint");

    private final String title;

    CulpritKind(String title) {
      this.title = title;
    }

    public String title() {
      return title;
    }
  }

  /** One statement, with its text cut to a line. */
  public record Culprit(Span at, CulpritKind kind, String text) {}

  /** The whole explanation, abridged to fit a screen; every line ends with a line break. */
  public String text() {
    StringBuilder out = new StringBuilder("no plan: ").append(summary).append('\n');
    int listed = causes.size() > LISTED_CAUSES + 1 ? LISTED_CAUSES : causes.size();
    for (Culprit cause : causes.subList(0, listed)) {
      out.append("  ")
          .append(Printable.of(cause.at().cite()))
          .append(": ")
          .append(cause.kind().title());
      out.append(": ").append(cause.text()).append('\n');
    }
    if (listed < causes.size()) {
      out.append("  ... and ").append(causes.size() - listed).append(" more\n");
    }
    notes.forEach(note -> out.append(note).append('\n'));
    return out.toString();
  }
}
