package dev.sfpc.ground.compile;

import dev.sfpc.ground.lifted.Operations;
import dev.sfpc.ground.lifted.Paths;
import dev.sfpc.ground.lifted.Place;
import dev.sfpc.ground.lifted.Scope;
import dev.sfpc.ground.lifted.Syntax;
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
import java.util.Objects;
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
  private final Variables variables;
  private final Map<Object, Members> ranges = new HashMap<>();
  private final IdentityHashMap<Formula, Shape> shapes = new IdentityHashMap<>();
  private final Map<List<Object>, Tally> tallies = new HashMap<>();
  private final Map<List<Object>, Condition> differences = new HashMap<>();

  Quantifiers(Formulas formulas, Paths paths, Joins joins) {
    this.formulas = formulas;
    this.paths = paths;
    this.joins = joins;
    this.variables = formulas.variables();
  }

  Members members(Range range, Scope scope) {
    List<Value> fixed = joins.fixedMembers(range, scope);
    if (fixed != null) {
      return Members.fixed(fixed);
    }
    Term group = ((Range.Members) range).group();
    return ranges.computeIfAbsent(
        Keys.of(group, scope, paths), key -> Members.of(group, scope, paths, variables));
  }

  /** At least the members of which the count's body may hold. */
  List<Value> counted(Formula.Count count, Members members, Scope scope) {
    return picked(members, joins.pick(count.name(), members.values(), count.body(), scope));
  }

  /** The condition under which a {@code forall} or a count has this truth. */
  Condition count(Formula formula, boolean truth, Scope scope) {
    Formula.Count count = Objects.requireNonNull(Syntax.asCount(formula));
    Members members = members(count.range(), scope);
    Picks picks = joins.pick(count.name(), members.values(), count.body(), scope);
    Condition result;
    Shape shape =
        picks.estimate() <= TINY
            ? null
            : shapes.computeIfAbsent(formula, unused -> Shape.of(count));
    if (shape != null && (picks.estimate() > PLAIN || shape.isAllInside())) {
      result = sharedCount(count, shape, truth, members, scope);
    } else {
      Tally tally =
          new Tally(picked(members, picks), test(count, count.body(), members, scope), variables);
      result = relate(tally::atLeast, count, truth);
    }
    return truth
        ? Conditions.and(members.defined(), result)
        : Conditions.implies(members.defined(), result);
  }

  /** The condition that no two members have the same key. */
  Condition different(Formula.Different formula, Scope scope) {
    Formula selfEqual =
        new Formula.Compare(formula.key(), Comparison.EQUAL, formula.key(), formula.at());
    Shape shape =
        shapes.computeIfAbsent(
            formula,
            unused ->
                Shape.of(
                    new Formula.Count(
                        formula.name(),
                        formula.range(),
                        selfEqual,
                        Comparison.EQUAL,
                        0,
                        formula.at())));
    if (!Syntax.contains(formula.key(), Syntax.isName(formula.name()))) {
      return allDiffer(formula, scope);
    }
    return differences.computeIfAbsent(key(shape, scope), key -> allDiffer(formula, scope));
  }

  private Condition allDiffer(Formula.Different formula, Scope scope) {
    Members members = members(formula.range(), scope);
    Map<Value, List<Condition>> holders = new LinkedHashMap<>();
    List<Condition> present = new ArrayList<>();
    List<Condition> keyed = new ArrayList<>();
    for (Value member : members.values()) {
      Condition isMember = members.isMember().apply(member);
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

  private Condition sharedCount(
      Formula.Count count, Shape shape, boolean truth, Members members, Scope scope) {
    BiFunction<Value, Boolean, Condition> test = test(count, shape.inside(), members, scope);
    Tally tally =
        tallies.computeIfAbsent(
            key(shape, scope),
            key ->
                new Tally(
                    picked(
                        members, joins.pick(count.name(), members.values(), shape.inside(), scope)),
                    test,
                    variables));
    Threshold threshold = tally::atLeast;
    if (shape.excluded() != null
        && paths.resolve(shape.excluded(), scope) instanceof Place.Known excluded
        && paths.distinct(members.values()).contains(excluded.value())) {
      threshold = without(tally, passes -> test.apply(excluded.value(), passes));
    }
    Condition idle = formulas.compile(shape.outside(), false, scope);
    if (Operations.holds(0, count.relation(), count.bound()) == truth) {
      return Conditions.isTrue(idle) ? idle : Conditions.or(idle, relate(threshold, count, truth));
    }
    return Conditions.and(
        formulas.compile(shape.outside(), true, scope), relate(threshold, count, truth));
  }

  /** The count of all members but one, whose own outcome is given. */
  private static Threshold without(Tally tally, Function<Boolean, Condition> outcome) {
    return (number, truth) ->
        Conditions.and(
            tally.atLeast(truth ? number : number + 1, truth),
            Conditions.or(
                outcome.apply(!truth), tally.atLeast(truth ? number + 1 : number, truth)));
  }

  private static Condition relate(Threshold count, Formula.Count formula, boolean truth) {
    long bound = Math.max(-1, Math.min(formula.bound(), Integer.MAX_VALUE));
    return switch (formula.relation()) {
      case AT_LEAST -> count.atLeast(bound, truth);
      case GREATER -> count.atLeast(bound + 1, truth);
      case LESS -> count.atLeast(bound, !truth);
      case AT_MOST -> count.atLeast(bound + 1, !truth);
      case EQUAL, NOT_EQUAL ->
          Operations.meansEqual(formula.relation(), truth)
              ? Conditions.and(count.atLeast(bound, true), count.atLeast(bound + 1, false))
              : Conditions.or(count.atLeast(bound, false), count.atLeast(bound + 1, true));
    };
  }

  private BiFunction<Value, Boolean, Condition> test(
      Formula.Count count, Formula body, Members members, Scope scope) {
    return (member, truth) -> {
      variables.spend(1);
      Condition isMember = members.isMember().apply(member);
      Condition outcome = formulas.compile(body, truth, scope.bind(count.name(), member));
      return truth ? Conditions.and(isMember, outcome) : Conditions.implies(isMember, outcome);
    };
  }

  private List<Object> key(Shape shape, Scope scope) {
    List<Object> key = new ArrayList<>(List.of(shape.pattern()));
    shape.freeTerms().forEach(term -> key.add(Keys.of(term, scope, paths)));
    return key;
  }

  private static List<Value> picked(Members members, Picks picks) {
    return Arrays.stream(picks.positions()).mapToObj(members.values()::get).toList();
  }
}
