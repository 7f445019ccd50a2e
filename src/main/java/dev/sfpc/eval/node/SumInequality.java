package dev.sfpc.eval.node;

import dev.sfpc.eval.store.PartialState;
import java.util.List;

/**
 * That some summands come to at least {@code least}.
 *
 * @param isNegated whether it was written as an upper bound, so that people know its figures with
 *     the other sign
 */
public record SumInequality(List<Summand> summands, long least, boolean isNegated) {
  /** What one member adds. */
  public interface Summand {
    /** The most in any state that agrees with {@code known}; {@link Long#MAX_VALUE} if open. */
    long most(PartialState known);
  }
}
