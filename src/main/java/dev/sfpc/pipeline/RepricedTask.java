package dev.sfpc.pipeline;

import dev.sfpc.task.Action;
import dev.sfpc.task.Arithmetic;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/** A task whose steps also cost their duration, so that its cheap plans are quick ones. */
final class RepricedTask {
  private final IdentityHashMap<Procedure, Procedure> originals = new IdentityHashMap<>();
  private final PlanningTask task;

  /** One unit of time is worth {@code rate} units of cost. */
  RepricedTask(PlanningTask original, double rate) {
    IdentityHashMap<Procedure, Procedure> repriced = new IdentityHashMap<>();
    List<Action> actions = new ArrayList<>(original.actions().size());
    for (Action action : original.actions()) {
      actions.add(
          new Action(
              action.owner(),
              repriced.computeIfAbsent(action.procedure(), procedure -> reprice(procedure, rate))));
    }
    task =
        new PlanningTask(
            original.objects(),
            original.variables(),
            actions,
            original.goals(),
            original.globals(),
            original.trajectories(),
            original.repair());
  }

  PlanningTask task() {
    return task;
  }

  List<Call> restore(List<Call> calls) {
    return calls.stream()
        .map(
            call ->
                new Call(
                    new Action(
                        call.action().owner(),
                        Objects.requireNonNull(originals.get(call.action().procedure()))),
                    call.arguments()))
        .toList();
  }

  private Procedure reprice(Procedure old, double rate) {
    Term price =
        combine(
            combine(old.cost(), Arithmetic.MULTIPLY, Term.of(Math.max(1, Math.round(1 / rate)))),
            Arithmetic.ADD,
            combine(
                Objects.requireNonNullElse(old.duration(), Term.ONE),
                Arithmetic.MULTIPLY,
                Term.of(Math.max(1, Math.round(rate)))));
    Procedure procedure =
        new Procedure(
            old.name(),
            old.parameters(),
            price,
            old.duration(),
            old.condition(),
            old.effects(),
            old.isSynchronized(),
            old.at());
    originals.put(procedure, old);
    return procedure;
  }

  // The search does less work for a cost that it can see to be fixed.
  private static Term combine(Term left, Arithmetic operator, Term right) {
    return left instanceof Term.Constant a
            && a.value() instanceof Value.Int x
            && right instanceof Term.Constant b
            && b.value() instanceof Value.Int y
        ? Term.of(operator.apply(x.value(), y.value()))
        : new Term.Operation(left, operator, right);
  }
}
