package dev.sfpc.ground.regress;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntObjectHashMap;
import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.Gate;
import dev.sfpc.ground.task.Literal;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Quantity;
import dev.sfpc.ground.task.ScaledSum;
import dev.sfpc.ground.task.Substitution;
import dev.sfpc.ground.task.Update;
import dev.sfpc.ground.task.WeightedSum;
import dev.sfpc.task.Arithmetic;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Says, of the state before an operator, what will hold after it. The answers are exact wherever
 * its precondition holds. A sum that the operator touches in a few parts stays the one shared sum,
 * with other thresholds, so ten thousand steps under one count take linear space.
 */
public final class Regression {
  /** The most ways in which one step may change a sum that stays shared. */
  private static final int MOST_CHANGES = 64;

  private final Map<WeightedSum, IntObjectHashMap<IntArrayList>> placesByVariable = new HashMap<>();

  public Transition through(Operator operator) {
    return new Transition(operator);
  }

  /** The regression through one operator. */
  public final class Transition {
    private final Given given;
    private final IntObjectHashMap<List<Assignment>> assignments = new IntObjectHashMap<>(4);
    private final IntObjectHashMap<List<Update>> updates = new IntObjectHashMap<>(0);
    private final IntArrayList written = new IntArrayList(4);
    private final Map<Gate, Condition> shifted = new HashMap<>(0);
    private final Map<Literal, Condition> literalsAfter = new HashMap<>(0);
    private final Substitution before;
    private final Substitution after;

    private Transition(Operator operator) {
      given = new Given(operator.precondition());
      for (Assignment effect : operator.effects()) {
        listOf(assignments, effect.variable()).add(effect);
      }
      for (Update update : operator.updates()) {
        listOf(updates, update.variable()).add(update);
      }
      before =
          new Substitution(given::settle) {
            @Override
            protected Condition gate(Gate gate) {
              return isShared(gate) ? gate : super.gate(gate);
            }
          };
      after =
          new Substitution(this::literalAfter, this::fluentAfter) {
            @Override
            protected Condition gate(Gate gate) {
              if (!isShared(gate)) {
                return super.gate(gate);
              }
              Condition result = shifted.get(gate);
              if (result == null) {
                result = shift(gate);
                result = result == null ? super.gate(gate) : result;
                shifted.put(gate, result);
              }
              return result;
            }
          };
    }

    public Given given() {
      return given;
    }

    /** The condition, simplified by the precondition. */
    public Condition before(Condition condition) {
      return before.apply(condition);
    }

    /** What holds before the step exactly when the condition holds after it. */
    public Condition after(Condition condition) {
      return after.apply(condition);
    }

    /** The value that the quantity has after the step, as one of the state before it. */
    public Quantity after(Quantity quantity) {
      return after.apply(quantity);
    }

    private <T> List<T> listOf(IntObjectHashMap<List<T>> lists, int variable) {
      List<T> list = lists.get(variable);
      if (list == null) {
        list = new ArrayList<>(1);
        lists.put(variable, list);
        written.add(variable);
      }
      return list;
    }

    private Condition literalAfter(Literal literal) {
      List<Assignment> effects = assignments.get(literal.variable());
      if (effects == null) {
        return given.settle(literal);
      }
      return effects.get(0).isConditional()
          ? literalsAfter.computeIfAbsent(literal, key -> afterEither(key, effects))
          : Conditions.constant(literal.allows(effects.get(0).value()));
    }

    private Condition afterEither(Literal literal, List<Assignment> effects) {
      List<Condition> madeTrue = new ArrayList<>();
      List<Condition> madeFalse = new ArrayList<>();
      for (Assignment effect : effects) {
        if (!effect.isConditional()) {
          return Conditions.constant(literal.allows(effect.value()));
        }
        (literal.allows(effect.value()) ? madeTrue : madeFalse).add(before(effect.when()));
      }
      madeTrue.add(Conditions.and(given.settle(literal), Conditions.any(madeFalse).negate()));
      return Conditions.any(madeTrue);
    }

    /** The old value, plus the change made by the first update that fires. */
    private Quantity fluentAfter(int variable) {
      Quantity old = new Quantity.Fluent(variable);
      List<Condition> guards = new ArrayList<>(List.of(Conditions.TRUE));
      List<Quantity> amounts = new ArrayList<>(List.of(old));
      Condition noneYet = Conditions.TRUE;
      for (Update update : updates.getOrDefault(variable, List.of())) {
        Condition when = before(update.when());
        guards.add(Conditions.and(noneYet, when));
        amounts.add(
            update.increment().isPresent()
                ? new Quantity.Numeral(update.increment().getAsLong())
                : Quantity.of(update.value(), Arithmetic.SUBTRACT, old));
        noneYet = Conditions.and(noneYet, when.negate());
      }
      return Quantity.total(guards, amounts);
    }

    /** The gate after the step, by thresholds on its sum before; null if the step does too much. */
    private @Nullable Condition shift(Gate gate) {
      WeightedSum sum = gate.sum();
      int[] places = placesWritten(sum);
      if (places.length == 0) {
        return gate;
      } else if (places.length > MOST_CHANGES) {
        return null;
      }
      List<Condition> changes = new ArrayList<>();
      for (int place : places) {
        Condition now = after(sum.parts().get(place));
        Condition was = before(sum.parts().get(place));
        if (gate.isConjunction()
            ? Conditions.isFalse(now)
            : gate.isDisjunction() && Conditions.isTrue(now)) {
          return now;
        }
        boolean same = now.equals(was);
        changes.add(same ? Conditions.FALSE : now);
        changes.add(same ? Conditions.FALSE : was);
      }
      ScaledSum change =
          ScaledSum.of(changes, i -> sum.weight(places[i / 2]) * (i % 2 == 0 ? 1 : -1));
      long[] steps = change.sum().subsetSums(MOST_CHANGES);
      if (steps == null) {
        return null;
      }
      // For each amount of change: either the change is greater, or the sum was high enough for it.
      List<Condition> clauses = new ArrayList<>();
      for (long step : steps) {
        long amount = change.base() + change.unit() * step;
        clauses.add(
            Conditions.or(
                change.sum().atLeast(step + 1),
                amount == 0 ? gate : sum.atLeast(gate.needed() - amount)));
      }
      return Conditions.all(clauses);
    }

    private int[] placesWritten(WeightedSum sum) {
      IntObjectHashMap<IntArrayList> index =
          placesByVariable.computeIfAbsent(sum, Regression::index);
      IntArrayList places = new IntArrayList();
      for (int i = 0; i < written.size(); i++) {
        IntArrayList reading = index.get(written.get(i));
        if (reading != null) {
          places.addAll(reading);
        }
      }
      return places.stream().sorted().distinct().toArray();
    }
  }

  /** Small conjunctions and disjunctions are simply written out again. */
  private static boolean isShared(Gate gate) {
    return gate.sum().isLarge() || !(gate.isConjunction() || gate.isDisjunction());
  }

  private static IntObjectHashMap<IntArrayList> index(WeightedSum sum) {
    IntObjectHashMap<IntArrayList> index = new IntObjectHashMap<>();
    for (int i = 0; i < sum.parts().size(); i++) {
      int place = i;
      Conditions.forEachVariable(
          sum.parts().get(i),
          new HashSet<>(),
          variable -> {
            if (!index.containsKey(variable)) {
              index.put(variable, new IntArrayList(1));
            }
            index.get(variable).add(place);
          });
    }
    return index;
  }
}
