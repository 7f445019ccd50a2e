package dev.sfpc.search.proof;

import dev.sfpc.eval.ActionCatalog;
import dev.sfpc.eval.ActionSchema;
import dev.sfpc.eval.EffectSchema;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.node.SumInequality;
import dev.sfpc.eval.node.TermNode;
import dev.sfpc.eval.store.MemberTable;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.Proposition;
import dev.sfpc.eval.store.Truth;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.eval.store.VariableStore;
import dev.sfpc.task.QualifiedName;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds that a pool bounds how many may hold something at once. Whoever comes to hold must take
 * from the pool, and nobody puts back more than that, so what is held never exceeds what there was.
 * The pool is a counter that stops at a bound, or the objects whose attribute says that they are
 * free.
 */
final class PoolInvariant {
  private static final long OPEN = Long.MAX_VALUE;

  /** How much one call adds to the pool at most, and what it does to a holder. */
  private record Exchange(long added, int holder, int change) {}

  private final LiftedState state;
  private final VariableStore store;
  private final PartialState scratch;
  private final String held;
  private final long idle;
  private final EffectSchema taking;

  /** For each counter of the pool, how low it can go, counted in the direction of having more. */
  private final Map<Integer, Long> floors = new LinkedHashMap<>();

  private PoolInvariant(LiftedState state, String held, long idle, EffectSchema taking) {
    this.state = state;
    this.held = held;
    this.idle = idle;
    this.taking = taking;
    store = state.store();
    scratch = new PartialState(store);
  }

  /**
   * The bounds on how many variables like this one can be away from its initial value.
   *
   * @param always facts that hold in every state
   */
  static List<Tally> around(int variable, LiftedState state, List<Proposition> always) {
    MemberTable member = state.store().memberOf(variable);
    long idle = state.store().initial(variable);
    List<Tally> tallies = new ArrayList<>();
    for (ActionCatalog.Writer writer : state.actions().writers(variable)) {
      if (member != null && writer.effect().constantValue() != idle) {
        for (EffectSchema other : writer.effect().action().effects()) {
          if (!other.memberName().equals(member.name())
              && (other.increment() != null || other.requiredValue() != ValueTable.UNKNOWN)) {
            new PoolInvariant(state, member.name(), idle, other)
                .find(always)
                .ifPresent(tallies::add);
          }
        }
        break;
      }
    }
    return tallies;
  }

  private Optional<Tally> find(List<Proposition> always) {
    List<Exchange> exchanges = new ArrayList<>();
    for (ActionSchema action : state.actions().schemas()) {
      List<EffectSchema> onPool = effectsOn(action, taking.memberName());
      List<EffectSchema> onHolder = effectsOn(action, held);
      long[] frame = action.newFrame();
      for (int i = 0;
          i < action.domain(0).values().length && onPool.size() + onHolder.size() > 0;
          i++) {
        frame[0] = action.domain(0).values()[i];
        store.work().spend(4);
        Exchange exchange = exchange(onPool, onHolder, frame);
        if (exchange == null) {
          return Optional.empty();
        }
        exchanges.add(exchange);
      }
    }
    Map<Integer, Long> weights = new LinkedHashMap<>();
    exchanges.stream()
        .filter(one -> one.change() > 0)
        .forEach(one -> weights.merge(one.holder(), Math.max(0, -one.added()), Math::min));
    exchanges.stream()
        .filter(one -> one.change() < 0)
        .forEach(one -> weights.putIfAbsent(one.holder(), Math.max(0, one.added())));
    long stock = stock(always);
    return stock == OPEN
            || exchanges.stream()
                .anyMatch(
                    one -> one.added() + one.change() * weights.getOrDefault(one.holder(), 0L) > 0)
        ? Optional.empty()
        : Optional.of(tally(weights, stock));
  }

  private Tally tally(Map<Integer, Long> weights, long stock) {
    List<SumInequality.Summand> summands = new ArrayList<>();
    long all = stock;
    for (Map.Entry<Integer, Long> holder : weights.entrySet()) {
      Proposition isIdle = store.equality(holder.getKey(), idle);
      long weight = holder.getValue();
      summands.add(known -> known.truth(isIdle) == Truth.FALSE ? -weight : 0);
      all = Math.addExact(all, isIdle.allows(store.initial(holder.getKey())) ? 0 : weight);
    }
    String pool =
        floors.size() == 1
            ? FailureWording.variable(state, floors.keySet().iterator().next())
            : QualifiedName.quote(taking.memberName());
    return new Tally(
        null,
        "Steps that set "
            + QualifiedName.quote(held)
            + " draw on "
            + pool
            + ". What is drawn at one time",
        new SumInequality(summands, -all, true));
  }

  private static List<EffectSchema> effectsOn(ActionSchema action, String member) {
    return action.effects().stream().filter(effect -> effect.memberName().equals(member)).toList();
  }

  /** Null where the effects are not plain enough to tell. */
  private @Nullable Exchange exchange(
      List<EffectSchema> onPool, List<EffectSchema> onHolder, long[] frame) {
    if (!isPlain(onPool) || !isPlain(onHolder)) {
      return null;
    }
    long added =
        onPool.isEmpty()
            ? 0
            : taking.increment() != null
                ? toCounter(onPool.get(0), frame)
                : toFreeObjects(onPool.get(0), frame);
    int holder = onHolder.isEmpty() ? -1 : onHolder.get(0).target().variable(frame, scratch);
    if (added == OPEN || (holder < 0 && !onHolder.isEmpty())) {
      return null;
    } else if (holder < 0) {
      return new Exchange(added, holder, 0);
    }
    EffectSchema effect = onHolder.get(0);
    scratch.assume(store.equality(holder, idle));
    boolean mayBeIdle = effect.action().condition().truth(frame, scratch) != Truth.FALSE;
    scratch.retract(0);
    boolean becomesIdle = effect.value().value(frame, scratch) == idle;
    return new Exchange(added, holder, becomesIdle ? (mayBeIdle ? 0 : -1) : mayBeIdle ? 1 : 0);
  }

  private static boolean isPlain(List<EffectSchema> effects) {
    return effects.size() <= 1
        && effects.stream()
            .allMatch(
                one ->
                    one.kind() == EffectSchema.EditKind.ASSIGN
                        && one.loops().isEmpty()
                        && one.guards().isEmpty());
  }

  private long toFreeObjects(EffectSchema effect, long[] frame) {
    long free = taking.requiredValue();
    long value = effect.value().value(frame, scratch);
    boolean mayFree = value == free || value == ValueTable.UNKNOWN;
    return (mayFree ? 1L : 0L) - (effect.requiredValue() == free ? 1 : 0);
  }

  private long toCounter(EffectSchema effect, long[] frame) {
    TermNode increment = effect.increment();
    long code = increment == null ? ValueTable.NONE : increment.value(frame, scratch);
    int counter = effect.target().variable(frame, scratch);
    if (counter < 0 || !ValueTable.isInteger(code | store.initial(counter))) {
      return OPEN;
    }
    long added = sign() * ValueTable.integer(code);
    long floor = sign() * ValueTable.integer(store.initial(counter));
    if (added < 0) {
      long before =
          floor(NecessaryConditions.ofCall(effect.action(), frame, scratch).facts(), counter);
      floor = before == Long.MIN_VALUE ? before : Math.min(floor, before + added);
    }
    floors.merge(counter, floor, Math::min);
    return added;
  }

  /** 1 if the counter counts what is left, and -1 if what is taken. */
  private int sign() {
    return taking.direction() > 0 ? -1 : 1;
  }

  private long floor(List<Proposition> facts, int counter) {
    long floor = Long.MIN_VALUE;
    for (Proposition fact : facts) {
      long unit = ValueTable.ofInteger(sign());
      if (fact.variable() == counter
          && fact.relation() != null
          && ValueTable.isInteger(fact.operand())
          && !fact.allows(Math.subtractExact(fact.operand(), unit))) {
        floor =
            Math.max(
                floor,
                sign() * ValueTable.integer(fact.operand())
                    + (fact.allows(fact.operand()) ? 0 : 1));
      }
    }
    return floor;
  }

  /** What can be taken from the pool at the start. */
  private long stock(List<Proposition> always) {
    long stock = 0;
    for (Map.Entry<Integer, Long> counter : floors.entrySet()) {
      long floor = Math.max(counter.getValue(), floor(always, counter.getKey()));
      if (floor == Long.MIN_VALUE) {
        return OPEN;
      }
      stock =
          Math.addExact(
              stock, sign() * ValueTable.integer(store.initial(counter.getKey())) - floor);
    }
    MemberTable member = store.member(taking.memberName());
    for (int object = 0;
        taking.increment() == null && object < store.values().objectCount();
        object++) {
      stock += member.value(ValueTable.ofObject(object)) == taking.requiredValue() ? 1 : 0;
    }
    return stock;
  }
}
