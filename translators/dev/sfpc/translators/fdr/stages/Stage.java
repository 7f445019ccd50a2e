package dev.sfpc.translators.fdr.stages;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A choice of moves, of which one must be made. Where several can be, they have the same effect.
 * Two stages are equal only if identical, so programs share a stage by using one instance.
 */
public final class Stage {
  private final List<Move> moves;
  private final long weight;

  Stage(List<Move> moves) {
    this.moves = List.copyOf(moves);
    long sum = 0;
    for (Move move : moves) {
      sum += move.weight();
    }
    this.weight = sum;
  }

  public static Stage of(Move move) {
    return new Stage(List.of(move));
  }

  public List<Move> moves() {
    return moves;
  }

  public int size() {
    return moves.size();
  }

  /** The number of moves, tests and effects. */
  public long weight() {
    return weight;
  }

  /**
   * One stage that does this and then {@code next}; null if it would have more than {@code
   * mostMoves}, or if its weight or the number of pairs to try is above {@code mostWeight}.
   */
  public @Nullable Stage then(Stage next, int mostMoves, long mostWeight) {
    if ((long) size() * next.size() > mostWeight) {
      return null;
    }
    List<Move> product = new ArrayList<>();
    long productWeight = 0;
    for (Move first : moves) {
      for (Move second : next.moves) {
        Move both = first.then(second);
        if (both != null) {
          product.add(both);
          productWeight += both.weight();
        }
        if (product.size() > mostMoves || productWeight > mostWeight) {
          return null;
        }
      }
    }
    return new Stage(product);
  }
}
