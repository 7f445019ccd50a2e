package dev.sfpc.search.proof;

import java.util.List;

/**
 * Every plan has at least {@code times} steps that are among these calls.
 *
 * @param variable the one that the steps are needed for
 */
record ActionLandmark(int variable, List<PartialCall> calls, long times) {
  /** Grows with the number of calls that it stands for. */
  long breadth() {
    long breadth = 0;
    for (PartialCall call : calls) {
      breadth += call.isGround() ? 1 : 1000;
    }
    return breadth;
  }
}
