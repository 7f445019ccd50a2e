package dev.sfpc.parse;

import dev.sfpc.parse.syntax.FileSyntax;
import dev.sfpc.parse.tree.ParsedFile;
import dev.sfpc.parse.tree.SourceDialect;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.source.Problem;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Some files and all that they include, each parsed once, in one dialect. */
final class Reading {
  private static final int MOST_PROBLEMS = 100;
  private static final int FEW_ERRORS = 2;

  private final SourceDialect dialect;
  private final Map<SourceFile, FileSyntax> parsed = new LinkedHashMap<>();
  private final Map<Span, SourceFile> included = new LinkedHashMap<>();
  private final List<ParsedFile> specifications = new ArrayList<>();
  private final Set<Problem> errors = new LinkedHashSet<>();
  private final List<Problem> newWarnings = new ArrayList<>();
  private boolean fits = true;
  private boolean namedFilesFit = true;
  private long soundStatements;

  private Reading(SourceDialect dialect) {
    this.dialect = dialect;
  }

  /** With no {@code includePath}, includes are passed over. */
  static Reading of(
      List<SourceFile> files, SourceDialect dialect, @Nullable IncludePath includePath) {
    Reading reading = new Reading(dialect);
    for (SourceFile file : files) {
      List<Statement> statements =
          includePath == null
              ? reading.syntaxOf(file).statements()
              : new Splicer(reading, includePath).expand(file);
      reading.specifications.add(
          new ParsedFile(dialect, file, statements, List.copyOf(reading.newWarnings)));
      reading.newWarnings.clear();
      reading.namedFilesFit &= reading.syntaxOf(file).fits();
    }
    return reading;
  }

  FileSyntax syntaxOf(SourceFile file) {
    FileSyntax syntax = parsed.get(file);
    if (syntax == null) {
      syntax = FileSyntax.of(file, dialect);
      parsed.put(file, syntax);
      fits &= syntax.fits();
      soundStatements += syntax.soundStatements();
      for (Problem problem : syntax.problems()) {
        report(problem);
      }
      if (dialect == SourceDialect.CLASSIC) {
        for (Problem warning : TypedSigns.directivesReadAsComments(file)) {
          report(warning);
        }
      }
    }
    return syntax;
  }

  void report(Problem problem) {
    boolean isError = problem.severity() == Problem.Gravity.ERROR;
    Collection<Problem> alike = isError ? errors : newWarnings;
    if (alike.size() < MOST_PROBLEMS) {
      alike.add(problem);
    } else if (alike.size() == MOST_PROBLEMS) {
      alike.add(
          isError
              ? ParseMessage.MORE.error(null, "errors", MOST_PROBLEMS)
              : ParseMessage.MORE.warning(null, "warnings", MOST_PROBLEMS));
    }
  }

  void noteInclude(Span at, SourceFile file) {
    included.put(at, file);
  }

  /** The first file, with whatever errors there are. */
  PartialParse partial(ParseOptions options) {
    Map<SourceFile, List<Statement>> statements = new LinkedHashMap<>();
    parsed.forEach((file, syntax) -> statements.put(file, syntax.statements()));
    return new PartialParse(
        specifications.get(0), WrongDialect.condense(this, options), statements, included);
  }

  SourceDialect dialect() {
    return dialect;
  }

  List<ParsedFile> specifications() {
    return List.copyOf(specifications);
  }

  List<Problem> errors() {
    return List.copyOf(errors);
  }

  /** Whether the grammar accepts every file. */
  boolean fits() {
    return fits;
  }

  /** Positive if the files are more evidently in this reading's dialect than in the other's. */
  int compareFit(Reading other) {
    if (namedFilesFit != other.namedFilesFit) {
      return Boolean.compare(namedFilesFit, other.namedFilesFit);
    }
    // One unclosed block loses many statements, and is still the likelier story than many faults.
    boolean isNearlySound = Math.min(errors.size(), other.errors.size()) <= FEW_ERRORS;
    return isNearlySound && errors.size() != other.errors.size()
        ? Integer.compare(other.errors.size(), errors.size())
        : Long.compare(soundStatements, other.soundStatements);
  }

  /** Whether {@code main} is at the top level, if only by an include. */
  boolean definesMain() {
    for (ParsedFile specification : specifications) {
      for (Statement statement : specification.statements()) {
        if (statement instanceof Statement.ObjectDefinition object
            && object.target().first().equals("main")) {
          return true;
        }
      }
    }
    return false;
  }
}
