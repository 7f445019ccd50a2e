package dev.sfpc.parse.recovery;

import dev.sfpc.parse.tree.SourceDialect;
import dev.sfpc.source.Span;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A token that does not fit, and its surroundings.
 *
 * @param keywords those of the dialect
 * @param owner the first token of the statement that the block belongs to
 * @param headings the statements around it, each up to its brace, outermost first
 * @param before the statement up to the token; empty if the token is its first
 * @param found empty at the end of the file
 * @param expected what would have fitted, as a message words it
 */
record Mistake(
    SourceDialect dialect,
    Set<String> keywords,
    Block block,
    @Nullable Span owner,
    List<Span> headings,
    Span before,
    Span found,
    String expected,
    boolean expectsSemicolon) {
  /** How much of the text on either side of the token is looked at. */
  static final int REACH = 200;

  /** Stands where the token starts in {@link #sketch}. */
  static final String MARK = "@@";

  boolean startsStatement() {
    return before.start() == before.end();
  }

  /** Whether a line ends between the statement so far and the end of the token. */
  boolean followsLineBreak() {
    int lineEnd = found.file().text().indexOf('\n', before.end());
    return !startsStatement() && lineEnd >= 0 && lineEnd <= found.start();
  }

  /** The statement so far, the mark, and the rest of the token's line, with single spaces. */
  String sketch() {
    String text = found.file().text();
    String head = before.end() - before.start() > REACH ? "..." : before.text();
    String rest = text.substring(found.start(), Math.min(text.length(), found.start() + REACH));
    String line = rest.split("\n", -1)[0];
    return (head + " " + MARK + line).replaceAll("[\\s\\h]+", " ").strip();
  }
}
