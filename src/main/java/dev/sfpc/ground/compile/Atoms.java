package dev.sfpc.ground.compile;

import dev.sfpc.ground.lifted.Domain;
import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.ground.lifted.NormalForm;
import dev.sfpc.ground.lifted.Paths;
import dev.sfpc.ground.lifted.Place;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.WeightedSum;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Compiles comparisons and {@code has}. A path through a variable gives one small clause for each
 * value of that variable, whichever truth is asked for.
 */
final class Atoms {
  /** Its work dwarfs its size, and a task of little else should meet the limit within seconds. */
  private static final int WORK_PER_EXPANSION = 50;

  private final Paths paths;
  private final VariableTable variables;
  private final Map<List<Object>, Condition> wideAtoms = new HashMap<>();
  private final Map<Object, Optional<Cases>> plainCases = new HashMap<>();

  Atoms(Paths paths, VariableTable variables) {
    this.paths = paths;
    this.variables = variables;
  }

  /** The condition under which the test is met. Every value in it must be listed. */
  Condition compile(NormalForm.Test atom, GroundScope scope) {
    variables.spend(1);

    Place left = paths.resolve(atom.left(), scope);
    Place right = paths.resolve(atom.right(), scope);
    Condition direct = direct(atom, left, right);
    if (direct != null) {
      return direct;
    } else if (!isWide(left) && !isWide(right)) {
      return expand(atom, scope, left, right);
    }
    // Many operators may ask the same of one variable with many values. They share the answer
    // wherever it rests on no assumption of their own.
    GroundScope plain = scope.assuming(GroundScope.EMPTY);
    List<Object> key = key(atom, plain);
    if (scope.depth() > 0 && !key.equals(key(atom, scope))) {
      return expand(atom, scope, left, right);
    }
    Condition result = wideAtoms.get(key);
    if (result == null) {
      result = expand(atom, plain, left, right);
      wideAtoms.put(key, result);
    }
    return result;
  }

  private List<Object> key(NormalForm.Test atom, GroundScope scope) {

    return List.of(
        Optional.ofNullable(atom.relation()),
        atom.truth(),
        Keys.of(atom.left(), scope, paths),
        Keys.of(atom.right(), scope, paths));
  }

  /** The answer where it takes no pass over a domain; otherwise null. */
  private @Nullable Condition direct(NormalForm.Test atom, Place left, Place right) {
    // Only the group of a 'has' comes here as an integer, which has no members.
    if (left instanceof Place.Nowhere
        || right instanceof Place.Nowhere
        || left instanceof Place.NumericPlace) {
      return Conditions.constant(!atom.truth());
    } else if (left instanceof Place.KnownPlace a && right instanceof Place.KnownPlace b) {
      return Conditions.constant(
          atom.relation() == null
              ? paths.membersOf(a.value()).contains(b.value()) == atom.truth()
              : atom.isMetBy(a.value(), b.value()));
    }
    boolean leftIsKnown = left instanceof Place.KnownPlace;
    if ((leftIsKnown ? right : left) instanceof Place.Held held
        && (leftIsKnown ? left : right) instanceof Place.KnownPlace known) {
      if (atom.isEquality()) {
        return variables.is(held.domain(), known.value(), atom.meansEqual());
      } else if (atom.relation() == null && !leftIsKnown) {
        return VariableTable.signed(variables.has(held.domain(), known.value()), atom.truth());
      }
    }
    return null;
  }

  private Condition expand(NormalForm.Test atom, GroundScope scope, Place left, Place right) {
    paths.worklist().spend(WORK_PER_EXPANSION);
    if (atom.relation() != null) {
      Condition whole = compareWhole(atom, scope, left, right);
      if (whole != null) {
        return whole;
      }
    }
    // An open variable goes last: splitting it means listing its sets.
    boolean leftFirst =
        left instanceof Place.Depends
            || right instanceof Place.KnownPlace
            || (isOpen(right) && left instanceof Place.Held && !isOpen(left));
    Domain chosen = Objects.requireNonNull((leftFirst ? left : right).domain());
    return branch(chosen, scope, assumed -> compile(atom, assumed));
  }

  /** A comparison that is better not split by the values of one variable; otherwise null. */
  private @Nullable Condition compareWhole(
      NormalForm.Test compare, GroundScope scope, Place left, Place right) {

    if (left instanceof Place.Held held && right instanceof Place.KnownPlace known) {
      return variables.select(held.domain(), value -> compare.isMetBy(value, known.value()));
    } else if (left instanceof Place.KnownPlace known && right instanceof Place.Held held) {
      return variables.select(held.domain(), value -> compare.isMetBy(known.value(), value));
    } else if (isOpen(left) && isOpen(right) && compare.isEquality()) {
      Condition same = sameContents(((Place.Held) left).domain(), ((Place.Held) right).domain());
      return VariableTable.signed(same, compare.meansEqual());
    } else if (right instanceof Place.KnownPlace known) {
      return lookUp(compare, compare.left(), known.value(), scope, left);
    } else if (left instanceof Place.KnownPlace known) {
      return lookUp(compare, compare.right(), known.value(), scope, right);
    } else if (endsOpen(compare.left(), scope) || endsOpen(compare.right(), scope)) {
      return null;
    }
    return compareCases(compare, scope);
  }

  /** Answers {@code vm.host.rack = r} for every rack from one pass over the hosts. */
  private @Nullable Condition lookUp(
      NormalForm.Test compare, Term term, Value value, GroundScope scope, Place place) {
    if (!isWide(place) || scope.depth() > 0 || !compare.isEquality()) {
      return null;
    }
    Cases cases =
        plainCases
            .computeIfAbsent(Keys.of(term, scope, paths), key -> plainCases(term, scope))
            .orElse(null);
    if (cases == null) {
      return null;
    }
    return VariableTable.signed(
        compare.relation() == Comparison.EQUAL
            ? cases.is(value)
            : Conditions.and(cases.defined(), Conditions.not(cases.is(value))),
        compare.truth());
  }

  private Optional<Cases> plainCases(Term term, GroundScope scope) {
    return endsOpen(term, scope)
        ? Optional.empty()
        : Optional.of(Cases.of(term, scope, paths, variables)).filter(Cases::isPlain);
  }

  private Condition compareCases(NormalForm.Test compare, GroundScope scope) {
    Cases left = Cases.of(compare.left(), scope, paths, variables);
    Cases right = Cases.of(compare.right(), scope, paths, variables);
    List<Condition> clauses = new ArrayList<>();
    left.byValue()
        .forEach(
            (value, condition) -> {
              Condition match;
              if (compare.isEquality()) {
                match = VariableTable.signed(right.is(value), compare.meansEqual());
              } else {
                variables.spend(right.byValue().size());
                match = right.passes(other -> compare.isMetBy(value, other));
              }
              clauses.add(Conditions.implies(condition, match));
            });
    Condition defined = Conditions.and(left.defined(), right.defined());
    Condition matching = Conditions.all(clauses);
    return compare.truth()
        ? Conditions.and(defined, matching)
        : Conditions.implies(defined, matching);
  }

  private Condition sameContents(Domain a, Domain b) {
    List<Condition> clauses = new ArrayList<>();
    clauses.add(Conditions.implies(variables.holdsSet(a), variables.holdsSet(b)));
    for (Value value : a.values()) {
      if (!(value instanceof Value.SetOf)) {
        clauses.add(Conditions.or(variables.is(a, value, false), variables.is(b, value, true)));
      }
    }
    for (Value member : a.members()) {
      clauses.add(Conditions.implies(variables.setHas(a, member), variables.setHas(b, member)));
    }
    for (Value member : b.members()) {
      clauses.add(Conditions.implies(variables.setHas(b, member), variables.setHas(a, member)));
    }
    variables.spend(2L * clauses.size());
    return Conditions.all(clauses);
  }

  /** For each value of the variable: it has another, or what follows from this one holds. */
  private Condition branch(
      Domain domain, GroundScope scope, Function<GroundScope, Condition> consequence) {
    Map<Condition, List<Condition>> premises = new LinkedHashMap<>();
    paths.split(
        domain,
        scope,
        assumed ->
            premises
                .computeIfAbsent(consequence.apply(assumed), unused -> new ArrayList<>(1))
                .add(variables.assumed(assumed, scope)));
    premises.remove(Conditions.TRUE);
    List<Condition> clauses = new ArrayList<>(premises.size());
    premises.forEach(
        (result, values) -> clauses.add(Conditions.implies(Conditions.any(values), result)));
    variables.spend(2L * clauses.size());
    return Conditions.all(clauses);
  }

  private boolean endsOpen(Term term, GroundScope scope) {
    List<Place> ends = new ArrayList<>();
    paths.forEachEnd(term, scope, (end, assumed) -> ends.add(end));
    return ends.stream().anyMatch(Atoms::isOpen);
  }

  private static boolean isOpen(Place place) {
    return place instanceof Place.Held held && held.domain().isOpen();
  }

  private static boolean isWide(Place place) {
    Domain domain = place.domain();
    return domain != null && domain.values().size() + domain.members().size() > WeightedSum.SMALL;
  }
}
