package dev.sfpc;

import dev.sfpc.fmt.Reformatting;

/** Lays SFP out in the one standard style. Comments stay, and so does the meaning. */
public final class Formatter {
  private Formatter() {}

  /**
   * The text in that style, with {@code \n} line ends. Includes are not read, and of the options
   * only the dialect counts.
   *
   * @throws InputException if the input has a syntax error
   */
  public static String format(Input input, LoadOptions options) {
    return Worker.call(() -> Reformatting.of(input.source(), options.parsing().dialect()));
  }
}
