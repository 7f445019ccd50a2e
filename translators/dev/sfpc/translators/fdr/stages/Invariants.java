package dev.sfpc.translators.fdr.stages;

import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.Literal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Finds what an operator must check so that clauses which held before it still hold after it. */
final class Invariants {
  /** Conditions on the state before the step, and on the state after it. */
  record Guards(List<Condition> before, List<Condition> after) {}

  private record Mention(int clause, Literal literal) {}

  private record Shift(Literal literal, int amount) {}

  /** What must hold of a counter before a shift, and whether the literal itself falls short. */
  private record Shifted(Condition condition, boolean isStricter) {}

  private final List<Condition> clauses;
  private final Map<Integer, List<Mention>> mentions = new HashMap<>();
  private final Map<Shift, Shifted> shifted = new HashMap<>();

  Invariants(List<Condition> clauses) {
    this.clauses = clauses;
    for (int i = 0; i < clauses.size(); i++) {
      for (Literal literal : Checks.literals(clauses.get(i))) {
        mentions
            .computeIfAbsent(literal.variable(), key -> new ArrayList<>())
            .add(new Mention(i, literal));
      }
    }
  }

  Guards guards(Footprint step) {
    Guards guards = new Guards(new ArrayList<>(), new ArrayList<>());
    for (int clause : threatened(step)) {
      Condition rest = step.after(clauses.get(clause));
      if (Checks.literals(rest).stream().allMatch(each -> step.isPredictable(each.variable()))) {
        guards.before.add(Conditions.rewrite(rest, each -> regress(each, step), new HashMap<>()));
      } else {
        guards.after.add(rest);
      }
    }
    return guards;
  }

  // A clause has no negations above its literals, so it can only break where one of them does.
  private NavigableSet<Integer> threatened(Footprint step) {
    NavigableSet<Integer> threatened = new TreeSet<>();
    for (int variable : step.written()) {
      int amount = step.shift(variable);
      for (Mention mention : mentions.getOrDefault(variable, List.of())) {
        if (amount == 0
            ? step.mayFalsify(mention.literal)
            : shifted(mention.literal, amount).isStricter) {
          threatened.add(mention.clause);
        }
      }
    }
    return threatened;
  }

  private Condition regress(Literal literal, Footprint step) {
    int amount = step.shift(literal.variable());
    return amount == 0 ? literal : shifted(literal, amount).condition;
  }

  private Shifted shifted(Literal literal, int amount) {
    return shifted.computeIfAbsent(new Shift(literal, amount), Invariants::shifted);
  }

  // A count that the shift would push out of range cannot occur, and keeps the verdict it has.
  private static Shifted shifted(Shift shift) {
    Literal literal = shift.literal;
    int size = literal.domainSize();
    int[] counts =
        IntStream.range(0, size)
            .filter(
                count -> {
                  int next = count + shift.amount;
                  return literal.allows(next >= 0 && next < size ? next : count);
                })
            .toArray();
    Condition condition = Conditions.oneOf(literal.variable(), size, counts);
    return new Shifted(
        condition, !Conditions.isFalse(Conditions.and(literal, Conditions.not(condition))));
  }
}
