package dev.sfpc.parse;

import dev.sfpc.parse.tree.ParsedFile;
import dev.sfpc.parse.tree.SourceDialect;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.SourceFile;
import java.util.List;

/** The entry point of parsing. Both methods throw {@link BadInput} with every error they find. */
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
    IncludePath includePath = new IncludePath(options);
    SourceDialect given = options.dialect();
    Reading reading =
        given != null ? Reading.of(files, given, includePath) : detect(files, includePath);
    if (!reading.errors().isEmpty()) {
      throw new BadInput(WrongDialect.condense(reading, options));
    }
    return reading.specifications();
  }

  /** The grammars decide, in an order that makes the first attempt the only one for most files. */
  private static Reading detect(List<SourceFile> files, IncludePath includePath) {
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
