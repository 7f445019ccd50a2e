package dev.sfpc.execute.observe;

import dev.sfpc.task.Effect;
import dev.sfpc.task.Expression;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Range;
import dev.sfpc.task.Subexpressions;
import dev.sfpc.task.Term;
import dev.sfpc.task.Variable;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the variables that could matter to a plan: those whose last name some path has. */
final class MentionedNames implements Effect.EffectVisitor<Set<String>, Set<String>> {
  private MentionedNames() {}

  static Set<String> variablesIn(PlanningTask task) {
    Set<String> names = new HashSet<>();
    task.goals().forEach(goal -> add(goal.formula(), names));
    task.globals().forEach(global -> add(global.formula(), names));
    task.trajectories()
        .forEach(
            trajectory ->
                trajectory.map(
                    formula -> {
                      add(formula, names);
                      return formula;
                    }));
    Set<Procedure> procedures = Collections.newSetFromMap(new IdentityHashMap<>());
    task.actions().forEach(action -> procedures.add(action.procedure()));
    for (Procedure procedure : procedures) {
      add(procedure.condition(), names);
      add(procedure.cost(), names);
      procedure.effects().forEach(effect -> effect.accept(new MentionedNames(), names));
    }
    return task.variables().stream()
        .filter(variable -> names.contains(variable.name().last()))
        .map(Variable::path)
        .collect(Collectors.toSet());
  }

  @Override
  public Set<String> assign(Effect.Assign effect, Set<String> names) {
    return add(effect.target(), add(effect.value(), names));
  }

  @Override
  public Set<String> include(Effect.Include effect, Set<String> names) {
    return add(effect.target(), add(effect.member(), names));
  }

  @Override
  public Set<String> forEach(Effect.ForEach effect, Set<String> names) {
    effect.body().forEach(inner -> inner.accept(this, names));
    return effect.range() instanceof Range.MembersOf members ? add(members.group(), names) : names;
  }

  @Override
  public Set<String> when(Effect.When effect, Set<String> names) {
    effect.body().forEach(inner -> inner.accept(this, names));
    return add(effect.condition(), names);
  }

  private static Set<String> add(Expression expression, Set<String> names) {
    Subexpressions.walk(
        expression,
        part -> {
          if (part instanceof Term.Select select) {
            names.add(select.name());
          }
        });
    return names;
  }
}
