package dev.sfpc.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Damages a text a little. Most changes swap like for like, so that the result often gets past the
 * parser and into the stages behind it.
 */
final class Mutator {
  private static final Pattern TOKEN = Pattern.compile("-?\\d+|\\w+|\"[^\"\\n]*\"|\\s+|.");
  private static final List<String> NUMBERS =
      split(
          "0 1 -1 2 3 255 10001 2147483647 2147483648 -2147483649 9223372036854775807"
              + " -9223372036854775808 99999999999999999999 0.5 -0.0 1e308 1e999");
  private static final List<String> VALUES =
      split(
          "null true false any TBD unknown nothing this parent root main Object initial"
              + " this.parent parent.parent () [] {} [[]] [null] (1,true) \"\" \"$.\" \"$\""
              + " \"a\\nb\" \"%s\" \"é\" 1 2.5");
  private static final List<String> ODDITIES =
      split("{ } ( ) [ ] \" ' \\ ; , . : = ! # * & - /* // \n \t \u001b \u00a0 \u2028 \ufeff “ 😀");

  private final Random random;

  Mutator(Random random) {
    this.random = random;
  }

  private static List<String> split(String items) {
    return List.of(items.split(" "));
  }

  /** The text after one to three changes, which may take parts from the donor. */
  byte[] mutate(String text, String donor) {
    String changed = text;
    for (int changes = 1 + random.nextInt(5) / 2; changes > 0; changes--) {
      changed = random.nextInt(3) == 0 ? changeLine(changed, donor) : changeToken(changed);
    }
    byte[] bytes = changed.getBytes(UTF_8);
    return bytes.length > 0 && random.nextInt(20) == 0 ? changeBytes(bytes) : bytes;
  }

  private String changeToken(String text) {
    List<String> tokens =
        new ArrayList<>(TOKEN.matcher(text).results().map(MatchResult::group).toList());
    if (tokens.stream().allMatch(String::isBlank)) {
      return pick(VALUES);
    }
    int at = random.nextInt(tokens.size());
    while (tokens.get(at).isBlank()) {
      at = random.nextInt(tokens.size());
    }
    String token = tokens.get(at);
    List<String> alike = tokens.stream().filter(other -> kind(other) == kind(token)).toList();
    tokens.set(
        at,
        switch (random.nextInt(10)) {
          case 0 -> "";
          case 1 -> token + pick(ODDITIES);
          case 2 -> token + "." + pick(alike);
          case 3, 4 -> pick(kind(token) == '0' ? NUMBERS : VALUES);
          default -> pick(alike);
        });
    return String.join("", tokens);
  }

  private static char kind(String token) {
    char first = token.charAt(0);
    if (Character.isLetter(first)) {
      return Character.isUpperCase(first) ? 'A' : 'a';
    }
    return Character.isDigit(token.charAt(token.length() - 1))
        ? '0'
        : first == '"' ? '"' : token.isBlank() ? ' ' : '.';
  }

  private String changeLine(String text, String donor) {
    List<String> lines = new ArrayList<>(List.of(text.split("\n", -1)));
    int at = random.nextInt(lines.size());
    switch (random.nextInt(5)) {
      case 0 -> lines.remove(at);
      case 1 -> Collections.swap(lines, at, random.nextInt(lines.size()));
      case 2 -> lines.add(at, pick(List.of(donor.split("\n", -1))));
      case 3 -> lines.add(at, changeToken(lines.get(at)));
      default -> lines.add(at, pick(lines));
    }
    return String.join("\n", lines);
  }

  private byte[] changeBytes(byte[] bytes) {
    int at = random.nextInt(bytes.length);
    if (random.nextBoolean()) {
      return Arrays.copyOf(bytes, at);
    }
    bytes[at] = (byte) random.nextInt(256);
    return bytes;
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
