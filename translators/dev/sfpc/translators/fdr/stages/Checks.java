package dev.sfpc.translators.fdr.stages;

import dev.sfpc.ground.regress.Given;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.Gate;
import dev.sfpc.ground.task.Literal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns flattened conditions, which have no counts and few terms, into stages that test them. */
final class Checks {
  private final Map<Condition, Stage> tests = new HashMap<>();

  /** The parts of a conjunction, however nested or shared, each once. */
  static List<Condition> conjuncts(Condition condition) {
    Set<Condition> found = new LinkedHashSet<>();
    addConjuncts(condition, found, new HashSet<>());
    return List.copyOf(found);
  }

  static List<Literal> literals(Condition condition) {
    List<Literal> literals = new ArrayList<>();
    Conditions.forEachAtom(condition, new HashSet<>(), atom -> literals.add((Literal) atom));
    return literals;
  }

  /**
   * Stages that can be passed exactly where all the conditions hold. The first tests those that are
   * literals, with one move, or has none if they contradict each other.
   */
  List<Stage> stages(List<Condition> conditions) {
    List<Condition> literals = new ArrayList<>();
    List<Condition> clauses = new ArrayList<>();
    sort(conditions, literals, clauses);
    Stage first = new Stage(terms(Conditions.all(literals)));
    if (!clauses.isEmpty() && first.size() == 1) {
      Given known = new Given(Conditions.all(literals));
      List<Condition> simpler = clauses.stream().map(known::simplify).toList();
      clauses.clear();
      sort(simpler, literals, clauses);
      first = new Stage(terms(Conditions.all(literals)));
    }
    List<Stage> stages = new ArrayList<>(List.of(first));
    if (first.size() == 1) {
      clauses.forEach(clause -> stages.add(test(clause)));
    }
    return stages;
  }

  /** One move for each term of the condition's disjunctive normal form. */
  Stage test(Condition condition) {
    return tests.computeIfAbsent(condition, key -> new Stage(terms(key)));
  }

  private static void sort(
      List<Condition> conditions, List<Condition> literals, List<Condition> clauses) {
    for (Condition part : conjuncts(Conditions.all(conditions))) {
      (part instanceof Literal || Conditions.isFalse(part) ? literals : clauses).add(part);
    }
  }

  private static List<Move> terms(Condition condition) {
    List<Literal> literals = new ArrayList<>();
    List<Move> terms = List.of(Move.NOTHING);
    for (Condition part : conjuncts(condition)) {
      if (part instanceof Literal literal) {
        literals.add(literal);
      } else {
        List<Move> options = new ArrayList<>();
        ((Gate) part).parts().forEach(option -> options.addAll(terms(option)));
        terms = Move.product(terms, options);
      }
    }
    Condition merged = Conditions.all(literals);
    return Conditions.isFalse(merged)
        ? List.of()
        : Move.product(terms, List.of(Move.needing(literals(merged))));
  }

  private static void addConjuncts(Condition condition, Set<Condition> found, Set<Gate> entered) {
    if (!(condition instanceof Gate gate && gate.isConjunction())) {
      found.add(condition);
    } else if (entered.add(gate)) {
      gate.parts().forEach(part -> addConjuncts(part, found, entered));
    }
  }
}
