package dev.sfpc.lsp;

import dev.sfpc.normalize.Normalizer;
import dev.sfpc.normalize.state.InitialData;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Problem;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/**
 * The errors and warnings of one open file and of what it includes.
 *
 * @param byUri the diagnostics of each file that has any
 * @param read every file that they depend on
 */
record Findings(Map<String, List<Diagnostic>> byUri, Set<SourceFile> read) {
  static Findings of(OpenFile file, OpenFiles files) {
    FileInContext context;
    try {
      context = files.parse(file);
    } catch (BadInput pastALimit) {
      return failure(file, String.valueOf(pastALimit.getMessage()));
    }
    Set<SourceFile> reached = context.parse().reachedFrom(context.own());
    Map<SourceFile, List<Diagnostic>> byFile = new LinkedHashMap<>();
    Map<SourceFile, Problem> firstErrors = new LinkedHashMap<>();
    for (Problem problem : problems(context, reached)) {
      Span at = Objects.requireNonNullElse(problem.at(), new Span(context.own(), 0, 0));
      byFile.computeIfAbsent(at.file(), first -> new ArrayList<>()).add(diagnostic(problem, at));
      if (problem.severity() == Problem.Gravity.ERROR && at.file() != context.own()) {
        firstErrors.putIfAbsent(at.file(), problem);
      }
    }
    firstErrors.forEach(
        (faulty, error) ->
            includeOf(faulty, context)
                .ifPresent(
                    at ->
                        byFile
                            .computeIfAbsent(context.own(), first -> new ArrayList<>())
                            .add(pointer(at, error, files))));
    Map<String, List<Diagnostic>> byUri = new LinkedHashMap<>();
    byFile.forEach((source, diagnostics) -> byUri.put(files.uriOf(source), diagnostics));
    return new Findings(byUri, context.parse().statementsByFile().keySet());
  }

  /** For a file that could not be checked at all. */
  static Findings failure(OpenFile file, String reason) {
    Range start = new Range(new Position(0, 0), new Position(0, 0));
    return new Findings(
        Map.of(
            file.uri(), List.of(new Diagnostic(start, reason, DiagnosticSeverity.Error, "sfpc"))),
        Set.of());
  }

  /** A statement with a syntax error is lost, so names are checked only once there is none. */
  private static List<Problem> problems(FileInContext context, Set<SourceFile> reached) {
    Predicate<Problem> isOwn =
        problem -> problem.at() == null || reached.contains(problem.at().file());
    List<Problem> syntax = context.parse().errors().stream().filter(isOwn).toList();
    if (!syntax.isEmpty()) {
      return syntax;
    }
    List<Problem> found;
    try {
      found = Normalizer.task(List.of(context.parse().whole()), InitialData.NONE, true).warnings();
    } catch (BadInput faulty) {
      found = faulty.problems();
    }
    return found.stream().filter(isOwn).toList();
  }

  private static Optional<Span> includeOf(SourceFile faulty, FileInContext context) {
    return context.parse().included().entrySet().stream()
        .filter(include -> include.getKey().file() == context.own())
        .filter(include -> context.parse().reachedFrom(include.getValue()).contains(faulty))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** Shows at an include that the file has an error, which would else be out of sight. */
  private static Diagnostic pointer(Span include, Problem error, OpenFiles files) {
    Span at = Objects.requireNonNull(error.at());
    String place = Path.of(at.file().name()).getFileName() + ":" + at.line();
    Diagnostic pointer =
        new Diagnostic(
            Positions.of(include),
            place + ": " + error.message(),
            DiagnosticSeverity.Error,
            "sfpc");
    pointer.setRelatedInformation(
        List.of(
            new DiagnosticRelatedInformation(
                new Location(files.uriOf(at.file()), Positions.of(at)), error.message())));
    return pointer;
  }

  private static Diagnostic diagnostic(Problem problem, Span at) {
    return new Diagnostic(
        Positions.of(at),
        Stream.concat(Stream.of(problem.message()), problem.hints().stream())
            .collect(Collectors.joining("\n")),
        problem.severity() == Problem.Gravity.ERROR
            ? DiagnosticSeverity.Error
            : DiagnosticSeverity.Warning,
        "sfpc");
  }
}
