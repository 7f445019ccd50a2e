package dev.sfpc.ground.task;

import com.carrotsearch.hppc.IntHashSet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Builds and takes apart conditions. Constants never survive inside a gate. */
public final class Conditions {
  public static final Condition TRUE = new Gate(WeightedSum.counting(List.of()), 0);
  public static final Condition FALSE = new Gate(WeightedSum.counting(List.of()), 1);

  private Conditions() {}

  public static Condition constant(boolean truth) {
    return truth ? TRUE : FALSE;
  }

  public static boolean isTrue(Condition condition) {
    return TRUE.equals(condition);
  }

  public static boolean isFalse(Condition condition) {
    return FALSE.equals(condition);
  }

  public static Condition is(int variable, int domainSize, int value) {
    return Literal.of(variable, domainSize, new int[] {value}, false);
  }

  /** The variable has one of {@code values}, which are distinct and ascending. */
  public static Condition oneOf(int variable, int domainSize, int[] values) {
    return Literal.of(variable, domainSize, values.clone(), false);
  }

  public static Condition not(Condition condition) {
    return condition.negate();
  }

  public static Condition and(Condition a, Condition b) {
    return isTrue(a) ? b : isTrue(b) ? a : all(List.of(a, b));
  }

  public static Condition or(Condition a, Condition b) {
    return isFalse(a) ? b : isFalse(b) ? a : any(List.of(a, b));
  }

  public static Condition implies(Condition premise, Condition conclusion) {
    return isTrue(conclusion) ? TRUE : or(not(premise), conclusion);
  }

  public static Condition all(List<? extends Condition> parts) {
    return join(parts, true);
  }

  public static Condition any(List<? extends Condition> parts) {
    return join(parts, false);
  }

  /** A part that is listed twice counts twice. */
  public static Condition atLeast(long needed, List<? extends Condition> parts) {
    return ScaledSum.of(parts, index -> 1).atLeast(needed);
  }

  /** The parts of a conjunction, however nested; any other condition is its own only part. */
  public static List<Condition> conjuncts(Condition condition) {
    if (!(condition instanceof Gate gate && gate.isConjunction())) {
      return List.of(condition);
    }
    List<Condition> parts = new ArrayList<>(gate.parts().size());
    for (Condition part : gate.parts()) {
      parts.addAll(conjuncts(part));
    }
    return parts;
  }

  /** Visits every atom, entering a large sum only if it is not yet in {@code seen}. */
  public static void forEachAtom(
      Condition condition, Set<WeightedSum> seen, Consumer<Atom> visitor) {
    if (condition instanceof Atom atom) {
      visitor.accept(atom);
    } else if (condition instanceof Gate gate && (!gate.sum().isLarge() || seen.add(gate.sum()))) {
      for (Condition part : gate.parts()) {
        forEachAtom(part, seen, visitor);
      }
    }
  }

  /** The same for the variables of those atoms, which may repeat. */
  public static void forEachVariable(
      Condition condition, Set<WeightedSum> seen, IntConsumer visitor) {
    forEachAtom(
        condition,
        seen,
        atom -> {
          for (int variable : atom.variables()) {
            visitor.accept(variable);
          }
        });
  }

  private static Condition join(List<? extends Condition> given, boolean conjunction) {
    if (given.size() == 1) {
      return given.get(0);
    }
    Condition decided = constant(!conjunction);
    List<Condition> parts = new ArrayList<>(given.size());
    for (Condition part : given) {
      if (decided.equals(part)) {
        return decided;
      } else if (part instanceof Gate gate
          && !gate.sum().isLarge()
          && (conjunction ? gate.isConjunction() : gate.isDisjunction())) {
        parts.addAll(gate.parts());
      } else {
        parts.add(part);
      }
    }
    if (repeatsVariable(parts)) {
      parts = mergeLiterals(parts, conjunction);
      if (parts.contains(decided)) {
        return decided;
      }
    }
    return switch (parts.size()) {
      case 0 -> constant(conjunction);
      case 1 -> parts.get(0);
      default -> new Gate(WeightedSum.counting(parts), conjunction ? parts.size() : 1);
    };
  }

  private static boolean repeatsVariable(List<Condition> parts) {
    IntHashSet seen = parts.size() > WeightedSum.SMALL ? new IntHashSet(parts.size()) : null;
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i) instanceof Literal literal) {
        if (seen != null && !seen.add(literal.variable())) {
          return true;
        }
        for (int j = 0; seen == null && j < i; j++) {
          if (parts.get(j) instanceof Literal other && other.variable() == literal.variable()) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private static List<Condition> mergeLiterals(List<Condition> parts, boolean conjunction) {
    Map<Integer, List<Literal>> byVariable = new LinkedHashMap<>();
    List<Condition> merged = new ArrayList<>();
    for (Condition part : parts) {
      if (part instanceof Literal literal) {
        byVariable
            .computeIfAbsent(literal.variable(), key -> new ArrayList<>())
            .add(conjunction ? literal : literal.negate());
      } else {
        merged.add(part);
      }
    }
    for (List<Literal> literals : byVariable.values()) {
      Condition common = Literal.intersect(literals);
      merged.add(conjunction ? common : not(common));
    }
    return merged;
  }

  /** The parts of a small conjunction; any other condition is its own only part. */
  public static List<Condition> topConjuncts(Condition condition) {
    return condition instanceof Gate gate && gate.isConjunction() && !gate.sum().isLarge()
        ? gate.parts()
        : List.of(condition);
  }
}
