package dev.sfpc.translators.lifted.syntax;

import static dev.sfpc.translators.lifted.syntax.PddlLogic.FALSE;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.TRUE;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.and;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.implies;

import dev.sfpc.translators.lifted.syntax.PddlNode.Argument;
import dev.sfpc.translators.lifted.syntax.PddlNode.PddlQuantifier;
import dev.sfpc.translators.lifted.syntax.PddlNode.Var;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The choices of some variables for which a guard holds. Wherever the guard equates a variable with
 * something else, the forms made here have that in its place.
 */
public record PddlBinding(List<Var> variables, PddlNode guard) {
  public static final PddlBinding ALWAYS = new PddlBinding(List.of(), TRUE);

  private record Reduced(List<Var> variables, PddlNode guard, List<PddlNode> bodies) {}

  public static PddlBinding of(Var variable, PddlNode guard) {
    return new PddlBinding(List.of(variable), guard);
  }

  public PddlBinding where(PddlNode condition) {
    return new PddlBinding(variables, and(guard, condition));
  }

  public PddlBinding with(PddlBinding other) {
    return new PddlBinding(
        Stream.concat(variables.stream(), other.variables.stream()).toList(),
        and(guard, other.guard));
  }

  public boolean isImpossible() {
    return guard.equals(FALSE);
  }

  public PddlNode exists(PddlNode body) {
    Reduced reduced = where(body).reduce(List.of());
    return quantify(false, reduced.variables, reduced.guard);
  }

  public PddlNode forAll(PddlNode body) {
    if (variables.isEmpty()) {
      return implies(guard, body);
    }
    boolean isImplication = body.is(PddlKeyword.IMPLY);
    Reduced reduced =
        where(isImplication ? body.parts().get(0) : TRUE)
            .reduce(List.of(isImplication ? body.parts().get(1) : body));
    return quantify(true, reduced.variables, implies(reduced.guard, reduced.bodies.get(0)));
  }

  /** The effects that make these changes, once for each choice of the variables in them. */
  public List<PddlNode> effects(List<PddlNode> changes) {
    return effects(changes, List.of());
  }

  /** The same, and also once for each choice of the variables {@code counted}. */
  public List<PddlNode> effects(List<PddlNode> changes, List<Var> counted) {
    Reduced reduced = reduce(changes);
    Set<Var> used = new HashSet<>(counted);
    reduced.bodies.forEach(change -> used.addAll(change.freeVariables()));
    Map<Boolean, List<Var>> byUse =
        reduced.variables.stream().collect(Collectors.partitioningBy(used::contains));
    List<Var> universal = Objects.requireNonNull(byUse.get(true));
    PddlNode condition = quantify(false, Objects.requireNonNull(byUse.get(false)), reduced.guard);
    if (changes.isEmpty() || condition.equals(FALSE)) {
      return List.of();
    } else if (universal.isEmpty() && condition.equals(TRUE)) {
      return reduced.bodies;
    }
    PddlNode effect =
        condition.equals(TRUE)
            ? PddlLogic.together(reduced.bodies)
            : PddlLogic.when(condition, reduced.bodies);
    return List.of(universal.isEmpty() ? effect : new PddlQuantifier(true, universal, effect));
  }

  /** The one-point rule. Later variables go first, so that those the user named stay. */
  private Reduced reduce(List<PddlNode> bodies) {
    for (int i = variables.size() - 1; i >= 0; i--) {
      Var variable = variables.get(i);
      Argument value = equatedWith(variable);
      if (value != null) {
        return new PddlBinding(
                variables.stream().filter(other -> !other.equals(variable)).toList(),
                PddlLogic.substitute(guard, variable, value))
            .reduce(
                bodies.stream().map(body -> PddlLogic.substitute(body, variable, value)).toList());
      }
    }
    return new Reduced(variables, guard, bodies);
  }

  private @Nullable Argument equatedWith(Var variable) {
    for (PddlNode part : guard.partsOf(PddlKeyword.AND)) {
      int side = part.is(PddlKeyword.SAME) ? part.parts().indexOf(variable) : -1;
      if (side >= 0
          && part.parts().get(1 - side) instanceof Argument other
          && variable.mayBecome(other)) {
        return other;
      }
    }
    return null;
  }

  // A variable that is not used may go: no variable without a guard has an empty type.
  private static PddlNode quantify(boolean isUniversal, List<Var> variables, PddlNode body) {
    if (variables.isEmpty()) {
      return body;
    }
    List<Var> used = new ArrayList<>(variables);
    used.retainAll(body.freeVariables());
    if (body instanceof PddlQuantifier inner && inner.isUniversal() == isUniversal) {
      used.addAll(inner.variables());
      return new PddlQuantifier(isUniversal, used, inner.body());
    }
    return used.isEmpty() ? body : new PddlQuantifier(isUniversal, used, body);
  }
}
