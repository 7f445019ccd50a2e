package dev.sfpc.ground.task;

import com.carrotsearch.hppc.IntHashSet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** Builds and takes apart conditions. Constants never survive inside a gate. */
public final class Conditions {
  public static final Condition TRUE = new Gate(0, List.of());
  public static final Condition FALSE = new Gate(1, List.of());

  /** A gate with more parts may be shared widely, so it is never copied into another. */
  public static final int SMALL_GATE = 16;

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
    if (condition instanceof Literal literal) {
      return literal.negate();
    }
    Gate gate = (Gate) condition;
    return gate.parts().isEmpty() ? constant(isFalse(gate)) : gate.negate();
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

  public static Condition atLeast(long needed, List<? extends Condition> parts) {
    List<Condition> open = new ArrayList<>(parts.size());
    long missing = Math.max(needed, 0);
    for (Condition part : parts) {
      if (isTrue(part)) {
        missing--;
      } else if (!isFalse(part)) {
        open.add(part);
      }
    }
    if (missing <= 0 || missing > open.size()) {
      return constant(missing <= 0);
    }
    return missing == open.size()
        ? all(open)
        : missing == 1 ? any(open) : new Gate((int) missing, open);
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

  /** Visits every literal, entering only the gates that are not yet in {@code seen}. */
  public static void forEachLiteral(
      Condition condition, Set<Gate> seen, Consumer<Literal> visitor) {
    if (condition instanceof Literal literal) {
      visitor.accept(literal);
    } else if (condition instanceof Gate gate
        && (gate.parts().size() <= SMALL_GATE || seen.add(gate))) {
      for (Condition part : gate.parts()) {
        forEachLiteral(part, seen, visitor);
      }
    }
  }

  /** Replaces each literal and folds the result; {@code done} keeps large shared gates shared. */
  public static Condition rewrite(
      Condition condition, Function<Literal, Condition> replacement, Map<Gate, Condition> done) {
    if (condition instanceof Literal literal) {
      return replacement.apply(literal);
    }
    Gate gate = (Gate) condition;
    boolean large = gate.parts().size() > SMALL_GATE;
    Condition result = large ? done.get(gate) : null;
    if (result == null) {
      List<Condition> parts = new ArrayList<>(gate.parts().size());
      for (Condition part : gate.parts()) {
        parts.add(rewrite(part, replacement, done));
      }
      result = parts.equals(gate.parts()) ? gate : atLeast(gate.needed(), parts);
      if (large) {
        done.put(gate, result);
      }
    }
    return result;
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
          && gate.parts().size() <= SMALL_GATE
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
      default -> new Gate(conjunction ? parts.size() : 1, parts);
    };
  }

  private static boolean repeatsVariable(List<Condition> parts) {
    IntHashSet seen = parts.size() > SMALL_GATE ? new IntHashSet(parts.size()) : null;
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
}
