package dev.sfpc.translators.lifted.vocabulary;

import dev.sfpc.task.Effect;
import dev.sfpc.task.Expression;
import dev.sfpc.task.Subexpressions;
import dev.sfpc.task.Term;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The names of the attributes that some effects may change. */
public final class ChangingNames implements Effect.EffectVisitor<Set<String>, Set<String>> {
  private final Set<String> names = new HashSet<>();

  public ChangingNames(List<Effect> effects) {
    addAll(effects, names);
  }

  public boolean contains(String name) {
    return names.contains(name);
  }

  /** The parts of the expression that read such an attribute. */
  public List<Term.Select> readsIn(Expression expression) {
    List<Term.Select> reads = new ArrayList<>();
    Subexpressions.walk(
        expression,
        part -> {
          if (part instanceof Term.Select select && names.contains(select.name())) {
            reads.add(select);
          }
        });
    return reads;
  }

  public boolean affect(Expression expression) {
    return !readsIn(expression).isEmpty();
  }

  @Override
  public Set<String> assign(Effect.Assign assign, Set<String> found) {
    return add(assign.target(), found);
  }

  @Override
  public Set<String> include(Effect.Include include, Set<String> found) {
    return add(include.target(), found);
  }

  @Override
  public Set<String> forEach(Effect.ForEach each, Set<String> found) {
    return addAll(each.body(), found);
  }

  @Override
  public Set<String> when(Effect.When when, Set<String> found) {
    return addAll(when.body(), found);
  }

  private Set<String> addAll(List<Effect> effects, Set<String> found) {
    effects.forEach(effect -> effect.accept(this, found));
    return found;
  }

  private static Set<String> add(Term target, Set<String> found) {
    if (target instanceof Term.Select select) {
      found.add(select.name());
    }
    return found;
  }
}
