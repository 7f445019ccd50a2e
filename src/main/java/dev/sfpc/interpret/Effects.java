package dev.sfpc.interpret;

import dev.sfpc.normalize.task.Call;
import dev.sfpc.normalize.task.Effect;
import dev.sfpc.normalize.task.Value;
import dev.sfpc.normalize.task.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Works out what a call assigns. It does not look at the call's condition. */
public final class Effects {
  /** What came of a call's effects. */
  public sealed interface Outcome {}

  /** The new values, including any that a variable holds already. */
  public record Assigned(Map<Variable, Value> values) implements Outcome {}

  /** The step cannot run, on account of this effect. */
  public record Blocked(Effect effect, Obstacle obstacle) implements Outcome {}

  /** Why an effect cannot happen. */
  public enum Obstacle {
    LEADS_NOWHERE,
    NOT_AN_INTEGER,
    NOT_A_SET,
    OVERFLOW,
    CONFLICT
  }

  /** All the additions to one set, and removals from it, which count as one effect. */
  private record SetEdit(Effect first, Value.SetOf before, Map<Value, Boolean> presence) {
    Value result() {
      List<Value> members = new ArrayList<>(before.members());
      members.addAll(presence.keySet());
      members.removeIf(member -> !presence.getOrDefault(member, true));
      return new Value.SetOf(members);
    }
  }

  private final Evaluator evaluator;
  private final Map<Variable, Value> values = new LinkedHashMap<>();
  private final Map<Variable, SetEdit> edits = new LinkedHashMap<>();

  private Effects(Evaluator evaluator) {
    this.evaluator = evaluator;
  }

  public static Outcome of(Call call, Evaluator before) {
    Effects effects = new Effects(before);
    Blocked blocked = effects.addAll(call.action().procedure().effects(), Scope.of(call));
    if (blocked == null) {
      blocked = effects.applyEdits();
    }
    return blocked == null ? new Assigned(effects.values) : blocked;
  }

  private @Nullable Blocked addAll(List<Effect> effects, Scope scope) {
    for (Effect effect : effects) {
      Blocked blocked =
          effect instanceof Effect.ForEach each
              ? addForEach(each, scope)
              : blocked(effect, add(effect, scope));
      if (blocked != null) {
        return blocked;
      }
    }
    return null;
  }

  private @Nullable Blocked addForEach(Effect.ForEach each, Scope scope) {
    List<Value> members = evaluator.members(each.range(), scope);
    if (members == null) {
      return new Blocked(each, Obstacle.LEADS_NOWHERE);
    }
    for (Value member : members) {
      Blocked blocked = addAll(each.body(), scope.with(each.name(), member));
      if (blocked != null) {
        return blocked;
      }
    }
    return null;
  }

  private @Nullable Obstacle add(Effect effect, Scope scope) {
    if (effect instanceof Effect.Assign assign) {
      Variable target = evaluator.variable(assign.target(), scope);
      Value value = evaluator.value(assign.value(), scope);
      return target == null || value == null ? Obstacle.LEADS_NOWHERE : assign(target, value);
    } else if (effect instanceof Effect.Adjust adjust) {
      Variable target = evaluator.variable(adjust.target(), scope);
      return target == null ? Obstacle.LEADS_NOWHERE : adjust(target, adjust);
    }
    Effect.Include include = (Effect.Include) effect;
    Variable target = evaluator.variable(include.target(), scope);
    Value member = evaluator.value(include.member(), scope);
    return target == null || member == null
        ? Obstacle.LEADS_NOWHERE
        : include(target, member, include);
  }

  private @Nullable Obstacle assign(Variable target, Value value) {
    Value earlier = values.putIfAbsent(target, value);
    return earlier == null || earlier.equals(value) ? null : Obstacle.CONFLICT;
  }

  private @Nullable Obstacle adjust(Variable target, Effect.Adjust adjust) {
    if (!(evaluator.read(target) instanceof Value.Int old)) {
      return Obstacle.NOT_AN_INTEGER;
    }
    long operand = adjust.operand();
    try {
      long result =
          switch (adjust.operation()) {
            case ADD -> Math.addExact(old.value(), operand);
            case SUBTRACT -> Math.subtractExact(old.value(), operand);
            case MULTIPLY -> Math.multiplyExact(old.value(), operand);
            case DIVIDE -> operand == -1 ? Math.negateExact(old.value()) : old.value() / operand;
          };
      return assign(target, new Value.Int(result));
    } catch (ArithmeticException e) {
      return Obstacle.OVERFLOW;
    }
  }

  private @Nullable Obstacle include(Variable target, Value member, Effect.Include include) {
    if (!(evaluator.read(target) instanceof Value.SetOf old)) {
      return Obstacle.NOT_A_SET;
    }
    SetEdit edit =
        edits.computeIfAbsent(target, key -> new SetEdit(include, old, new LinkedHashMap<>()));
    Boolean earlier = edit.presence().putIfAbsent(member, include.present());
    return earlier == null || earlier == include.present() ? null : Obstacle.CONFLICT;
  }

  private @Nullable Blocked applyEdits() {
    for (Map.Entry<Variable, SetEdit> edit : edits.entrySet()) {
      Obstacle obstacle = assign(edit.getKey(), edit.getValue().result());
      if (obstacle != null) {
        return new Blocked(edit.getValue().first(), obstacle);
      }
    }
    return null;
  }

  private static @Nullable Blocked blocked(Effect effect, @Nullable Obstacle obstacle) {
    return obstacle == null ? null : new Blocked(effect, obstacle);
  }
}
