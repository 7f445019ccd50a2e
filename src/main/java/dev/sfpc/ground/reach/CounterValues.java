package dev.sfpc.ground.reach;

import dev.sfpc.ground.lifted.Domain;
import dev.sfpc.ground.lifted.GroundMessage;
import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.ground.lifted.IntegerRange;
import dev.sfpc.ground.lifted.Paths;
import dev.sfpc.ground.lifted.Place;
import dev.sfpc.ground.lifted.Syntax;
import dev.sfpc.ground.lifted.Worklist;
import dev.sfpc.limits.SizeLimit;
import dev.sfpc.source.Problem;
import dev.sfpc.source.Span;
import dev.sfpc.task.Effect;
import dev.sfpc.task.Formula;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows arithmetic from value to value, as far as conditions and global constraints allow. A
 * variable that gets too many values is made wide, or refused where the task must be finite.
 */
final class CounterValues {
  /** What a conditional effect and a value will weigh, so that too many are refused at once. */
  private static final int SIZE_OF_STEP = 4;

  private static final int SIZE_OF_VALUE = 16;

  /** Past so many effects for each value that it may list, a variable is cheaper as a number. */
  private static final int STEPS_PER_VALUE = 64;

  private static final String BUILT_IN =
      "an export lists every value; the built-in search takes any range";

  /** A formula that must hold for an effect to happen. */
  record Guard(Formula formula, GroundScope scope) {}

  private record CounterUse(Domain target, Effect.Assign effect, GroundScope scope) {}

  private final PlanningTask task;
  private final Paths paths;
  private final Worklist worklist;
  private final Possibility possibility;
  private final Bounds bounds;
  private final Allowance allowance;
  private final Set<CounterUse> started = new HashSet<>();
  private final Map<Domain, Integer> steps = new HashMap<>();
  private final Map<Domain, List<Counting>> countings = new HashMap<>();
  private @Nullable Set<String> memberAttributes;
  private long size;

  CounterValues(
      PlanningTask task, Paths paths, Possibility possibility, Bounds bounds, Allowance allowance) {
    this.task = task;
    this.paths = paths;
    this.worklist = paths.worklist();
    this.possibility = possibility;
    this.bounds = bounds;
    this.allowance = allowance;
  }

  /** Gives the target what the effect makes of all values that its operands have or will get. */
  void start(
      Domain target,
      Effect.Assign effect,
      Procedure procedure,
      List<Guard> guards,
      GroundScope scope) {
    CounterUse use = new CounterUse(target, effect, scope);
    if (!target.isWide() && started.add(use)) {
      Counting counting = new Counting(use, procedure, guards);
      countings.computeIfAbsent(target, unused -> new ArrayList<>()).add(counting);
      worklist.run(counting);
    }
  }

  /** The most integers that are listed for the domain. */
  int mostValues(Domain domain) {
    if (memberAttributes == null) {
      memberAttributes = MemberAttributes.of(task, paths);
    }
    return memberAttributes.contains(domain.attribute())
        ? SizeLimit.ARITHMETIC_VALUES.most()
        : allowance.listedValues();
  }

  private void grow(int amount) {
    size += amount;
    worklist.checkSize(size);
  }

  /**
   * Goes through the values of the first variable that the effect reads and the scope leaves open.
   */
  private final class Counting extends Worklist.Job {
    private final CounterUse use;
    private final Procedure procedure;
    private final List<Guard> guards;
    private final @Nullable Domain operand;
    private List<GroundScope> refused = new ArrayList<>(0);
    private int done;

    Counting(CounterUse use, Procedure procedure, List<Guard> guards) {
      this.use = use;
      this.procedure = procedure;
      this.guards = guards;
      operand = paths.resolve(use.effect().value(), use.scope()).domain();
      if (operand == null) {
        refused.add(use.scope());
      }
    }

    @Override
    protected void run() {
      worklist.blame(use.effect().at());
      List<GroundScope> again = refused;
      refused = new ArrayList<>(0);
      again.forEach(this::advance);
      List<Value> values = operand == null ? List.of() : paths.filled(operand).values();
      while (operand != null && done < values.size() && !use.target().isWide()) {
        grow(SIZE_OF_STEP);
        advance(use.scope().assume(operand, values.get(done++)));
        if (!allowance.finite()
            && steps.merge(use.target(), 1, Integer::sum)
                > STEPS_PER_VALUE * mostValues(use.target())) {
          use.target().add(Domain.ANY_INTEGER);
        }
      }
    }

    private void advance(GroundScope before) {
      worklist.spend(1);
      Place result = paths.resolve(use.effect().value(), before);
      Value value = result instanceof Place.KnownPlace known ? known.value() : Domain.ANY_INTEGER;
      if (result.domain() != null) {
        start(use.target(), use.effect(), procedure, guards, before);
      } else if (!(result instanceof Place.Nowhere) && !use.target().has(value)) {
        int mark = worklist.mark();
        if (allows(before, value)) {
          add(value);
        } else if (worklist.mark() > mark) {
          refused.add(before);
        }
      }
    }

    private boolean allows(GroundScope before, Value result) {
      IntegerRange limits =
          allowance.limits().getOrDefault(use.target().variable(), IntegerRange.ANY);
      if (result instanceof Value.Int number
          && (number.value() < limits.least() || number.value() > limits.most())) {
        return false;
      }
      for (Guard guard : guards) {
        if (!possibility.mayBe(true, guard.formula(), guard.scope().assuming(before))) {
          return false;
        }
      }
      return bounds.allowsNow(use.target(), before)
          && (result.equals(Domain.ANY_INTEGER)
              || bounds.allowsNext(use.target(), result, use.effect(), procedure));
    }

    private void add(Value result) {
      Domain target = use.target();
      if (result instanceof Value.Int && target.size() < mostValues(target)) {
        grow(SIZE_OF_VALUE);
        target.add(result);
      } else if (allowance.finite()) {
        throw new TooManyValues(refusal(use));
      } else {
        target.add(Domain.ANY_INTEGER);
      }
    }

    /**
     * Whether the step also changes something that it depends on, and so may not go on for ever.
     */
    private boolean mayRunOut() {
      Set<String> read = new HashSet<>();
      guards.forEach(guard -> Syntax.addAttributes(guard.formula(), read));
      task.globals().forEach(global -> Syntax.addAttributes(global.formula(), read));
      read.remove(use.target().attribute());
      return paths.writes(procedure).stream()
          .anyMatch(write -> read.contains(write.target().name()));
    }

    /** Whether the effect may take its target further out from a value this far out. */
    private boolean passes(long far) {
      Domain target = use.target();
      GroundScope before = use.scope().assume(target, new Value.Int(far));
      Place result = paths.resolve(use.effect().value(), before);
      if (result instanceof Place.KnownPlace known && known.value() instanceof Value.Int number) {
        return (far > 0 ? number.value() > far : number.value() < far) && allows(before, number);
      }
      return result.domain() == null
          && result != Place.Nowhere.NOWHERE
          && allows(before, new Value.Int(far));
    }
  }

  private Problem refusal(CounterUse use) {
    Domain target = use.target();
    String name = target.variable().path();
    String limit = SizeLimit.ARITHMETIC_VALUES.template();
    for (long far : new long[] {1L << 60, -(1L << 60)}) {
      for (Counting counting : countings.getOrDefault(target, List.of())) {
        if (Syntax.contains(
                counting.use.effect().value(),
                term -> term instanceof Term.Select path && path.name().equals(target.attribute()))
            && counting.passes(far)) {
          Span at = counting.use.effect().at();
          return (counting.mayRunOut()
                  ? GroundMessage.RANGE_UNKNOWN.error(at, name, limit)
                  : GroundMessage.UNBOUNDED.error(at, far > 0 ? "upper" : "lower", name, limit))
              .withHint(
                  bounds.isSuspended(target)
                      ? "bound it in this action's condition: under --repair, a global constraint that is"
                          + " broken at the start is no bound"
                      : "give it a bound, such as '%s %s', in this action's condition or in a global constraint"
                          .formatted(name, far > 0 ? "<= 100" : ">= 0"))
              .withHint(BUILT_IN);
        }
      }
    }
    return GroundMessage.TOO_WIDE.error(use.effect().at(), name, limit).withHint(BUILT_IN);
  }
}
