package dev.sfpc.fmt;

import java.util.ArrayList;
import java.util.List;

/**
 * What stands between two tokens.
 *
 * @param lineBreaks how many follow the last comment
 */
record Gap(List<Comment> comments, int lineBreaks) {
  /** A comment, and how many line breaks stand before it. */
  record Comment(int lineBreaks, String text) {}

  static Gap in(String text, int start, int end) {
    List<Comment> comments = new ArrayList<>();
    int lineBreaks = 0;
    for (int at = start; at < end; ) {
      char c = text.charAt(at);
      int next = at + 1;
      if (c == '\n') {
        lineBreaks++;
      } else if (c == '/' || c == '#') {
        next = endOfComment(text, at);
        comments.add(new Comment(lineBreaks, text.substring(at, next).stripTrailing()));
        lineBreaks = 0;
      }
      at = next;
    }
    return new Gap(comments, lineBreaks);
  }

  private static int endOfComment(String text, int start) {
    if (text.startsWith("/*", start)) {
      return text.indexOf("*/", start + 2) + 2;
    }
    int lineEnd = text.indexOf('\n', start);
    return lineEnd < 0 ? text.length() : lineEnd;
  }

  boolean breaksLine() {
    return lineBreaks > 0 || comments.stream().anyMatch(comment -> comment.lineBreaks > 0);
  }
}
