package dev.sfpc.interpret;

import dev.sfpc.task.Call;
import dev.sfpc.task.Effect;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Works out what a call assigns. It does not look at the call's condition. */
public final class Effects {
  /** What came of a call's effects. */
  public sealed interface EffectResult {}

  /** The new values, including any that a variable holds already. */
  public record Assigned(Map<Variable, Value> values) implements EffectResult {}

  /** The step cannot run, on account of this effect. */
  public record Blocked(Effect effect, Obstacle obstacle) implements EffectResult {}

  /** Why an effect cannot happen. */
  public enum Obstacle {
    LEADS_NOWHERE,
    NOT_AN_INTEGER,
    NOT_A_SET,
    OVERFLOW,
    CONFLICT
  }

  /** All the additions to one set, and removals from it, which count as one effect. */
  private record MemberEdit(Effect first, Value.SetOf before, Map<Value, Boolean> presence) {
    Value result() {
      List<Value> members = new ArrayList<>(before.members());
      members.addAll(presence.keySet());
      members.removeIf(member -> !presence.getOrDefault(member, true));
      return new Value.SetOf(members);
    }
  }

  private final Evaluator evaluator;
  private final Adder adder = new Adder();
  private final Map<Variable, Value> values = new LinkedHashMap<>();
  private final Map<Variable, MemberEdit> edits = new LinkedHashMap<>();

  private Effects(Evaluator evaluator) {
    this.evaluator = evaluator;
  }

  public static EffectResult of(Call call, Evaluator before) {
    Effects effects = new Effects(before);
    Blocked blocked =
        effects.addAll(call.action().procedure().effects(), Scope.of(call)).orElse(null);
    if (blocked == null) {
      blocked = effects.applyEdits();
    }
    return blocked == null ? new Assigned(effects.values) : blocked;
  }

  private Optional<Blocked> addAll(List<Effect> effects, Scope scope) {
    for (Effect effect : effects) {
      Optional<Blocked> blocked = effect.accept(adder, scope);
      if (blocked.isPresent()) {
        return blocked;
      }
    }
    return Optional.empty();
  }

  private final class Adder implements Effect.EffectVisitor<Scope, Optional<Blocked>> {
    @Override
    public Optional<Blocked> assign(Effect.Assign assign, Scope scope) {
      return blocked(assign, change(assign.target(), assign.value(), scope, Effects.this::assign));
    }

    @Override
    public Optional<Blocked> include(Effect.Include include, Scope scope) {
      PendingEdit edit = (target, member) -> Effects.this.include(target, member, include);
      return blocked(include, change(include.target(), include.member(), scope, edit));
    }

    @Override
    public Optional<Blocked> forEach(Effect.ForEach each, Scope scope) {
      List<Value> members = evaluator.members(each.range(), scope);
      if (members == null) {
        return blocked(each, Obstacle.LEADS_NOWHERE);
      }
      for (Value member : members) {
        Optional<Blocked> blocked = addAll(each.body(), scope.with(each.name(), member));
        if (blocked.isPresent()) {
          return blocked;
        }
      }
      return Optional.empty();
    }

    @Override
    public Optional<Blocked> when(Effect.When when, Scope scope) {
      return evaluator.holds(when.condition(), scope)
          ? addAll(when.body(), scope)
          : Optional.empty();
    }
  }

  private interface PendingEdit {
    @Nullable Obstacle make(Variable target, Value value);
  }

  private @Nullable Obstacle change(Term target, Term term, Scope scope, PendingEdit change) {
    Variable variable = evaluator.variable(target, scope);
    if (variable == null) {
      return Obstacle.LEADS_NOWHERE;
    }
    Value value;
    try {
      value = evaluator.value(term, scope);
    } catch (ArithmeticException e) {
      return Obstacle.OVERFLOW;
    }
    if (value == null) {
      return term instanceof Term.Operation ? Obstacle.NOT_AN_INTEGER : Obstacle.LEADS_NOWHERE;
    }
    return change.make(variable, value);
  }

  private @Nullable Obstacle assign(Variable target, Value value) {
    Value earlier = values.putIfAbsent(target, value);
    return earlier == null || earlier.equals(value) ? null : Obstacle.CONFLICT;
  }

  private @Nullable Obstacle include(Variable target, Value member, Effect.Include include) {
    if (!(evaluator.read(target) instanceof Value.SetOf old)) {
      return Obstacle.NOT_A_SET;
    }
    MemberEdit edit =
        edits.computeIfAbsent(target, key -> new MemberEdit(include, old, new LinkedHashMap<>()));
    Boolean earlier = edit.presence().putIfAbsent(member, include.present());
    return earlier == null || earlier == include.present() ? null : Obstacle.CONFLICT;
  }

  private @Nullable Blocked applyEdits() {
    for (Map.Entry<Variable, MemberEdit> edit : edits.entrySet()) {
      Obstacle obstacle = assign(edit.getKey(), edit.getValue().result());
      if (obstacle != null) {
        return new Blocked(edit.getValue().first(), obstacle);
      }
    }
    return null;
  }

  private static Optional<Blocked> blocked(Effect effect, @Nullable Obstacle obstacle) {
    return obstacle == null ? Optional.empty() : Optional.of(new Blocked(effect, obstacle));
  }
}
