package dev.sfpc;

import java.util.List;
import java.util.stream.Collectors;

/** An input is faulty, unreadable or past a limit on size. */
public final class InputException extends SfpException {
  private final List<Diagnostic> diagnostics;

  InputException(List<Diagnostic> diagnostics) {
    super(diagnostics.stream().map(Diagnostic::toString).collect(Collectors.joining("\n")));
    this.diagnostics = diagnostics;
  }

  /** Everything that was found. At least one is an error. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }
}
