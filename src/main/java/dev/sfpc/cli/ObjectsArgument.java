package dev.sfpc.cli;

import java.io.File;
import org.jspecify.annotations.Nullable;

/** A value of {@code --objects}: a file, and perhaps the schema of its objects. */
record ObjectsArgument(@Nullable String schema, String file) {
  /** A file that is there keeps an equals sign in its name. */
  static ObjectsArgument of(String value) {
    int equals = value.indexOf('=');
    if (equals < 0 || new File(value).exists()) {
      return new ObjectsArgument(null, value);
    } else if (equals == 0 || equals == value.length() - 1) {
      throw Failure.usage(Flag.OBJECTS + " takes FILE or SCHEMA=FILE, not '" + value + "'");
    }
    return new ObjectsArgument(value.substring(0, equals), value.substring(equals + 1));
  }
}
