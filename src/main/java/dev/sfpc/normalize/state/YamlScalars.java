package dev.sfpc.normalize.state;

import dev.sfpc.task.Value;
import java.math.BigInteger;
import java.util.Locale;
import org.yaml.snakeyaml.resolver.Resolver;

/** What a word without quotes stands for in YAML. */
final class YamlScalars {
  private static final int LONGEST_NUMBER = 400;

  private YamlScalars() {}

  /**
   * {@code yes} and its kin stay strings until an attribute's type says otherwise. So does a number
   * that no attribute could hold, such as the commit {@code 8e12345}.
   */
  static Value valueOf(String text) {
    String word = text.replace(DataFiles.NO_BREAK_SPACE, ' ').strip();
    return switch (word) {
      case "", "~", "null", "Null", "NULL" -> Value.Special.NULL;
      case "true", "True", "TRUE" -> Value.Bool.TRUE;
      case "false", "False", "FALSE" -> Value.Bool.FALSE;
      default ->
          "+-.0123456789".indexOf(word.charAt(0)) < 0 ? new Value.Text(text) : number(word, text);
    };
  }

  private static Value number(String word, String text) {
    String digits = word.replace("_", "").toLowerCase(Locale.ROOT);
    try {
      if (word.length() > LONGEST_NUMBER) {
        return new Value.Text(text);
      } else if (Resolver.INT.matcher(word).matches()) {
        return new Value.Int(integer(digits).longValueExact());
      } else if (Resolver.FLOAT.matcher(word).matches()
          && Double.isFinite(Double.parseDouble(digits))) {
        return Value.number(Double.parseDouble(digits));
      }
    } catch (NumberFormatException | ArithmeticException e) {
      // Too large, or a time such as 1:30.
    }
    return new Value.Text(text);
  }

  private static BigInteger integer(String digits) {
    if (digits.contains("0x")) {
      return new BigInteger(digits.replace("0x", ""), 16);
    } else if (digits.contains("0b")) {
      return new BigInteger(digits.replace("0b", ""), 2);
    }
    return new BigInteger(digits, digits.startsWith("0", digits.charAt(0) < '0' ? 1 : 0) ? 8 : 10);
  }
}
