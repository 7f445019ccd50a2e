package dev.sfpc.ground.reach;

import dev.sfpc.ground.lifted.Domain;
import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.ground.lifted.Paths;
import dev.sfpc.ground.lifted.Place;
import dev.sfpc.ground.lifted.Syntax;
import dev.sfpc.ground.lifted.Write;
import dev.sfpc.task.Action;
import dev.sfpc.task.Effect;
import dev.sfpc.task.Expression;
import dev.sfpc.task.Formula;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Requirement;
import dev.sfpc.task.Subexpressions;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The parts of the global constraints that limit the values of counters and of variables that are
 * set from a parameter. Leaving a part out is always safe: it only lets more values through.
 */
final class Bounds {
  /** For one variable: each of its values is tried against them all. */
  private static final int MOST_BOUNDS = 32;

  private record ScopedBound(Formula formula, GroundScope scope) {}

  private final Paths paths;
  private final Joins joins;
  private final Possibility possibility;
  private final boolean repair;
  private final Set<String> wantedNames = new HashSet<>();
  private final Map<Domain, List<ScopedBound>> byVariable = new HashMap<>();
  private final Set<Domain> suspended = new HashSet<>();

  /** Must be made before any domain grows, since it judges the initial state by them. */
  Bounds(PlanningTask task, Paths paths, Joins joins, Possibility possibility) {
    this.paths = paths;
    this.joins = joins;
    this.possibility = possibility;
    this.repair = task.repair();
    for (Action action : task.actions()) {
      paths.writes(action.procedure()).forEach(this::noteWrite);
    }
    if (!wantedNames.isEmpty()) {
      for (Requirement global : task.globals()) {
        paths.worklist().blame(global.at());
        collect(global.formula(), GroundScope.EMPTY);
      }
    }
  }

  /** Whether a constraint on the variable is broken at the start, and so does not bound it. */
  boolean isSuspended(Domain variable) {
    return suspended.contains(variable);
  }

  /** Whether a state that meets the scope's assumptions may keep the variable's bounds. */
  boolean allowsNow(Domain variable, GroundScope assumed) {
    for (ScopedBound bound : byVariable.getOrDefault(variable, List.of())) {
      if (!possibility.mayBe(true, bound.formula(), bound.scope().assuming(assumed))) {
        return false;
      }
    }
    return true;
  }

  /** Whether the bounds may hold once this effect of the procedure has set the value. */
  boolean allowsNext(Domain variable, Value value, Effect effect, Procedure procedure) {
    for (ScopedBound bound : judging(variable, effect, procedure)) {
      if (!possibility.mayBe(true, bound.formula(), bound.scope().assume(variable, value))) {
        return false;
      }
    }
    return true;
  }

  /**
   * At least the values of the parameter that the procedure may assign without breaking a bound.
   */
  Picks pick(Procedure.Parameter parameter, Procedure procedure, GroundScope scope) {
    Picks best = Picks.all(parameter.values().size());
    for (Effect effect : procedure.effects()) {
      if (assignedTo(parameter, effect) instanceof Term.Select target
          && paths.locate(target, scope) instanceof Place.Held held) {
        for (ScopedBound bound : judging(held.domain(), effect, procedure)) {
          best =
              best.orFewer(
                  joins.pickNext(
                      held.domain(),
                      target.name(),
                      parameter.values(),
                      bound.formula(),
                      bound.scope()));
        }
      }
    }
    return best;
  }

  /** The effect's target if it assigns the parameter; otherwise null. */
  static @Nullable Term assignedTo(Procedure.Parameter parameter, Effect effect) {
    return effect instanceof Effect.Assign assign
            && assign.value() instanceof Term.Bound bound
            && bound.name().equals(parameter.name())
        ? assign.target()
        : null;
  }

  /** The bounds that can judge the effect alone, as they read nothing else that the step writes. */
  private List<ScopedBound> judging(Domain variable, Effect effect, Procedure procedure) {
    List<ScopedBound> bounds = byVariable.get(variable);
    if (bounds == null) {
      return List.of();
    }
    Set<String> alsoWritten = new HashSet<>();
    for (Write other : paths.writes(procedure)) {
      if (other.repeated() || !other.effect().equals(effect)) {
        alsoWritten.add(other.target().name());
      }
    }
    paths.worklist().spend(bounds.size());
    return alsoWritten.isEmpty()
        ? bounds
        : bounds.stream().filter(bound -> !reads(bound.formula(), alsoWritten)).toList();
  }

  private void noteWrite(Write write) {
    if (write.effect() instanceof Effect.Assign
        && (Syntax.isArithmetic(write.operand()) || write.operand() instanceof Term.Bound)) {
      wantedNames.add(write.target().name());
    }
  }

  private void collect(Formula formula, GroundScope scope) {
    paths.worklist().spend(1);
    if (formula instanceof Formula.And and) {
      and.parts().forEach(part -> collect(part, scope));
    } else if (!reads(formula, wantedNames)) {
      return;
    } else if (formula instanceof Formula.ForAll all) {
      collectInstances(all, scope);
    } else {
      Set<Domain> read = new LinkedHashSet<>();
      findVariables(formula, scope, read);
      if (repair && possibility.mayBe(false, formula, scope)) {
        suspended.addAll(read);
      } else {
        ScopedBound bound = new ScopedBound(formula, scope);
        read.forEach(variable -> file(bound, variable, read.size() == 1));
      }
    }
  }

  private void collectInstances(Formula.ForAll all, GroundScope scope) {
    List<Value> range = joins.fixedMembers(all.range(), scope);
    if (range == null) {
      return;
    }
    // An inner forall over many objects would give a bound for every pair.
    if (scope.names() != null && range.size() > Outcomes.WIDE) {
      Picks related = joins.pick(all.name(), range, Syntax.not(all.body()), scope);
      int[] positions = related.estimate() > Outcomes.WIDE ? new int[0] : related.positions();
      range = Arrays.stream(positions).mapToObj(range::get).toList();
    }
    range.forEach(member -> collect(all.body(), scope.bind(all.name(), member)));
  }

  // A bound on one variable alone says the most, so it still finds room after the others.
  private void file(ScopedBound bound, Domain variable, boolean alone) {
    List<ScopedBound> bounds = byVariable.computeIfAbsent(variable, unused -> new ArrayList<>(1));
    if (bounds.size() < (alone ? 2 * MOST_BOUNDS : MOST_BOUNDS)) {
      bounds.add(bound);
    }
  }

  /**
   * Adds the variables that the expression reads outside quantifiers, and that small sums add up.
   */
  private void findVariables(Expression expression, GroundScope scope, Set<Domain> found) {
    if (expression instanceof Term.Select path) {
      Consumer<Place> add = place -> Optional.ofNullable(place.domain()).ifPresent(found::add);
      add.accept(paths.resolve(path, scope));
      paths.forEachEnd(path, scope, (end, assumed) -> add.accept(end));
    } else if (expression instanceof Term.Sum sum && reads(sum.weight(), wantedNames)) {
      List<Value> range = joins.fixedMembers(sum.range(), scope);
      if (range != null && range.size() <= Outcomes.WIDE) {
        range.forEach(member -> findVariables(sum.weight(), scope.bind(sum.name(), member), found));
      }
    } else {
      Subexpressions.of(expression).outer().forEach(part -> findVariables(part, scope, found));
    }
  }

  private static boolean reads(Expression expression, Set<String> names) {
    return Syntax.contains(
        expression, term -> term instanceof Term.Select select && names.contains(select.name()));
  }
}
