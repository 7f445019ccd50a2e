package dev.sfpc.ground.compile;

import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.Gate;
import dev.sfpc.ground.task.Literal;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** The literals that a precondition demands outright, and what follows from them. */
public final class Given {
  private final Map<Integer, Literal> byVariable = new HashMap<>();
  private final IdentityHashMap<Gate, Condition> done = new IdentityHashMap<>(2);

  public Given(Condition precondition) {
    boolean isConjunction = precondition instanceof Gate gate && gate.isConjunction();
    for (Condition part : isConjunction ? ((Gate) precondition).parts() : List.of(precondition)) {
      if (part instanceof Literal literal) {
        byVariable.put(literal.variable(), literal);
      }
    }
  }

  /** A condition that agrees with this one wherever the precondition holds. */
  public Condition simplify(Condition condition) {
    return Conditions.rewrite(condition, this::settle, done);
  }

  private Condition settle(Literal literal) {
    Literal given = byVariable.get(literal.variable());
    if (given == null) {
      return literal;
    } else if (excludeEachOther(given, literal)) {
      return Conditions.FALSE;
    }
    return given.size() <= literal.size() && excludeEachOther(given, literal.negate())
        ? Conditions.TRUE
        : literal;
  }

  private static boolean excludeEachOther(Literal a, Literal b) {
    if (a.size() + b.size() > a.domainSize()) {
      return false;
    }
    Literal larger = a.size() > b.size() ? a : b;
    for (int value : (a.size() > b.size() ? b : a).values()) {
      if (larger.allows(value)) {
        return false;
      }
    }
    return true;
  }
}
