package dev.sfpc.ground.regress;

import com.carrotsearch.hppc.IntObjectHashMap;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.Gate;
import dev.sfpc.ground.task.Inequality;
import dev.sfpc.ground.task.Literal;
import dev.sfpc.ground.task.Substitution;
import java.util.ArrayList;
import java.util.List;

/** The atoms that a condition demands outright, and what follows from them. */
public final class Given {
  private final IntObjectHashMap<Literal> byVariable = new IntObjectHashMap<>(4);
  private final List<Inequality> inequalities = new ArrayList<>(0);
  private final Substitution substitution =
      new Substitution(this::settle) {
        @Override
        protected Condition inequality(Inequality inequality) {
          return inequalities.stream().anyMatch(inequality::contradicts)
              ? Conditions.FALSE
              : super.inequality(inequality);
        }
      };

  public Given(Condition known) {
    boolean isConjunction = known instanceof Gate gate && gate.isConjunction();
    for (Condition part : isConjunction ? ((Gate) known).parts() : List.of(known)) {
      if (part instanceof Literal literal) {
        byVariable.put(literal.variable(), literal);
      } else if (part instanceof Inequality inequality) {
        inequalities.add(inequality);
      }
    }
  }

  /** A condition that agrees with this one wherever the known one holds. */
  public Condition simplify(Condition condition) {
    return substitution.apply(condition);
  }

  /** The value that the variable must have, or -1. */
  public int valueOf(int variable) {
    Literal given = byVariable.get(variable);
    return given == null ? -1 : given.onlyValue();
  }

  Condition settle(Literal literal) {
    Literal given = byVariable.get(literal.variable());
    if (given == null) {
      return literal;
    } else if (given.contradicts(literal)) {
      return Conditions.FALSE;
    }
    return given.size() <= literal.size() && given.contradicts(literal.negate())
        ? Conditions.TRUE
        : literal;
  }
}
