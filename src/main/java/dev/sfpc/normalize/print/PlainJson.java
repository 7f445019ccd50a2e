package dev.sfpc.normalize.print;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.sfpc.task.Value;
import java.io.IOException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What printed states and printed workflows have in common. */
public final class PlainJson {
  private PlainJson() {}

  /**
   * Writes Booleans, numbers, null and groups as JSON has them.
   *
   * @param spelling gives the string for any other value
   */
  public static void write(
      Value value, Function<Value, @Nullable String> spelling, JsonGenerator json)
      throws IOException {
    if (value instanceof Value.Bool bool) {
      json.writeBoolean(bool.value());
    } else if (value instanceof Value.Int integer) {
      json.writeNumber(integer.value());
    } else if (value instanceof Value.Real real) {
      json.writeNumber(real.value());
    } else if (value == Value.Special.NULL) {
      json.writeNull();
    } else if (value instanceof Value.Group group) {
      json.writeStartArray();
      for (Value member : group.members()) {
        write(member, spelling, json);
      }
      json.writeEndArray();
    } else {
      json.writeString(spelling.apply(value));
    }
  }

  /** Makes the generator indent by two spaces, with the same line ends on every system. */
  public static void indent(JsonGenerator json) {
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    DefaultIndenter lines = new DefaultIndenter("  ", "\n");
    json.setPrettyPrinter(
        new DefaultPrettyPrinter(separators).withObjectIndenter(lines).withArrayIndenter(lines));
  }
}
