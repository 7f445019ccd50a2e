package dev.sfpc.ground.compile;

import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.ground.lifted.NormalForm;
import dev.sfpc.ground.lifted.Paths;
import dev.sfpc.ground.lifted.Place;
import dev.sfpc.ground.lifted.ValueOrder;
import dev.sfpc.ground.reach.Joins;
import dev.sfpc.ground.reach.Picks;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Range;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Compiles {@code forall}, counts and {@code :different}. */
final class Quantifiers {
  /** Up to this many members, compiling a count again is quicker than finding it. */
  private static final int TINY = 2;

  /** Up to this many members, plain clauses serve a search better than a count taken apart. */
  private static final int PLAIN = 32;

  /** "At least so many pass" if the truth is true, and "fewer do" otherwise. */
  private interface Threshold {
    Condition atLeast(long number, boolean truth);
  }

  private final Formulas formulas;
  private final Paths paths;
  private final Joins joins;
  private final VariableTable variables;
  private final Map<Object, Members> ranges = new HashMap<>();
  private final IdentityHashMap<Formula, SharedCount> shapes = new IdentityHashMap<>();
  private final IdentityHashMap<Formula, Keys.Pattern> patterns = new IdentityHashMap<>();
  private final Map<List<Object>, CountGates> tallies = new HashMap<>();
  private final Map<List<Object>, Condition> differences = new HashMap<>();

  Quantifiers(Formulas formulas, Paths paths, Joins joins) {
    this.formulas = formulas;
    this.paths = paths;
    this.joins = joins;
    this.variables = formulas.variables();
  }

  Members members(Range range, GroundScope scope) {
    List<Value> fixed = joins.fixedMembers(range, scope);
    if (fixed != null) {
      return Members.fixed(fixed);
    }
    Term group = ((Range.MembersOf) range).group();
    return ranges.computeIfAbsent(
        Keys.of(group, scope, paths), key -> Members.of(group, scope, paths, variables));
  }

  /** At least the members that may pass the sum's filter. */
  List<Value> counted(Term.Sum sum, Members members, GroundScope scope) {
    return picked(members, joins.pick(sum.name(), members.values(), sum.filter(), scope));
  }

  /** The condition under which a {@code forall}, or a count with this bound, has its truth. */
  Condition count(NormalForm.Cardinality form, long bound, GroundScope scope) {
    Term.Sum count = form.count();
    Members members = members(count.range(), scope);
    Picks picks = joins.pick(count.name(), members.values(), count.filter(), scope);
    Condition result;
    SharedCount shape =
        picks.estimate() <= TINY
            ? null
            : shapes.computeIfAbsent(form.source(), unused -> SharedCount.of(count));
    if (shape != null && (picks.estimate() > PLAIN || shape.isAllInside())) {
      result = sharedCount(form, bound, shape, members, scope);
    } else {
      CountGates tally =
          new CountGates(
              picked(members, picks), test(count.name(), count.filter(), members, scope));
      result = relate(tally::atLeast, form, bound);
    }
    return form.truth()
        ? Conditions.and(members.defined(), result)
        : Conditions.implies(members.defined(), result);
  }

  /** The condition that no two members have the same key. */
  Condition different(Formula.Different formula, GroundScope scope) {
    List<Object> key = patterns.computeIfAbsent(formula, Keys.Pattern::of).key(scope, paths);
    Condition known = differences.get(key);
    if (known == null) {
      known = allDiffer(formula, scope);
      differences.put(key, known);
    }
    return known;
  }

  private Condition allDiffer(Formula.Different formula, GroundScope scope) {
    Members members = members(formula.range(), scope);
    BiFunction<Value, Boolean, Condition> passes =
        test(formula.name(), formula.filter(), members, scope);
    if (members.values().stream()
        .anyMatch(
            member -> formulas.isUnlisted(formula.key(), scope.bind(formula.name(), member)))) {
      return Conditions.and(
          members.defined(), pairsDiffer(formula, members.values(), passes, scope));
    }
    Map<Value, List<Condition>> holders = new LinkedHashMap<>();
    List<Condition> present = new ArrayList<>();
    List<Condition> keyed = new ArrayList<>();
    for (Value member : members.values()) {
      Condition isMember = passes.apply(member, true);
      Cases key = Cases.of(formula.key(), scope.bind(formula.name(), member), paths, variables);
      present.add(isMember);
      keyed.add(Conditions.implies(isMember, key.defined()));
      key.byValue()
          .forEach(
              (value, condition) ->
                  holders
                      .computeIfAbsent(value, unused -> new ArrayList<>())
                      .add(Conditions.and(isMember, condition)));
    }
    List<Condition> parts = new ArrayList<>(List.of(members.defined()));
    parts.add(Conditions.implies(Conditions.atLeast(2, present), Conditions.all(keyed)));
    holders.values().forEach(same -> parts.add(Conditions.not(Conditions.atLeast(2, same))));
    return Conditions.all(parts);
  }

  private Condition pairsDiffer(
      Formula.Different formula,
      List<Value> members,
      BiFunction<Value, Boolean, Condition> passes,
      GroundScope scope) {
    Quantities quantities = formulas.quantities();
    List<Quantities.TracedOperand> keys = new ArrayList<>();
    List<Condition> present = new ArrayList<>();
    List<Condition> clauses = new ArrayList<>();
    for (Value member : members) {
      Quantities.TracedOperand key =
          quantities.of(formula.key(), scope.bind(formula.name(), member));
      Condition passing = passes.apply(member, true);
      for (int i = 0; i < keys.size(); i++) {
        Condition differ = quantities.relate(keys.get(i), Comparison.NOT_EQUAL, key, formula.at());
        clauses.add(Conditions.implies(Conditions.and(present.get(i), passing), differ));
      }
      keys.add(key);
      present.add(passing);
    }
    return Conditions.all(clauses);
  }

  private Condition sharedCount(
      NormalForm.Cardinality form,
      long bound,
      SharedCount shape,
      Members members,
      GroundScope scope) {
    Term.Sum count = form.count();
    BiFunction<Value, Boolean, Condition> test = test(count.name(), shape.inside(), members, scope);
    CountGates tally =
        tallies.computeIfAbsent(
            shape.pattern().key(scope, paths),
            key ->
                new CountGates(
                    picked(
                        members, joins.pick(count.name(), members.values(), shape.inside(), scope)),
                    test));
    Threshold threshold = tally::atLeast;
    if (shape.excluded() != null
        && paths.resolve(shape.excluded(), scope) instanceof Place.KnownPlace excluded
        && paths.distinct(members.values()).contains(excluded.value())) {
      threshold = without(tally, passes -> test.apply(excluded.value(), passes));
    }
    Condition idle = formulas.compile(shape.outside(), false, scope);
    if (ValueOrder.holds(0, form.relation(), bound) == form.truth()) {
      return Conditions.isTrue(idle) ? idle : Conditions.or(idle, relate(threshold, form, bound));
    }
    return Conditions.and(
        formulas.compile(shape.outside(), true, scope), relate(threshold, form, bound));
  }

  /** The count of all members but one, whose own outcome is given. */
  private static Threshold without(CountGates tally, Function<Boolean, Condition> outcome) {
    return (number, truth) ->
        Conditions.and(
            tally.atLeast(truth ? number : number + 1, truth),
            Conditions.or(
                outcome.apply(!truth), tally.atLeast(truth ? number + 1 : number, truth)));
  }

  private static Condition relate(Threshold count, NormalForm.Cardinality formula, long given) {
    boolean truth = formula.truth();
    long bound = Math.max(-1, Math.min(given, Integer.MAX_VALUE));
    return switch (formula.relation()) {
      case AT_LEAST -> count.atLeast(bound, truth);
      case GREATER -> count.atLeast(bound + 1, truth);
      case LESS -> count.atLeast(bound, !truth);
      case AT_MOST -> count.atLeast(bound + 1, !truth);
      case EQUAL, NOT_EQUAL ->
          formula.asTest().meansEqual()
              ? Conditions.and(count.atLeast(bound, true), count.atLeast(bound + 1, false))
              : Conditions.or(count.atLeast(bound, false), count.atLeast(bound + 1, true));
    };
  }

  /**
   * Given a member and a truth, the condition under which it is in the range and passes, or not.
   */
  BiFunction<Value, Boolean, Condition> test(
      String name, Formula body, Members members, GroundScope scope) {
    return (member, truth) -> {
      variables.spend(1);
      Condition isMember = members.isMember().apply(member);
      Condition outcome = formulas.compile(body, truth, scope.bind(name, member));
      return truth ? Conditions.and(isMember, outcome) : Conditions.implies(isMember, outcome);
    };
  }

  private static List<Value> picked(Members members, Picks picks) {
    return Arrays.stream(picks.positions()).mapToObj(members.values()::get).toList();
  }
}
