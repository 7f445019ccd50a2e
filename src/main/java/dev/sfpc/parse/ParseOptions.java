package dev.sfpc.parse;

import dev.sfpc.parse.tree.Dialect;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What parsing needs to know besides the text.
 *
 * @param workingDirectory what relative file names start from
 * @param libraries where else to look for included files, in order
 * @param dialect null to detect it
 */
public record ParseOptions(Path workingDirectory, List<Path> libraries, @Nullable Dialect dialect) {
  /** The working directory of the process, no libraries, and detection. */
  public static final ParseOptions DEFAULT = new ParseOptions(Path.of(""), List.of(), null);

  public ParseOptions {
    libraries = List.copyOf(libraries);
  }

  public ParseOptions withDialect(@Nullable Dialect chosen) {
    return new ParseOptions(workingDirectory, libraries, chosen);
  }

  /** The folders in a value of {@code SFP_LIB}, which is null where the variable is not set. */
  public static List<Path> librariesIn(@Nullable String searchPath) {
    List<Path> folders = new ArrayList<>();
    for (String folder : (searchPath == null ? "" : searchPath).split(File.pathSeparator, -1)) {
      try {
        if (!folder.isEmpty()) {
          folders.add(Path.of(folder));
        }
      } catch (InvalidPathException e) {
        // Like a folder that does not exist, it holds nothing to include.
      }
    }
    return folders;
  }
}
