package dev.sfpc.normalize.bind;

import dev.sfpc.task.Effect;
import dev.sfpc.task.Formula;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Subexpressions;
import dev.sfpc.task.Term;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the attributes, by name, whose value may come to be compared with that of another. Only for
 * those does it matter that no two missing values are equal.
 */
final class ComparedNames implements Effect.EffectVisitor<Boolean, Boolean> {

  private final Map<String, Set<String>> copies = new HashMap<>();
  private final Set<String> compared = new HashSet<>();
  private final Set<String> emptied = new HashSet<>();

  private ComparedNames() {}

  static ComparedNames in(PlanningTask task, Collection<Procedure> procedures) {
    ComparedNames names = new ComparedNames();
    for (Procedure procedure : procedures) {
      names.scan(procedure.condition());
      names.scanAll(procedure.effects());
    }
    task.goals().forEach(goal -> names.scan(goal.formula()));
    task.globals().forEach(global -> names.scan(global.formula()));
    task.trajectories().forEach(trajectory -> trajectory.map(names::scan));
    Deque<String> open = new ArrayDeque<>(names.compared);
    while (!open.isEmpty()) {
      names.copies.getOrDefault(open.pop(), Set.of()).stream()
          .filter(names.compared::add)
          .forEach(open::push);
    }
    return names;
  }

  boolean contains(String name) {
    return compared.contains(name);
  }

  /** Whether an effect gives a missing value to one of them. */
  boolean anyIsEmptied() {
    return emptied.stream().anyMatch(compared::contains);
  }

  private Formula scan(Formula formula) {
    Subexpressions.walk(
        formula,
        part -> {
          if (part instanceof Formula.Compare compare && !compare.left().equals(compare.right())) {
            meet(compare.left(), compare.right());
          } else if (part instanceof Formula.Has has) {
            meet(has.group(), has.member());
          } else if (part instanceof Formula.Different different) {
            meet(different.key(), different.key());
          }
        });
    return formula;
  }

  private void meet(Term one, Term other) {
    if (!(one instanceof Term.Constant || other instanceof Term.Constant)) {
      compared.addAll(namesIn(one));
      compared.addAll(namesIn(other));
    }
  }

  private static List<String> namesIn(Term term) {
    if (term instanceof Term.Gather gather) {
      return gather.items().stream().flatMap(item -> namesIn(item).stream()).toList();
    }
    return term instanceof Term.Select select ? List.of(select.name()) : List.of();
  }

  private boolean scanAll(List<Effect> effects) {
    effects.forEach(effect -> effect.accept(this, true));
    return true;
  }

  private boolean copy(Term target, Term value) {
    for (String to : namesIn(target)) {
      if (MissingValues.kindOf(value) != null) {
        emptied.add(to);
      }
      for (String from : namesIn(value)) {
        copies.computeIfAbsent(to, name -> new HashSet<>()).add(from);
        copies.computeIfAbsent(from, name -> new HashSet<>()).add(to);
      }
    }
    return true;
  }

  @Override
  public Boolean assign(Effect.Assign assign, Boolean unused) {
    return copy(assign.target(), assign.value());
  }

  @Override
  public Boolean include(Effect.Include include, Boolean unused) {
    return copy(include.target(), include.member());
  }

  @Override
  public Boolean forEach(Effect.ForEach each, Boolean unused) {
    return scanAll(each.body());
  }

  @Override
  public Boolean when(Effect.When when, Boolean unused) {
    scan(when.condition());
    return scanAll(when.body());
  }
}
