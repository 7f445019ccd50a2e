package dev.sfpc.ground.reach;

import dev.sfpc.ground.lifted.Domain;
import dev.sfpc.ground.lifted.EffectWalk;
import dev.sfpc.ground.lifted.Scope;
import dev.sfpc.task.Effect;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Adds the values that one call may assign to the domains of its targets. */
final class Spread extends EffectWalk {
  private final Procedure procedure;
  private final Scope start;
  private final Reachability.Tools tools;
  private final List<Counters.Guard> guards = new ArrayList<>(2);
  private @Nullable Effect current;

  Spread(Procedure procedure, Scope arguments, Reachability.Tools tools) {
    super(tools.paths());
    this.procedure = procedure;
    this.start = tools.paths().assumeEqualities(procedure.condition(), arguments);
    this.tools = tools;
    guards.add(new Counters.Guard(procedure.condition(), start));
  }

  void run() {
    walk(procedure.effects(), start);
  }

  @Override
  protected void begin(Effect effect) {
    current = effect;
  }

  @Override
  protected void assign(Domain target, Value value, Scope scope) {
    if (!target.has(value)
        && conditionAllows(scope)
        && tools.bounds().allowsNext(target, value, Objects.requireNonNull(current), procedure)) {
      target.add(value);
    }
  }

  @Override
  protected void copySet(Domain target, Domain source, Scope scope) {
    target.open(List.copyOf(source.members()));
  }

  @Override
  protected void calculate(Domain target, Effect.Assign effect, Scope scope) {
    tools.counters().start(target, effect, procedure, List.copyOf(guards), scope);
  }

  @Override
  protected void when(Formula condition, Scope scope, Runnable body) {
    if (tools.possibility().mayBe(true, condition, scope)) {
      guards.add(new Counters.Guard(condition, scope));
      body.run();
      guards.remove(guards.size() - 1);
    }
  }

  @Override
  protected void include(Domain target, Value member, boolean present, Scope scope) {
    // Only a call that finds no set need hear of the target's growth.
    if (target.isOpen()
        || target.variable().initial() instanceof Value.SetOf
        || target.values().stream().anyMatch(Value.SetOf.class::isInstance)) {
      target.open(present ? List.of(member) : List.of());
    }
  }

  private boolean conditionAllows(Scope scope) {
    return scope.depth() == start.depth()
        || guards.stream()
            .allMatch(
                guard ->
                    tools
                        .possibility()
                        .mayBe(true, guard.formula(), guard.scope().assuming(scope)));
  }
}
