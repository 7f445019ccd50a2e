package dev.sfpc.ground.reach;

import dev.sfpc.ground.lifted.Domain;
import dev.sfpc.ground.lifted.EffectWalk;
import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.task.Effect;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Adds the values that one call may assign to the domains of its targets. */
final class EffectPropagation extends EffectWalk {
  private final Procedure procedure;
  private final GroundScope start;
  private final Reachability.Tools tools;
  private final List<CounterValues.Guard> guards = new ArrayList<>(2);
  private @Nullable Effect current;

  EffectPropagation(Procedure procedure, GroundScope arguments, Reachability.Tools tools) {
    super(tools.paths());
    this.procedure = procedure;
    this.start = tools.paths().assumeEqualities(procedure.condition(), arguments);
    this.tools = tools;
    guards.add(new CounterValues.Guard(procedure.condition(), start));
  }

  void run() {
    walk(procedure.effects(), start);
  }

  @Override
  protected void begin(Effect effect) {
    current = effect;
  }

  @Override
  protected void assign(Domain target, Value value, GroundScope scope) {
    if (!target.has(value)
        && conditionAllows(scope)
        && tools.bounds().allowsNext(target, value, Objects.requireNonNull(current), procedure)) {
      target.add(value);
    }
  }

  @Override
  protected void copySet(Domain target, Domain source, GroundScope scope) {
    target.open(List.copyOf(source.members()));
  }

  @Override
  protected void calculate(Domain target, Effect.Assign effect, GroundScope scope) {
    tools.counters().start(target, effect, procedure, List.copyOf(guards), scope);
  }

  @Override
  protected void when(Formula condition, GroundScope scope, Runnable body) {
    if (tools.possibility().mayBe(true, condition, scope)) {
      guards.add(new CounterValues.Guard(condition, scope));
      body.run();
      guards.remove(guards.size() - 1);
    }
  }

  @Override
  protected void include(Domain target, Value member, boolean present, GroundScope scope) {
    // Only a call that finds no set need hear of the target's growth.
    if (target.isOpen()
        || target.variable().initial() instanceof Value.SetOf
        || target.values().stream().anyMatch(Value.SetOf.class::isInstance)) {
      target.open(present ? List.of(member) : List.of());
    }
  }

  private boolean conditionAllows(GroundScope scope) {
    return scope.depth() == start.depth()
        || guards.stream()
            .allMatch(
                guard ->
                    tools
                        .possibility()
                        .mayBe(true, guard.formula(), guard.scope().assuming(scope)));
  }
}
