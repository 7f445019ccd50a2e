package dev.sfpc.normalize.state;

import dev.sfpc.limits.SizeLimit;
import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import java.util.Locale;

/** Reads a file as JSON if it is named so or is valid JSON, and as YAML otherwise. */
final class DataFiles {
  static final char NO_BREAK_SPACE = '\u00A0';

  private DataFiles() {}

  static Datum parse(SourceFile file) {
    String name = file.name().toLowerCase(Locale.ROOT);
    if (name.endsWith(".json") || file.text().stripLeading().startsWith("{")) {
      try {
        return JsonData.parse(file);
      } catch (BadInput notJson) {
        if (!name.endsWith(".yaml") && !name.endsWith(".yml")) {
          throw notJson;
        }
      }
    }
    return YamlData.parse(file);
  }

  /**
   * Makes a plain space of each no-break space that stands neither in a quoted string nor between
   * two words. Text that was copied from a web page is laid out with them.
   */
  static String withPlainSpaces(String text) {
    if (text.indexOf(NO_BREAK_SPACE) < 0) {
      return text;
    }
    char[] chars = text.toCharArray();
    char quote = 0;
    char last = '\n';
    for (int i = 0; i < chars.length; i++) {
      char c = chars[i];
      if (quote != 0) {
        i += quote == '"' && c == '\\' ? 1 : 0;
        quote = c == quote || c == '\n' ? 0 : quote;
      } else if (c == NO_BREAK_SPACE) {
        chars[i] = isInWord(chars, i - 1) && isInWord(chars, i + 1) ? c : ' ';
      } else if (c != ' ') {
        quote = (c == '"' || c == '\'') && !Character.isLetterOrDigit(last) ? c : 0;
        last = c;
      }
    }
    return new String(chars);
  }

  /**
   * Whether the text has separators enough for more values than a task may have. They are then
   * counted before any is kept, since keeping that many would fill the memory first.
   */
  static boolean mayHoldTooMuch(String text) {
    int most = SizeLimit.MEMBERS.most();
    return text.length() > most
        && text.chars().filter(c -> ",;|\t\n".indexOf(c) >= 0).limit(most).count() == most;
  }

  static BadInput fault(NormalizeMessage message, Span at, Object... arguments) {
    return new BadInput(message.problem(true, at, arguments));
  }

  private static boolean isInWord(char[] chars, int at) {
    return at >= 0 && at < chars.length && Character.isLetterOrDigit(chars[at]);
  }
}
