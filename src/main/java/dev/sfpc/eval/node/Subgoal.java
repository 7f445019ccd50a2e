package dev.sfpc.eval.node;

import dev.sfpc.eval.store.Proposition;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Something to bring about, as a tree whose leaves are changes to single variables. */
public sealed interface Subgoal {
  /** Nothing to do, or nothing that could be done. */
  enum Trivial implements Subgoal {
    MET,
    HOPELESS
  }

  /** A subgoal that a step on one variable meets. */
  sealed interface Change extends Subgoal {
    Proposition proposition();
  }

  /** The proposition is to hold. */
  record Reach(Proposition proposition) implements Change {}

  /**
   * A reference on a path is to lead elsewhere.
   *
   * @param proposition that it does not hold its present value
   * @param rest what is still to do once it holds a given value
   */
  record Redirect(Proposition proposition, LongFunction<Subgoal> rest) implements Change {}

  /** A formula is to hold. It is looked into only once it is its turn. */
  record Satisfy(BoundFormula formula) implements Subgoal {}

  /** All the parts are to hold at once. */
  record All(List<Subgoal> parts) implements Subgoal {}

  /**
   * Options are to be taken until their gains make up the deficit.
   *
   * @param shortfall tells whether an option really helped; null where each is sure to
   */
  record Enough(List<Contributor> options, double deficit, @Nullable LongSupplier shortfall)
      implements Subgoal {}

  /** One way to come closer. */
  record Contributor(Subgoal subgoal, double gain) {}

  static Subgoal all(List<Subgoal> subgoals) {
    List<Subgoal> parts = new ArrayList<>(subgoals.size());
    for (Subgoal subgoal : subgoals) {
      if (subgoal == Trivial.HOPELESS) {
        return subgoal;
      } else if (subgoal instanceof All all) {
        parts.addAll(all.parts());
      } else if (subgoal != Trivial.MET) {
        parts.add(subgoal);
      }
    }
    return parts.isEmpty() ? Trivial.MET : parts.size() == 1 ? parts.get(0) : new All(parts);
  }

  static Subgoal both(Subgoal first, Subgoal second) {
    return first == Trivial.MET
        ? second
        : second == Trivial.MET ? first : all(List.of(first, second));
  }

  static Subgoal any(List<Subgoal> subgoals) {
    List<Contributor> options = new ArrayList<>(subgoals.size());
    for (Subgoal subgoal : subgoals) {
      if (subgoal == Trivial.MET) {
        return subgoal;
      } else if (subgoal instanceof Enough enough
          && enough.deficit() == 1
          && enough.shortfall() == null) {
        options.addAll(enough.options());
      } else if (subgoal != Trivial.HOPELESS) {
        options.add(new Contributor(subgoal, 1));
      }
    }
    return options.isEmpty()
        ? Trivial.HOPELESS
        : options.size() == 1 ? options.get(0).subgoal() : new Enough(options, 1, null);
  }
}
