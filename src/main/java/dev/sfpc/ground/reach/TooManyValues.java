package dev.sfpc.ground.reach;

import dev.sfpc.source.BadInput;
import dev.sfpc.source.Problem;

/** A counter has more values than an export may list, as far as conditions and constraints tell. */
public final class TooManyValues extends RuntimeException {
  private final BadInput refusal;

  TooManyValues(Problem problem) {
    super(problem.message(), null, false, false);
    refusal = new BadInput(problem);
  }

  public BadInput refusal() {
    return refusal;
  }
}
