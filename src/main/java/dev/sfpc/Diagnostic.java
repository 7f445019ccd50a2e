package dev.sfpc;

import dev.sfpc.source.Problem;
import dev.sfpc.source.ProblemText;
import dev.sfpc.source.Span;
import java.util.List;
import java.util.Optional;

/** An error or a warning about an input. Its wording may improve from release to release. */
public final class Diagnostic {
  /** Whether the work could go on. */
  public enum Severity {
    /** It could not. */
    ERROR,
    /** It could, but the input may not say what was meant. */
    WARNING
  }

  /**
   * A place in an input.
   *
   * @param file the name of the input
   * @param line counted from 1
   * @param column counted from 1, in code points
   */
  public record Location(String file, int line, int column) {
    static Location of(Span at) {
      return new Location(at.file().name(), at.line(), at.column());
    }

    @Override
    public String toString() {
      return file + ":" + line + ":" + column;
    }
  }

  private final Problem problem;

  Diagnostic(Problem problem) {
    this.problem = problem;
  }

  static List<Diagnostic> all(List<Problem> problems) {
    return problems.stream().map(Diagnostic::new).toList();
  }

  /** Whether this is an error or a warning. */
  public Severity severity() {
    return problem.severity() == Problem.Gravity.ERROR ? Severity.ERROR : Severity.WARNING;
  }

  /** Where it is; empty if there is no text to point at, as for an unreadable file. */
  public Optional<Location> location() {
    return Optional.ofNullable(problem.at()).map(Location::of);
  }

  /** What is wrong, without the place. */
  public String message() {
    return problem.message();
  }

  /** Details and advice, a line each. */
  public List<String> hints() {
    return List.copyOf(problem.hints());
  }

  /**
   * The text that the command prints, with no last newline: place and message, the line with a
   * caret, the chain of includes, and the hints. Control characters of the input are escaped.
   *
   * @param color whether to use a terminal's colours
   */
  public String render(boolean color) {
    return ProblemText.of(problem, color);
  }

  /** The same as {@code render(false)}. */
  @Override
  public String toString() {
    return render(false);
  }
}
