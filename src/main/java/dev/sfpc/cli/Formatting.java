package dev.sfpc.cli;

import dev.sfpc.Formatter;
import dev.sfpc.Input;
import dev.sfpc.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** {@code --fmt}: formats each file in place, or only says which would change. */
record Formatting(Request request) {
  /** A faulty file does not keep the others from being formatted. */
  Exit format() {
    boolean anyFaulty = false;
    boolean anyChanged = false;
    for (String file : request.arguments().files()) {
      try {
        anyChanged |= format(file);
      } catch (InputException faulty) {
        request.reporter().report(faulty.diagnostics());
        anyFaulty = true;
      } catch (Failure unwritable) {
        request.reporter().error(String.valueOf(unwritable.getMessage()));
        anyFaulty = true;
      }
    }
    if (anyFaulty) {
      return Exit.BAD_INPUT;
    }
    return anyChanged && request.has(Flag.CHECK) ? Exit.REFUTED : Exit.DONE;
  }

  /** Whether the file's layout differs from the standard one. */
  private boolean format(String file) {
    Input input = request.read(file);
    String text = Formatter.format(input, request.loadOptions());
    boolean differs = !text.equals(input.content());
    if (request.has(Flag.CHECK)) {
      request.output().printLines(differs ? List.of(input.name()) : List.of());
    } else if (file.equals(Request.STANDARD_STREAM)) {
      request.output().print(text);
    } else if (differs) {
      replace(Path.of(file), text);
    }
    return differs;
  }

  private void replace(Path file, String text) {
    if (!Files.isRegularFile(file)) {
      throw Failure.unwritable(file, "it is not a regular file; give '-' to format a stream");
    } else if (!Files.isWritable(file)) {
      throw Failure.unwritable(file, "permission denied");
    }
    new Output(request.surroundings().out(), file)
        .print(hasWindowsLineEnds(file) ? text.replace("\n", "\r\n") : text);
  }

  private static boolean hasWindowsLineEnds(Path file) {
    try {
      String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
      return bytes.contains("\r\n") || bytes.contains("\r\0\n");
    } catch (IOException e) {
      throw Failure.unwritable(file, e);
    }
  }
}
