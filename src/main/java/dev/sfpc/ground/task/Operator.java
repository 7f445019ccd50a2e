package dev.sfpc.ground.task;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.source.Span;
import dev.sfpc.task.Call;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;

/**
 * A ground step. It can run where its precondition holds and the state after it keeps every
 * invariant. Where the precondition holds, effects that fire never disagree.
 *
 * @param effects may be empty, since a step that changes nothing can still be valid
 */
public record Operator(
    Label label, int cost, Condition precondition, List<Assignment> effects, List<Update> updates) {
  public Operator(Label label, int cost, Condition precondition, List<Assignment> effects) {
    this(label, cost, precondition, effects, List.of());
  }

  /** What an operator stands for. */
  public sealed interface Label {}

  /** A step of the source task; each call has at most one operator. */
  public record CallOrigin(Call call) implements Label {}

  /** An operator of a SAS file, known only by its name. */
  public record SasOrigin(String name) implements Label {}

  /** A free move that keeps track of the trajectory or repair at {@code at}; no user sees it. */
  public record Bookkeeping(String purpose, Span at) implements Label {}

  public Operator withPrecondition(Condition other) {
    return new Operator(label, cost, other, effects, updates);
  }

  /** Visits the variables that it may change, perhaps more than once. */
  public void forEachWritten(IntConsumer visitor) {
    effects.forEach(effect -> visitor.accept(effect.variable()));
    updates.forEach(update -> visitor.accept(update.variable()));
  }

  /** Visits the variables on which it depends what the effects do, as {@link Conditions} does. */
  public void forEachReadByEffects(Set<WeightedSum> seen, IntConsumer visitor) {
    for (Assignment effect : effects) {
      if (effect.isConditional()) {
        Conditions.forEachVariable(effect.when(), seen, visitor);
      }
    }
    for (Update update : updates) {
      Conditions.forEachVariable(update.when(), seen, visitor);
      update.value().forEachVariable(visitor);
    }
  }

  /** False only if it cannot turn the atom from false to true. */
  public boolean mayAchieve(Atom atom) {
    for (Assignment effect : effects) {
      if (atom.mayGainFrom(effect)) {
        return true;
      }
    }
    return !updates.isEmpty() && updates.stream().anyMatch(atom::mayGainFrom);
  }

  /** The state after this operator; {@code state} is left as it is. */
  public long[] apply(long[] state) {
    long[] next = state.clone();
    applyTo(state, next);
    return next;
  }

  /** Makes the effects in {@code next}, which starts as a copy of {@code state}. */
  public void applyTo(long[] state, long[] next) {
    for (Assignment effect : effects) {
      if (effect.when().holds(state)) {
        next[effect.variable()] = effect.value();
      }
    }
    for (Update update : updates) {
      if (update.when().holds(state)) {
        next[update.variable()] = update.result(state);
      }
    }
  }

  /** For each variable, the indexes of the operators that may change it, ascending. */
  public static Map<Integer, IntArrayList> byWritten(List<Operator> operators) {
    Map<Integer, IntArrayList> writers = new HashMap<>();
    for (int i = 0; i < operators.size(); i++) {
      int index = i;
      operators
          .get(i)
          .forEachWritten(
              variable -> {
                IntArrayList known =
                    writers.computeIfAbsent(variable, unused -> new IntArrayList(2));
                if (known.isEmpty() || known.get(known.size() - 1) != index) {
                  known.add(index);
                }
              });
    }
    return writers;
  }

  /** The calls of a plan, without its bookkeeping. */
  public static List<Call> calls(List<Operator> plan) {
    List<Call> calls = new ArrayList<>(plan.size());
    for (Operator operator : plan) {
      if (operator.label() instanceof CallOrigin step) {
        calls.add(step.call());
      }
    }
    return calls;
  }
}
