package dev.sfpc.normalize.state;

import dev.sfpc.task.Value;
import java.util.Map;

/** How a state file spells, as strings, the values for which JSON has no form. */
public final class StateSpelling {
  private static final String REFERENCE = "$.";
  private static final Map<String, Value> WORDS =
      Map.of(
          "$unset", Value.Special.UNSET,
          "$unknown", Value.Special.UNKNOWN,
          "$nothing", Value.Special.NOTHING);

  private StateSpelling() {}

  /** The string for a text, a reference, an enum element or a missing value. */
  public static String of(Value value) {
    if (value instanceof Value.Text text) {
      return looksSpecial(text.value()) ? "$" + text.value() : text.value();
    } else if (value instanceof Value.Ref ref) {
      return REFERENCE + ref.path();
    } else if (value instanceof Value.Symbol) {
      return REFERENCE + value.show();
    }
    return "$" + value.show();
  }

  /** The value that a string spells. An enum element comes back as a reference. */
  static Value read(String spelled) {
    if (spelled.startsWith(REFERENCE)) {
      return new Value.Ref(spelled.substring(REFERENCE.length()));
    }
    return WORDS.getOrDefault(
        spelled, new Value.Text(looksSpecial(spelled) ? spelled.substring(1) : spelled));
  }

  /** Whether it is a reference or a word, with any number of further dollar signs before it. */
  private static boolean looksSpecial(String text) {
    int start = 0;
    while (text.startsWith("$$", start)) {
      start++;
    }
    return text.startsWith(REFERENCE, start) || WORDS.containsKey(text.substring(start));
  }
}
