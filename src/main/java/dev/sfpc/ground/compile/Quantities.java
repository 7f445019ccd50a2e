package dev.sfpc.ground.compile;

import dev.sfpc.ground.lifted.Domain;
import dev.sfpc.ground.lifted.GroundMessage;
import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.ground.lifted.NormalForm;
import dev.sfpc.ground.lifted.Paths;
import dev.sfpc.ground.lifted.Place;
import dev.sfpc.ground.lifted.ValueOrder;
import dev.sfpc.ground.reach.Allowance;
import dev.sfpc.ground.task.AffineForm;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.Inequality;
import dev.sfpc.ground.task.Quantity;
import dev.sfpc.limits.SizeLimit;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Span;
import dev.sfpc.task.Arithmetic;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Range;
import dev.sfpc.task.TaskMessage;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/** Compiles arithmetic and sums by weight, without going through their values. */
final class Quantities {
  /**
   * Up to this many values, a number is a ladder of "at least" tests, which relaxations read best.
   */
  private static final int RUNGS = 64;

  /**
   * What a term comes to.
   *
   * @param amount its value, wherever {@code isInteger} holds
   * @param steps the results on the way to the amount, any of which may overflow
   * @param others its values that are not integers
   */
  record TracedOperand(
      Quantity amount, Condition isInteger, List<Quantity> steps, Map<Value, Condition> others) {}

  private final Formulas formulas;
  private final Paths paths;
  private final VariableTable variables;
  private final Allowance allowance;
  private final IdentityHashMap<Term, Keys.Pattern> patterns = new IdentityHashMap<>();
  private final Map<List<Object>, TracedOperand> sums = new HashMap<>();
  private final Map<List<Object>, Condition> comparisons = new HashMap<>();

  Quantities(Formulas formulas, Paths paths, Allowance allowance) {
    this.formulas = formulas;
    this.paths = paths;
    this.variables = formulas.variables();
    this.allowance = allowance;
  }

  /** The condition under which the test is met, whatever the scope assumes. */
  Condition compile(NormalForm.Test test, GroundScope assuming) {
    GroundScope scope = assuming.assuming(GroundScope.EMPTY);
    Comparison relation = test.relation();
    List<Object> key =
        List.of(key(test.left(), scope), Optional.ofNullable(relation), key(test.right(), scope));
    Condition holds = comparisons.get(key);
    if (holds == null) {
      for (Term side : List.of(test.left(), test.right())) {
        if (paths.resolve(side, scope) == Place.Nowhere.OVERFLOW) {
          throw new BadInput(TaskMessage.OVERFLOW.error(test.at()));
        }
      }
      TracedOperand right = of(test.right(), scope);
      holds =
          relation == null
              ? isMember(right, test, scope)
              : relate(of(test.left(), scope), relation, right, test.at());
      comparisons.put(key, holds);
    }
    return VariableTable.signed(holds, test.truth());
  }

  /** What a term comes to, given the scope's assumptions. */
  TracedOperand of(Term term, GroundScope scope) {
    variables.spend(1);
    if (term instanceof Term.Operation operation) {
      return operation(operation, scope);
    } else if (!(term instanceof Term.Sum sum)) {
      return listed(term, scope);
    } else {
      GroundScope plain = scope.assuming(GroundScope.EMPTY);
      List<Object> key = key(sum, plain);
      TracedOperand known = sums.get(key);
      if (known == null) {
        known = sum(sum, plain);
        sums.put(key, known);
      }
      return known;
    }
  }

  /** The condition that a sum has this value of its domain. */
  Condition sumIs(Domain.ScopedTerm sum, Value value) {
    TracedOperand operand = of(sum.term(), sum.scope());
    if (value instanceof Value.Int) {
      return relate(operand, Comparison.EQUAL, constant(value), sum.term().at());
    }
    return VariableTable.signed(operand.isInteger(), value.equals(Domain.ANY_INTEGER));
  }

  /** The condition that neither the operand nor a step toward it overflows. */
  static Condition fits(TracedOperand operand) {
    List<Condition> parts = new ArrayList<>();
    for (Quantity step : operand.steps()) {
      if (!(step instanceof Quantity.Numeral)) {
        parts.add(Inequality.of(step, new Quantity.Numeral(Long.MIN_VALUE), false));
        parts.add(Inequality.of(new Quantity.Numeral(Long.MAX_VALUE), step, false));
      }
    }
    return Conditions.all(parts);
  }

  Condition relate(TracedOperand left, Comparison relation, TracedOperand right, Span at) {
    List<Condition> ways = new ArrayList<>();
    Condition integers = Conditions.and(left.isInteger(), right.isInteger());
    if (!Conditions.isFalse(integers)) {
      ways.add(
          Conditions.and(integers, Inequality.relate(left.amount(), relation, right.amount())));
    }
    left.others()
        .forEach(
            (a, whenA) -> {
              ways.add(
                  Conditions.and(
                      whenA,
                      relateInteger(right, a, number -> ValueOrder.holds(a, relation, number))));
              right
                  .others()
                  .forEach(
                      (b, whenB) ->
                          ways.add(
                              ValueOrder.holds(a, relation, b)
                                  ? Conditions.and(whenA, whenB)
                                  : Conditions.FALSE));
            });
    right
        .others()
        .forEach(
            (b, whenB) ->
                ways.add(
                    Conditions.and(
                        whenB,
                        relateInteger(left, b, number -> ValueOrder.holds(number, relation, b)))));
    Condition result = Conditions.any(ways);
    Conditions.forEachAtom(
        result,
        new HashSet<>(),
        atom -> {
          variables.spend(1);
          if (allowance.finite() && atom instanceof Inequality) {
            throw new BadInput(
                GroundMessage.NOT_LINEAR.error(at, SizeLimit.ARITHMETIC_VALUES.template()));
          }
        });
    return result;
  }

  /** The operand is an integer that passes a test against a value that is none. */
  private static Condition relateInteger(
      TracedOperand operand, Value other, Predicate<Value> test) {
    // The answer can only differ between the integers below a real and those above it.
    boolean below = test.test(new Value.Int(Long.MIN_VALUE));
    if (below == test.test(new Value.Int(Long.MAX_VALUE)) || !(other instanceof Value.Real real)) {
      return below ? operand.isInteger() : Conditions.FALSE;
    }
    Condition above =
        Inequality.of(
            operand.amount(), new Quantity.Numeral((long) Math.floor(real.value())), true);
    return Conditions.and(operand.isInteger(), VariableTable.signed(above, !below));
  }

  private Condition isMember(TracedOperand operand, NormalForm.Test test, GroundScope scope) {
    Members members = formulas.quantifiers().members(new Range.MembersOf(test.left()), scope);
    List<Condition> ways = new ArrayList<>();
    for (Value member : members.values()) {
      ways.add(
          Conditions.and(
              members.isMember().apply(member),
              relate(operand, Comparison.EQUAL, constant(member), test.at())));
    }
    return Conditions.any(ways);
  }

  private List<Object> key(Term term, GroundScope scope) {
    return patterns.computeIfAbsent(term, Keys.Pattern::of).key(scope, paths);
  }

  private TracedOperand operation(Term.Operation operation, GroundScope scope) {
    TracedOperand left = of(operation.left(), scope);
    TracedOperand right = of(operation.right(), scope);
    Arithmetic operator = operation.operator();
    Quantity amount = Quantity.of(left.amount(), operator, right.amount());
    if (AffineForm.ofDifference(amount, Quantity.ZERO) == null
        && paths.hasFewValues(operation, scope, allowance.listedValues(), true)) {
      return listed(operation, scope);
    }
    Condition defined = Conditions.and(left.isInteger(), right.isInteger());
    if (operator == Arithmetic.DIVIDE) {
      defined =
          Conditions.and(
              defined, Inequality.relate(right.amount(), Comparison.NOT_EQUAL, Quantity.ZERO));
    }
    List<Quantity> steps = new ArrayList<>(left.steps());
    steps.addAll(right.steps());
    steps.add(amount);
    return new TracedOperand(amount, defined, steps, Map.of());
  }

  private TracedOperand sum(Term.Sum sum, GroundScope scope) {
    Quantifiers quantifiers = formulas.quantifiers();
    Members members = quantifiers.members(sum.range(), scope);
    BiFunction<Value, Boolean, Condition> passes =
        quantifiers.test(sum.name(), sum.filter(), members, scope);
    List<Condition> guards = new ArrayList<>();
    List<Quantity> weights = new ArrayList<>();
    List<Condition> defined = new ArrayList<>(List.of(members.defined()));
    List<Quantity> steps = new ArrayList<>();
    for (Value member : quantifiers.counted(sum, members, scope)) {
      Condition guard = passes.apply(member, true);
      if (!Conditions.isFalse(guard)) {
        TracedOperand weight = of(sum.weight(), scope.bind(sum.name(), member));
        guards.add(guard);
        weights.add(weight.amount());
        defined.add(Conditions.implies(guard, weight.isInteger()));
        weight.steps().forEach(step -> steps.add(Quantity.total(List.of(guard), List.of(step))));
      }
    }
    Quantity total = Quantity.total(guards, weights);
    steps.add(total);
    return new TracedOperand(total, Conditions.all(defined), steps, Map.of());
  }

  /** Goes through the values of a term, of which all but those of wide variables are listed. */
  private TracedOperand listed(Term term, GroundScope scope) {
    Map<Value, List<Condition>> ways = new LinkedHashMap<>();
    List<Condition> guards = new ArrayList<>();
    List<Quantity> amounts = new ArrayList<>();
    List<Condition> lacking = new ArrayList<>();
    paths.forEachOutcome(
        term,
        scope,
        (end, assumed) -> {
          variables.spend(1);
          Condition here = variables.assumed(assumed, scope);
          if (end instanceof Place.NumericPlace number) {
            guards.add(here);
            amounts.add(variables.fluent(number.source()));
          } else if (end instanceof Place.KnownPlace known) {
            ways.computeIfAbsent(known.value(), unused -> new ArrayList<>(1)).add(here);
          } else {
            lacking.add(here);
          }
        });
    NavigableMap<Long, Condition> integers = new TreeMap<>();
    Map<Value, Condition> others = new LinkedHashMap<>();
    ways.forEach(
        (value, conditions) -> {
          if (value instanceof Value.Int number) {
            integers.put(number.value(), Conditions.any(conditions));
          } else {
            others.put(value, Conditions.any(conditions));
          }
        });
    lacking.addAll(others.values());
    addIntegers(integers, guards, amounts);
    return new TracedOperand(
        Quantity.total(guards, amounts), Conditions.any(lacking).negate(), List.of(), others);
  }

  private static void addIntegers(
      NavigableMap<Long, Condition> cases, List<Condition> guards, List<Quantity> amounts) {
    boolean ladder = guards.isEmpty() && cases.size() <= RUNGS;
    Quantity below = Quantity.ZERO;
    for (Map.Entry<Long, Condition> each : cases.entrySet()) {
      Quantity value = new Quantity.Numeral(each.getKey());
      if (ladder) {
        guards.add(
            guards.isEmpty()
                ? Conditions.TRUE
                : Conditions.any(List.copyOf(cases.tailMap(each.getKey(), true).values())));
        amounts.add(Quantity.of(value, Arithmetic.SUBTRACT, below));
        below = value;
      } else {
        guards.add(each.getValue());
        amounts.add(value);
      }
    }
  }

  private static TracedOperand constant(Value value) {
    return value instanceof Value.Int number
        ? new TracedOperand(
            new Quantity.Numeral(number.value()), Conditions.TRUE, List.of(), Map.of())
        : new TracedOperand(
            Quantity.ZERO, Conditions.FALSE, List.of(), Map.of(value, Conditions.TRUE));
  }
}
