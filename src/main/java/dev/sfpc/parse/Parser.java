package dev.sfpc.parse;

import dev.sfpc.parse.tree.ParsedFile;
import dev.sfpc.parse.tree.SourceDialect;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.SourceFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The entry point of parsing. {@code parse} throws {@link BadInput} with every error that it finds;
 * the other methods do so only at a limit.
 */
public final class Parser {
  private Parser() {}

  /**
   * Parses a file and all that it includes. Includes are first looked for beside the file, as far
   * as its name tells where that is.
   */
  public static ParsedFile parse(SourceFile file, ParseOptions options) {
    return parse(List.of(file), options).get(0);
  }

  /** Parses files that belong together, such as an initial and a goal file, in one dialect. */
  public static List<ParsedFile> parse(List<SourceFile> files, ParseOptions options) {
    Reading reading = read(files, options.dialect(), new IncludePath(options, Map.of()));
    if (!reading.errors().isEmpty()) {
      throw new BadInput(WrongDialect.condense(reading, options));
    }
    return reading.specifications();
  }

  /**
   * Parses a file that is being edited, and all that it includes.
   *
   * @param unsaved the text that stands for a file's own, by its real path
   */
  public static PartialParse partly(
      SourceFile file, ParseOptions options, Map<Path, String> unsaved) {
    return read(List.of(file), options.dialect(), new IncludePath(options, unsaved))
        .partial(options);
  }

  /** Parses a file without its includes, in the dialect given or else in the one that it shows. */
  public static PartialParse alone(SourceFile file, @Nullable SourceDialect dialect) {
    return read(List.of(file), dialect, null).partial(ParseOptions.DEFAULT.withDialect(dialect));
  }

  private static Reading read(
      List<SourceFile> files, @Nullable SourceDialect given, @Nullable IncludePath includePath) {
    return given != null ? Reading.of(files, given, includePath) : detect(files, includePath);
  }

  /** The grammars decide, in an order that makes the first attempt the only one for most files. */
  private static Reading detect(List<SourceFile> files, @Nullable IncludePath includePath) {
    TypedSigns signs = TypedSigns.in(files);
    Reading first =
        Reading.of(files, signs.any() ? SourceDialect.TYPED : SourceDialect.CLASSIC, includePath);
    boolean includesMain = first.dialect() == SourceDialect.CLASSIC && first.definesMain();
    if (signs.definesMain() || (first.fits() && !includesMain)) {
      return first;
    }
    Reading second = Reading.of(files, first.dialect().other(), includePath);
    if (first.fits() || second.fits()) {
      return second.fits() ? second : first;
    }
    return first.dialect() == SourceDialect.TYPED
        ? evident(first, second, files)
        : evident(second, first, files);
  }

  /** Of two readings that both fail, the one whose errors will make sense to the author. */
  private static Reading evident(Reading typed, Reading classic, List<SourceFile> files) {
    boolean hasSemicolons = files.stream().anyMatch(file -> file.text().contains(";"));
    return hasSemicolons && typed.compareFit(classic) >= 0 ? typed : classic;
  }
}
