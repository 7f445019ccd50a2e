package dev.sfpc.search.proof;

import dev.sfpc.eval.ActionCatalog;
import dev.sfpc.eval.ActionSchema;
import dev.sfpc.eval.EffectSchema;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.node.BoundFormula;
import dev.sfpc.eval.node.FormulaNode;
import dev.sfpc.eval.node.TermNode;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.Proposition;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.eval.store.VariableStore;
import dev.sfpc.search.proof.Implications.Disjunction;
import dev.sfpc.task.Comparison;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the calls that can make a proposition true, and what they all have in common. */
final class AchieverAnalysis {
  /** An unknown argument is tried value by value while that makes no more calls than this. */
  private static final int MOST_CALLS = 12;

  /**
   * At least {@code times} of the calls must run to make the proposition true.
   *
   * @param isEveryWay false if the calls only make it true for the first time
   * @param before what holds just before one of those steps
   * @param after what holds just after one of them
   */
  record AchieverSet(
      List<PartialCall> calls,
      long times,
      boolean isEveryWay,
      Set<Disjunction> before,
      Set<Proposition> after) {}

  /** An effect, with what is known of the names that it uses. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record BoundEffect(EffectSchema effect, long[] frame) {}

  private final LiftedState state;
  private final VariableStore store;
  private final Implications implications;
  private final PartialState blank;

  AchieverAnalysis(LiftedState state, Implications implications) {
    this.state = state;
    this.implications = implications;
    store = state.store();
    blank = new PartialState(store);
  }

  AchieverSet of(Proposition fact) {
    List<BoundEffect> changes = changes(fact);
    long stride = fact.holds() ? 0 : longestStride(fact, changes);
    List<Proposition> given =
        List.of(
            store.proposition(
                fact.variable(), fact.relation(), fact.operand(), !fact.isPositive()));
    Set<PartialCall> calls = new LinkedHashSet<>();
    Set<Long> assigned = new HashSet<>();
    Set<Disjunction> common = null;
    for (BoundEffect change : changes) {
      boolean helps = stride > 0 ? progress(fact, change) > 0 : mayAchieve(change, fact);
      Set<Disjunction> needs = helps ? needs(change, given) : null;
      if (needs != null) {
        calls.add(PartialCall.of(change.effect().action(), change.frame()));
        assigned.add(assignedValue(change));
        common = common == null ? needs : common;
        common.retainAll(needs);
      }
    }
    long value = assigned.size() == 1 ? assigned.iterator().next() : ValueTable.UNKNOWN;
    return new AchieverSet(
        List.copyOf(calls),
        stride > 0 ? (distance(fact) + stride - 1) / stride : 1,
        stride == 0,
        common == null ? Set.of() : common,
        value == ValueTable.UNKNOWN || !store.equality(fact.variable(), value).allows(value)
            ? Set.of()
            : Set.of(store.equality(fact.variable(), value)));
  }

  /** Whether a fact is sure to be false after a ground call. */
  boolean falsifies(PartialCall call, Proposition fact) {
    for (EffectSchema effect : call.action().effects()) {
      BoundEffect change = new BoundEffect(effect, call.newFrame());
      if (effect.loops().isEmpty()
          && effect.guards().isEmpty()
          && effect.target().variable(change.frame(), blank) == fact.variable()) {
        long value = assignedValue(change);
        return value != ValueTable.UNKNOWN && !fact.allows(value);
      }
    }
    return false;
  }

  /**
   * The effects that may write a fact's variable, each with the arguments that the fact implies.
   */
  private List<BoundEffect> changes(Proposition fact) {
    List<BoundEffect> changes = new ArrayList<>();
    long object = ValueTable.ofObject(store.owner(fact.variable()));
    for (ActionCatalog.Writer writer : state.actions().writers(fact.variable())) {
      EffectSchema effect = writer.effect();
      long[] frame = writer.newFrame(object);
      boolean isOperandTheValue =
          effect.kind() == EffectSchema.EditKind.ASSIGN
              ? fact.isEquality()
              : fact.relation() == null;
      if (isOperandTheValue
          && effect.valueSlot() >= 0
          && frame[effect.valueSlot()] == ValueTable.UNKNOWN
          && effect.action().domain(effect.valueSlot()).contains(fact.operand())) {
        frame[effect.valueSlot()] = fact.operand();
      }
      if (effect.isInRange(frame)) {
        addChanges(new BoundEffect(effect, frame), object, 0, MOST_CALLS, changes);
      }
    }
    blank.retract(0);
    return changes;
  }

  private void addChanges(
      BoundEffect change, long object, int slot, int room, List<BoundEffect> changes) {
    ActionSchema action = change.effect().action();
    store.work().spend(1);
    if (slot == action.arity()) {
      long owner = change.effect().owner().value(change.frame().clone(), blank);
      if (owner == object || owner == ValueTable.UNKNOWN) {
        changes.add(change);
      }
      return;
    }
    long[] values = action.domain(slot).values();
    if (change.frame()[slot] != ValueTable.UNKNOWN || values.length > room) {
      addChanges(change, object, slot + 1, room, changes);
      return;
    }
    for (long value : values) {
      long[] frame = change.frame().clone();
      frame[slot] = value;
      addChanges(
          new BoundEffect(change.effect(), frame), object, slot + 1, room / values.length, changes);
    }
  }

  private boolean mayAchieve(BoundEffect change, Proposition fact) {
    EffectSchema effect = change.effect();
    long value = effect.value().value(change.frame().clone(), blank);
    if (value == ValueTable.NONE) {
      return false;
    } else if (effect.kind() == EffectSchema.EditKind.ASSIGN) {
      return value == ValueTable.UNKNOWN || fact.allows(value);
    }
    return fact.relation() != null
        || (fact.isPositive() == (effect.kind() == EffectSchema.EditKind.ADD)
            && (value == ValueTable.UNKNOWN
                || store.values().relates(value, Comparison.EQUAL, fact.operand())));
  }

  private long assignedValue(BoundEffect change) {
    long value =
        change.effect().kind() == EffectSchema.EditKind.ASSIGN
            ? change.effect().value().value(change.frame().clone(), blank)
            : ValueTable.UNKNOWN;
    return value == ValueTable.NONE ? ValueTable.UNKNOWN : value;
  }

  /** What holds where the effect happens; null if it cannot. */
  private @Nullable Set<Disjunction> needs(BoundEffect change, List<Proposition> given) {
    List<FormulaNode> tests = new ArrayList<>(change.effect().guards());
    tests.add(change.effect().action().condition());
    Set<Disjunction> needs = new LinkedHashSet<>();
    for (FormulaNode test : tests) {
      Set<Disjunction> facts =
          implications.of(
              new BoundFormula(test, change.frame().clone(), true), given, isBound(change));
      if (facts == null) {
        return null;
      }
      needs.addAll(facts);
    }
    return needs;
  }

  private static boolean isBound(BoundEffect change) {
    return change.effect().loops().isEmpty()
        && PartialCall.of(change.effect().action(), change.frame()).isGround();
  }

  /** The most by which one step brings a counter closer to a fact; 0 if that is not known. */
  private long longestStride(Proposition fact, List<BoundEffect> changes) {
    long first = store.initial(fact.variable());
    if (fact.relation() == null
        || !ValueTable.isInteger(first)
        || !ValueTable.isInteger(fact.operand())
        || first == fact.operand()) {
      return 0;
    }
    long longest = 0;
    for (BoundEffect change : changes) {
      longest = Math.max(longest, progress(fact, change));
    }
    return longest == Long.MAX_VALUE ? 0 : longest;
  }

  /** How far a change moves a counter from its first value towards a fact, if that is known. */
  private long progress(Proposition fact, BoundEffect change) {
    TermNode increment = change.effect().increment();
    long amount =
        increment == null ? ValueTable.UNKNOWN : increment.value(change.frame().clone(), blank);
    return ValueTable.isInteger(amount)
        ? ValueTable.integer(amount) * Long.compare(fact.operand(), store.initial(fact.variable()))
        : Long.MAX_VALUE;
  }

  private long distance(Proposition fact) {
    long first = ValueTable.integer(store.initial(fact.variable()));
    return Math.abs(ValueTable.integer(fact.operand()) - first)
        + (fact.allows(fact.operand()) ? 0 : 1);
  }
}
