package dev.sfpc;

import dev.sfpc.normalize.print.Printout;
import dev.sfpc.source.Problem;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** A specification or its values, evaluated and ready to be written. */
public final class Document {
  /** The ways to write a document. */
  public enum Notation {
    /** JSON on one line. */
    JSON,
    /** Indented JSON. */
    PRETTY_JSON,
    /** YAML. */
    YAML
  }

  private final Printout document;
  private final List<Diagnostic> warnings;

  Document(Printout document, List<Problem> warnings) {
    this.document = document;
    this.warnings = Diagnostic.all(warnings);
  }

  /** What evaluation found doubtful. */
  public List<Diagnostic> warnings() {
    return warnings;
  }

  /** Writes it as UTF-8, with a last newline. */
  public void write(Notation notation, OutputStream out) throws IOException {
    dev.sfpc.normalize.print.PrintNotation internal =
        switch (notation) {
          case JSON -> dev.sfpc.normalize.print.PrintNotation.JSON;
          case PRETTY_JSON -> dev.sfpc.normalize.print.PrintNotation.PRETTY;
          case YAML -> dev.sfpc.normalize.print.PrintNotation.YAML;
        };
    Worker.writeText(out, text -> document.write(text, internal));
  }
}
