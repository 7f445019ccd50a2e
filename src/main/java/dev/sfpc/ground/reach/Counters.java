package dev.sfpc.ground.reach;

import dev.sfpc.ground.lifted.Agenda;
import dev.sfpc.ground.lifted.Domain;
import dev.sfpc.ground.lifted.GroundMessage;
import dev.sfpc.ground.lifted.Operations;
import dev.sfpc.ground.lifted.Paths;
import dev.sfpc.ground.lifted.Scope;
import dev.sfpc.limits.Limit;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Problem;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Effect;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Follows arithmetic from value to value, as far as conditions and global constraints allow. */
final class Counters {

  /** What a conditional effect and a value will weigh, so that too many are refused at once. */
  private static final int SIZE_OF_STEP = 4;

  private static final int SIZE_OF_VALUE = 16;

  private record Use(Domain target, Effect.Adjust effect, Scope scope) {}

  private final Agenda agenda;
  private final Possibility possibility;
  private final Bounds bounds;
  private final Allowance allowance;
  private final Set<Use> started = new HashSet<>();
  private boolean cut;
  private long size;

  Counters(Paths paths, Possibility possibility, Bounds bounds, Allowance allowance) {
    this.agenda = paths.agenda();
    this.possibility = possibility;
    this.bounds = bounds;
    this.allowance = allowance;
  }

  boolean wereCut() {
    return cut;
  }

  /** Applies the effect to every value that the target has or will get. */
  void start(Domain target, Effect.Adjust effect, Procedure procedure, Scope scope) {
    Use use = new Use(target, effect, scope);
    if (started.add(use)) {
      agenda.run(new Counting(use, procedure));
    }
  }

  private void grow(int amount) {
    size += amount;
    agenda.checkSize(size);
  }

  private final class Counting extends Agenda.Job {
    private final Use use;
    private final Procedure procedure;
    private List<Value> refused = List.of();
    private int done;

    Counting(Use use, Procedure procedure) {
      this.use = use;
      this.procedure = procedure;
    }

    @Override
    protected void run() {
      agenda.blame(use.effect().at());
      List<Value> again = refused;
      refused = new ArrayList<>(0);
      again.forEach(this::advance);
      List<Value> values = use.target().values();
      while (done < values.size()) {
        grow(SIZE_OF_STEP);
        advance(values.get(done++));
      }
    }

    private void advance(Value value) {
      agenda.spend(1);
      Domain target = use.target();
      Value result = Operations.adjust(use.effect(), value);
      if (result == null || target.has(result)) {
        return;
      }
      int mark = agenda.mark();
      Scope before = use.scope().assume(target, value);
      if (possibility.mayBe(true, procedure.condition(), before)
          && bounds.allowsNow(target, before)
          && bounds.allowsNext(target, result, use.effect(), procedure)) {
        add(result);
      } else if (agenda.mark() > mark) {
        refused.add(value);
      }
    }

    private void add(Value result) {
      Domain target = use.target();
      int mark = agenda.mark();
      int held = target.values().size();
      agenda.forget(mark);
      if (held >= allowance.cutCountersAt()) {
        cut = true;
      } else if (held < Limit.ARITHMETIC_VALUES.most()) {
        grow(SIZE_OF_VALUE);
        target.add(result);
      } else {
        throw new BadInput(unbounded(result));
      }
    }

    private Problem unbounded(Value result) {
      Variable variable = use.target().variable();
      String side =
          Operations.holds(result, Comparison.LESS, variable.initial()) ? ">= 0" : "<= 100";
      Problem problem =
          GroundMessage.UNBOUNDED.error(
              use.effect().at(), variable.path(), Limit.ARITHMETIC_VALUES.template());
      return problem.withHint(
          bounds.isSuspended(use.target())
              ? "bound it in this action's condition: under --repair, a global constraint that is"
                  + " broken at the start is no bound"
              : "give it a bound, such as '%s %s', in this action's condition or in a global constraint"
                  .formatted(variable.path(), side));
    }
  }
}
