package dev.sfpc.translators.lifted;

import static dev.sfpc.translators.lifted.syntax.PddlLogic.FALSE;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.and;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.or;

import dev.sfpc.translators.lifted.syntax.PddlBinding;
import dev.sfpc.translators.lifted.syntax.PddlNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * One way for a term to have a value. PDDL has no paths, so {@code this.db} is "any {@code ?db}
 * with {@code (db ?this ?db)}". A term's alternatives exclude one another, and where none applies
 * it has no value.
 */
record Alternative(PddlBinding binding, Meaning meaning) {
  static List<Alternative> just(Meaning meaning) {
    return List.of(new Alternative(PddlBinding.ALWAYS, meaning));
  }

  /** The meaning where the guard holds, and no value elsewhere. */
  static List<Alternative> given(PddlNode guard, Meaning meaning) {
    return guard.equals(FALSE)
        ? List.of()
        : List.of(new Alternative(PddlBinding.ALWAYS.where(guard), meaning));
  }

  /** The alternatives that follow from each of these. */
  static List<Alternative> then(
      List<Alternative> alternatives, Function<Meaning, List<Alternative>> next) {
    List<Alternative> all = new ArrayList<>();
    for (Alternative first : alternatives) {
      for (Alternative second : next.apply(first.meaning)) {
        all.add(new Alternative(first.binding.with(second.binding), second.meaning));
      }
    }
    all.removeIf(each -> each.binding.isImpossible());
    return all;
  }

  /** That there is a value, and that the statement holds of it. */
  static PddlNode some(List<Alternative> alternatives, Function<Meaning, PddlNode> statement) {
    return or(
        alternatives.stream().map(a -> a.binding.exists(statement.apply(a.meaning))).toList());
  }

  /** That the statement holds of any value that there is. */
  static PddlNode every(List<Alternative> alternatives, Function<Meaning, PddlNode> statement) {
    return and(
        alternatives.stream().map(a -> a.binding.forAll(statement.apply(a.meaning))).toList());
  }
}
