package dev.sfpc.task;

/** Orders strings as versions: runs of digits as numbers, and the rest by code point. */
public final class Versions {
  private Versions() {}

  /** Only equal strings tie: {@code "1.01"} and {@code "1.1"} fall back on their characters. */
  public static int compare(String left, String right) {
    int i = 0;
    int j = 0;
    while (i < left.length() && j < right.length()) {
      int a = left.codePointAt(i);
      int b = right.codePointAt(j);
      if (isDigit(a) && isDigit(b)) {
        int leftEnd = endOfDigits(left, i);
        int rightEnd = endOfDigits(right, j);
        int order = compareNumbers(digits(left, i, leftEnd), digits(right, j, rightEnd));
        if (order != 0) {
          return order;
        }
        i = leftEnd;
        j = rightEnd;
      } else if (a != b) {
        return Integer.compare(a, b);
      } else {
        i += Character.charCount(a);
        j += Character.charCount(b);
      }
    }
    int order = Boolean.compare(i < left.length(), j < right.length());
    return order != 0 ? order : left.compareTo(right);
  }

  private static int compareNumbers(String left, String right) {
    int order = Integer.compare(left.length(), right.length());
    return order != 0 ? order : left.compareTo(right);
  }

  private static String digits(String text, int from, int to) {
    int start = from;
    while (start < to && text.charAt(start) == '0') {
      start++;
    }
    return text.substring(start, to);
  }

  private static int endOfDigits(String text, int from) {
    int end = from;
    while (end < text.length() && isDigit(text.charAt(end))) {
      end++;
    }
    return end;
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }
}
