package dev.sfpc.normalize.state;

import dev.sfpc.normalize.model.Type;
import dev.sfpc.task.Value;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads a cell as the type of its attribute suggests. What does not fit stays a string. */
final class Cells {
  private static final int LONGEST_NUMBER = 40;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?");
  private static final Pattern THOUSANDS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([ '\u00A0\u202F]\\d{3})+");
  // 1.000 and 1,000 are one in some countries, and a thousand in others.
  private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern MEMBER = Pattern.compile("\\h*\"[^\"]*\"|\\h*'[^']*'|[^,;|\n]+");
  // Unlike String.strip, it takes no-break spaces too.
  private static final Pattern PADDING = Pattern.compile("^[\\h\\s]+|(?<![\\h\\s])[\\h\\s]++$");

  private Cells() {}

  static Datum read(Datum.Cell cell, Type type) {
    String text = cell.text();
    if (type.is(Type.TypeKind.MANY)) {
      return members(cell);
    } else if (type.is(Type.TypeKind.TEXT)) {
      return new Datum.Scalar(new Value.Text(text), null, cell.at());
    }
    String word = text.strip().toLowerCase(Locale.ROOT);
    Value value =
        switch (type.kind()) {
          case BOOL -> bool(word, text);
          case INT, FLOAT -> number(word, cell, type);
          case ANY ->
              word.equals("true") || word.equals("false")
                  ? bool(word, text)
                  : number(word, cell, type);
          default -> new Value.Text(text.strip());
        };
    return new Datum.Scalar(word.equals("null") ? Value.Special.NULL : value, null, cell.at());
  }

  private static Datum members(Datum.Cell cell) {
    String text = cell.text().strip();
    boolean bracketed = text.startsWith("[") && text.endsWith("]");
    List<Datum> members =
        MEMBER
            .matcher(bracketed ? text.substring(1, text.length() - 1) : text)
            .results()
            .map(member -> PADDING.matcher(member.group()).replaceAll(""))
            .filter(member -> !member.isEmpty())
            .<Datum>map(member -> new Datum.Cell(unquoted(member), false, cell.at()))
            .toList();
    return new Datum.Items(members, cell.at());
  }

  private static String unquoted(String member) {
    boolean isQuoted =
        member.length() > 1
            && "\"'".indexOf(member.charAt(0)) >= 0
            && member.endsWith(member.substring(0, 1));
    return isQuoted ? member.substring(1, member.length() - 1) : member;
  }

  private static Value bool(String word, String text) {
    return switch (word) {
      case "true", "yes", "y", "on", "1" -> Value.Bool.TRUE;
      case "false", "no", "n", "off", "0" -> Value.Bool.FALSE;
      default -> new Value.Text(text);
    };
  }

  private static Value number(String word, Datum.Cell cell, Type type) {
    String digits = word.replace('\u2212', '-');
    boolean isPlainFraction =
        !type.is(Type.TypeKind.INT) && !cell.decimalComma() && !word.contains(",");
    if (digits.length() > LONGEST_NUMBER
        || (!isPlainFraction && AMBIGUOUS.matcher(digits).matches())) {
      return new Value.Text(cell.text());
    } else if (THOUSANDS.matcher(digits).matches()) {
      digits = digits.replaceAll("[^-\\d]", "");
    } else if (cell.decimalComma()) {
      digits = digits.replace(',', '.');
    }
    if (!NUMBER.matcher(digits).matches()) {
      return new Value.Text(cell.text());
    }
    BigDecimal number = new BigDecimal(digits);
    boolean isLong =
        number.stripTrailingZeros().scale() <= 0 && number.toBigInteger().bitLength() < Long.SIZE;
    return isLong ? new Value.Int(number.longValue()) : Value.number(number.doubleValue());
  }
}
