package dev.sfpc.parse;

import dev.sfpc.parse.tree.SourceDialect;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What parsing needs to know besides the text.
 *
 * @param workingDirectory what relative file names start from
 * @param libraries where else to look for included files, in order
 * @param dialect null to detect it
 */
public record ParseOptions(
    Path workingDirectory, List<Path> libraries, @Nullable SourceDialect dialect) {
  /** The working directory of the process, no libraries, and detection. */
  public static final ParseOptions DEFAULT = new ParseOptions(Path.of(""), List.of(), null);

  public ParseOptions {
    libraries = List.copyOf(libraries);
  }

  public ParseOptions withDialect(@Nullable SourceDialect chosen) {
    return new ParseOptions(workingDirectory, libraries, chosen);
  }
}
