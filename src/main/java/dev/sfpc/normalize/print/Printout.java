package dev.sfpc.normalize.print;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import com.fasterxml.jackson.dataformat.yaml.util.StringQuotingChecker;
import dev.sfpc.source.Problem;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Something to print that is known to be free of errors, so that writing it cannot stop halfway.
 */
public final class Printout {
  /** Streams the one top-level value of a document. */
  interface PrintoutBody {
    void write(JsonGenerator json) throws IOException;
  }

  // The limits on nesting in the source bound the depth already.
  private static final StreamWriteConstraints ANY_DEPTH =
      StreamWriteConstraints.builder().maxNestingDepth(Integer.MAX_VALUE).build();

  private final PrintoutBody body;
  private final List<Problem> warnings;

  Printout(PrintoutBody body, List<Problem> warnings) {
    this.body = body;
    this.warnings = warnings;
  }

  public List<Problem> warnings() {
    return warnings;
  }

  /** Writes it with a last newline, flushes {@code out}, and leaves that open. */
  public void write(Writer out, PrintNotation notation) throws IOException {
    JsonFactory factory = notation == PrintNotation.YAML ? Yaml.factory() : new JsonFactory();
    factory.setStreamWriteConstraints(ANY_DEPTH);
    JsonGenerator plain = factory.createGenerator(out);
    try (JsonGenerator json =
        notation == PrintNotation.YAML ? Yaml.withSignedExponents(plain) : plain) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
      if (notation == PrintNotation.PRETTY) {
        PlainJson.indent(json);
      }
      body.write(json);
    }
    if (notation != PrintNotation.YAML) {
      out.write('\n');
    }
    out.flush();
  }

  /** A class of its own, so that the YAML library is loaded only when it is used. */
  private static final class Yaml {
    // Any other key might be read as a number, a date or a merge.
    private static final Pattern STARTS_AS_A_WORD =
        Pattern.compile("[A-Za-z_$]|\\.(type|super|sometime|goal)$");

    static JsonFactory factory() {
      StringQuotingChecker keys =
          new StringQuotingChecker.Default() {
            @Override
            public boolean needToQuoteName(String name) {
              return super.needToQuoteName(name) || !STARTS_AS_A_WORD.matcher(name).lookingAt();
            }
          };
      return YAMLFactory.builder()
          .disable(YAMLGenerator.Feature.SPLIT_LINES)
          .stringQuotingChecker(keys)
          .build();
    }

    /** YAML 1.1 reads {@code 1.0E23} as a string: its exponents need a sign. */
    static JsonGenerator withSignedExponents(JsonGenerator yaml) {
      return new JsonGeneratorDelegate(yaml) {
        @Override
        public void writeNumber(double number) throws IOException {
          delegate.writeNumber(Double.toString(number).replaceFirst("E(?=\\d)", "E+"));
        }
      };
    }
  }
}
