package dev.sfpc.source;

import java.util.List;
import java.util.stream.Collectors;

/** Ends a stage whose input is faulty. At least one of its problems is an error. */
public final class BadInput extends RuntimeException {
  private final List<Problem> problems;

  public BadInput(List<Problem> problems) {
    super(
        problems.stream()
            .map(problem -> (problem.at() == null ? "" : problem.at() + ": ") + problem.message())
            .collect(Collectors.joining("\n")));
    this.problems = List.copyOf(problems);
  }

  public BadInput(Problem problem) {
    this(List.of(problem));
  }

  public List<Problem> problems() {
    return problems;
  }
}
