package dev.sfpc.ground.lifted;

import dev.sfpc.task.Effect;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Range;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.List;
import java.util.function.BiConsumer;

/** Breaks effects into changes of single variables, each with the assumptions that lead to it. */
public abstract class EffectWalk {
  private final Paths paths;
  private final Walker walker = new Walker();

  protected EffectWalk(Paths paths) {
    this.paths = paths;
  }

  /** Starts one effect. Until the next call, the changes rest on exclusive assumptions. */
  protected void begin(Effect effect) {}

  protected abstract void assign(Domain target, Value value, GroundScope scope);

  /** The target gets the set that an open variable holds, where it holds one. */
  protected abstract void copySet(Domain target, Domain source, GroundScope scope);

  /** The target gets the result of arithmetic, or the integer that a wide variable holds. */
  protected abstract void calculate(Domain target, Effect.Assign effect, GroundScope scope);

  /** Runs {@code body} to walk the effects that happen only where the condition holds. */
  protected abstract void when(Formula condition, GroundScope scope, Runnable body);

  protected abstract void include(Domain target, Value member, boolean present, GroundScope scope);

  /** The step cannot run where the scope's assumptions hold. */
  protected void block(GroundScope scope) {}

  public final void walk(List<Effect> effects, GroundScope scope) {
    for (Effect effect : effects) {
      paths.worklist().spend(1);
      effect.accept(walker, scope).run();
    }
  }

  /** Gives the walk of one effect. */
  private final class Walker implements Effect.EffectVisitor<GroundScope, Runnable> {
    @Override
    public Runnable assign(Effect.Assign assign, GroundScope scope) {
      return () ->
          change(
              assign,
              assign.target(),
              scope,
              (target, assumed) -> assignTo(target, assign, assumed));
    }

    @Override
    public Runnable include(Effect.Include include, GroundScope scope) {
      return () ->
          change(
              include,
              include.target(),
              scope,
              (target, assumed) -> includeIn(target, include, assumed));
    }

    @Override
    public Runnable forEach(Effect.ForEach each, GroundScope scope) {
      return () -> repeat(each, scope);
    }

    @Override
    public Runnable when(Effect.When when, GroundScope scope) {
      return () -> EffectWalk.this.when(when.condition(), scope, () -> walk(when.body(), scope));
    }
  }

  private void change(
      Effect effect, Term target, GroundScope scope, BiConsumer<Domain, GroundScope> change) {
    begin(effect);
    findTarget(target, scope, change);
  }

  private void findTarget(Term target, GroundScope scope, BiConsumer<Domain, GroundScope> change) {
    Place place = paths.locate(target, scope);
    if (place instanceof Place.Depends depends) {
      paths.split(depends.domain(), scope, assumed -> findTarget(target, assumed, change));
    } else if (place instanceof Place.Held held) {
      change.accept(held.domain(), scope);
    } else {
      block(scope);
    }
  }

  private void assignTo(Domain target, Effect.Assign assign, GroundScope scope) {
    if (Syntax.isArithmetic(assign.value())) {
      calculate(target, assign, scope);
      return;
    }
    paths.forEachEnd(
        assign.value(),
        scope,
        (end, assumed) -> {
          if (end instanceof Place.NumericPlace) {
            calculate(target, assign, assumed);
          } else {
            copy(target, end, assumed);
          }
        });
  }

  private void includeIn(Domain target, Effect.Include include, GroundScope scope) {
    paths.forEachValue(
        include.member(),
        scope,
        (member, assumed) -> {
          if (member == null) {
            block(assumed);
          } else {
            include(target, member, include.present(), assumed);
          }
        });
  }

  private void copy(Domain target, Place source, GroundScope scope) {
    if (source instanceof Place.KnownPlace known) {
      assign(target, known.value(), scope);
    } else if (source instanceof Place.Held held) {
      forEachListed(held.domain(), scope, (value, assumed) -> assign(target, value, assumed));
      if (held.domain().isOpen()) {
        copySet(target, held.domain(), scope);
      }
    } else {
      block(scope);
    }
  }

  private void repeat(Effect.ForEach each, GroundScope scope) {
    if (each.range() instanceof Range.Instances instances) {
      repeat(each, instances.objects(), scope);
    } else if (each.range() instanceof Range.MembersOf members) {
      paths.forEachEnd(members.group(), scope, (end, assumed) -> repeatOver(each, end, assumed));
    }
  }

  private void repeatOver(Effect.ForEach each, Place group, GroundScope scope) {
    if (group instanceof Place.KnownPlace known) {
      repeat(each, paths.membersOf(known.value()), scope);
    } else if (group instanceof Place.Held held) {
      Domain domain = held.domain();
      forEachListed(domain, scope, (set, assumed) -> repeat(each, paths.membersOf(set), assumed));
      for (Value member : List.copyOf(domain.members())) {
        walk(each.body(), scope.assumeMember(domain, member).bind(each.name(), member));
      }
    } else if (group instanceof Place.Nowhere) {
      block(scope);
    }
  }

  private void repeat(Effect.ForEach each, List<Value> members, GroundScope scope) {
    for (Value member : members) {
      walk(each.body(), scope.bind(each.name(), member));
    }
  }

  /** Visits each value of the variable, but for the sets of an open one. */
  private void forEachListed(
      Domain domain, GroundScope scope, BiConsumer<Value, GroundScope> visitor) {
    for (Value value : List.copyOf(domain.values())) {
      paths.worklist().spend(1);
      if (!(domain.isOpen() && value instanceof Value.SetOf)) {
        visitor.accept(value, scope.assume(domain, value));
      }
    }
  }
}
