package dev.sfpc.explain;

import dev.sfpc.ground.lifted.Domain;
import dev.sfpc.ground.lifted.EffectWalk;
import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.ground.lifted.Paths;
import dev.sfpc.ground.lifted.Place;
import dev.sfpc.ground.lifted.Write;
import dev.sfpc.task.Action;
import dev.sfpc.task.Call;
import dev.sfpc.task.Effect;
import dev.sfpc.task.Formula;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the calls whose effects would give a variable a wanted value, whether or not they can run.
 */
final class Setters extends EffectWalk {
  private static final int MOST_TRIES = 200_000;

  /**
   * What is wanted of one variable.
   *
   * @param passes tests a whole value
   * @param member what an {@code add} or a {@code remove} must name to help; null if none does
   * @param present whether an {@code add} helps, or a {@code remove}
   */
  record Want(Domain variable, Predicate<Value> passes, @Nullable Value member, boolean present) {}

  /**
   * The result of a search.
   *
   * @param written whether any effect has the variable as its target
   */
  record SettingCalls(List<Call> calls, boolean written) {}

  private final Paths paths;
  private final Map<String, List<Action>> byAttribute = new HashMap<>();
  private @Nullable Want want;
  private boolean written;
  private boolean gives;
  private int tries;

  Setters(PlanningTask task, Paths paths) {
    super(paths);
    this.paths = paths;
    for (Action action : task.actions()) {
      Set<String> names = new HashSet<>();
      paths.writes(action.procedure()).forEach(write -> names.add(write.target().name()));
      names.forEach(
          name -> byAttribute.computeIfAbsent(name, unused -> new ArrayList<>()).add(action));
    }
  }

  /** Null once the searches have taken too long, all together. */
  @Nullable SettingCalls find(String attribute, Want wanted) {
    want = wanted;
    written = false;
    List<Call> calls = new ArrayList<>();
    for (Action action : byAttribute.getOrDefault(attribute, List.of())) {
      extend(action, GroundScope.of(action), List.of(), calls);
    }
    return tries > MOST_TRIES ? null : new SettingCalls(calls, written);
  }

  private void extend(Action action, GroundScope scope, List<Value> arguments, List<Call> calls) {
    Procedure procedure = action.procedure();
    if (++tries > MOST_TRIES
        || paths.writes(procedure).stream().noneMatch(write -> mayWrite(write, scope))) {
      return;
    } else if (arguments.size() == procedure.parameters().size()) {
      gives = false;
      walk(procedure.effects(), scope);
      if (gives) {
        calls.add(new Call(action, arguments));
      }
      return;
    }
    Procedure.Parameter next = procedure.parameters().get(arguments.size());
    for (Value value : next.values()) {
      List<Value> longer = Stream.concat(arguments.stream(), Stream.of(value)).toList();
      extend(action, scope.bind(next.name(), value), longer, calls);
    }
  }

  private boolean mayWrite(Write write, GroundScope scope) {
    return write.repeated()
        || !(paths.locate(write.target(), scope) instanceof Place.Held held)
        || held.domain() == Objects.requireNonNull(want).variable();
  }

  private void note(Domain target, Predicate<Want> helps) {
    Want wanted = Objects.requireNonNull(want);
    if (target == wanted.variable()) {
      written = true;
      gives |= helps.test(wanted);
    }
  }

  @Override
  protected void assign(Domain target, Value value, GroundScope scope) {
    note(target, wanted -> wanted.passes().test(value));
  }

  @Override
  protected void copySet(Domain target, Domain source, GroundScope scope) {
    note(
        target,
        wanted ->
            source
                .members()
                .contains(Objects.requireNonNullElse(wanted.member(), Value.Special.NOTHING)));
  }

  // A counter that cannot move at all is worth tracing; one that moves has met its bound.
  @Override
  protected void calculate(Domain target, Effect.Assign effect, GroundScope scope) {
    note(
        target,
        wanted ->
            target.isConstant()
                || (paths.resolve(effect.value(), scope.assume(target, target.variable().initial()))
                        instanceof Place.KnownPlace result
                    && wanted.passes().test(result.value())));
  }

  @Override
  protected void when(Formula condition, GroundScope scope, Runnable body) {
    body.run();
  }

  @Override
  protected void include(Domain target, Value member, boolean present, GroundScope scope) {
    note(target, wanted -> present == wanted.present() && member.equals(wanted.member()));
  }
}
