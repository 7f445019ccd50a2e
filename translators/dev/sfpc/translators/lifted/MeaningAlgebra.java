package dev.sfpc.translators.lifted;

import static dev.sfpc.translators.lifted.syntax.PddlLogic.FALSE;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.TRUE;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.and;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.not;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.or;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.same;

import dev.sfpc.source.Span;
import dev.sfpc.task.Value;
import dev.sfpc.translators.lifted.Meaning.KnownValue;
import dev.sfpc.translators.lifted.Meaning.NamedArgument;
import dev.sfpc.translators.lifted.Meaning.NumericValue;
import dev.sfpc.translators.lifted.Meaning.SetOfMembers;
import dev.sfpc.translators.lifted.syntax.PddlBinding;
import dev.sfpc.translators.lifted.syntax.PddlKeyword;
import dev.sfpc.translators.lifted.syntax.PddlLogic;
import dev.sfpc.translators.lifted.syntax.PddlNode;
import dev.sfpc.translators.lifted.syntax.PddlNode.Argument;
import dev.sfpc.translators.lifted.syntax.PddlNode.PddlNumber;
import dev.sfpc.translators.lifted.syntax.PddlNode.Var;
import dev.sfpc.translators.lifted.syntax.PddlSymbol;
import dev.sfpc.translators.lifted.vocabulary.LiftedRefusal;
import dev.sfpc.translators.lifted.vocabulary.ObjectUniverse;
import dev.sfpc.translators.lifted.vocabulary.PddlVocabulary;
import dev.sfpc.translators.lifted.vocabulary.ValueRelations;
import dev.sfpc.translators.lifted.vocabulary.ValueShape;
import dev.sfpc.translators.lifted.vocabulary.ValueShape.Plain;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;

/** Compares and converts values, whichever way PDDL speaks of each. */
final class MeaningAlgebra {
  /** A longer constant set is listed in the problem, not in the condition that uses it. */
  private static final int LISTED_MEMBERS = 8;

  private final PddlVocabulary vocabulary;
  private final ObjectUniverse universe;
  private final ValueRelations relations;

  MeaningAlgebra(PddlVocabulary vocabulary, ValueRelations relations) {
    this.vocabulary = vocabulary;
    this.relations = relations;
    universe = vocabulary.universe();
  }

  /** Any object that stands in a relation, which holds only such shapes. */
  Alternative related(String hint, Set<ValueShape> shapes, Function<Var, PddlNode> relation) {
    Var value = new Var(hint, universe.typeOf(shapes), true);
    return new Alternative(
        PddlBinding.of(value, relation.apply(value)), new NamedArgument(value, shapes));
  }

  Set<ValueShape> shapesOf(Meaning meaning) {
    if (meaning instanceof KnownValue known) {
      return universe.shapesOf(List.of(known.value()));
    } else if (meaning instanceof NamedArgument named) {
      return named.shapes();
    }
    return Set.of(meaning instanceof NumericValue ? Plain.INTEGER : Plain.SET);
  }

  /** That the value has a shape that passes the test; {@code name} is for any predicate needed. */
  PddlNode test(String name, Meaning meaning, Predicate<ValueShape> test) {
    return meaning instanceof NamedArgument named
        ? vocabulary.test(name, named.argument(), named.shapes(), test)
        : PddlLogic.truth(shapesOf(meaning).stream().filter(ValueShape::isProper).anyMatch(test));
  }

  /** The object for a meaning that is {@link KnownValue} or {@link NamedArgument}. */
  Argument argument(Meaning meaning) {
    return meaning instanceof NamedArgument named
        ? named.argument()
        : universe.object(((KnownValue) meaning).value());
  }

  /** The same meaning, if it can be a member of a set. */
  Meaning asMember(Meaning meaning, Span at) {
    if (meaning instanceof KnownValue
        || (meaning instanceof NamedArgument named && !named.shapes().contains(Plain.COUNTED))) {
      return meaning;
    }
    throw LiftedRefusal.BUILT_MEMBER.at(at);
  }

  /** The value as a {@link NumericValue}, where it is an integer. */
  List<Alternative> asInteger(Meaning meaning, Span at) {
    return asNumber(meaning, test("is-integer", meaning, shape -> shape == Plain.INTEGER), at);
  }

  /** The value as a {@link SetOfMembers}, where it is a set. */
  List<Alternative> asSet(Meaning meaning) {
    PddlNode isSet = test("is-set", meaning, shape -> shape == Plain.SET);
    return isSet.equals(FALSE)
        ? List.of()
        : Alternative.given(isSet, new SetOfMembers(members(meaning)));
  }

  /** The members of a set or a vector; any other value has none. */
  List<Alternative> members(Meaning group) {
    if (group instanceof SetOfMembers set) {
      return set.members();
    } else if (group instanceof KnownValue known
        && known.value() instanceof Value.Group few
        && few.members().size() <= LISTED_MEMBERS) {
      return few.members().stream()
          .flatMap(member -> Alternative.just(new KnownValue(member)).stream())
          .toList();
    }
    Set<ValueShape> shapes = ValueShape.membersOf(shapesOf(group));
    return shapes.isEmpty()
        ? List.of()
        : List.of(related("member", shapes, item -> relations.member().of(argument(group), item)));
  }

  PddlNode has(Meaning group, Meaning member, Span at) {
    return Alternative.some(members(group), each -> equal(each, member, at));
  }

  PddlNode equal(Meaning left, Meaning right, Span at) {
    if (left instanceof KnownValue a && right instanceof KnownValue b) {
      return PddlLogic.truth(a.value().equals(b.value()));
    } else if (left instanceof NumericValue || right instanceof NumericValue) {
      return compareNumbers(
          asInteger(left, at),
          (a, b) -> a.equals(b) ? TRUE : PddlKeyword.EQUAL.of(a, b),
          asInteger(right, at));
    } else if (left instanceof SetOfMembers || right instanceof SetOfMembers) {
      return Alternative.some(
          asSet(left),
          a -> Alternative.some(asSet(right), b -> and(subset(b, a, at), subset(a, b, at))));
    }
    Set<ValueShape> shapes = shapesOf(right);
    boolean mayBeObject = shapes.stream().anyMatch(ValueShape.Kin.class::isInstance);
    boolean mayBeEqual =
        shapesOf(left).stream()
            .anyMatch(
                shape -> shape instanceof ValueShape.Kin ? mayBeObject : shapes.contains(shape));
    return mayBeEqual ? same(argument(left), argument(right)) : FALSE;
  }

  /** {@code left < right} if strict, and else {@code left <= right}. */
  PddlNode below(Meaning left, Meaning right, boolean isStrict, Span at) {
    if (left instanceof NumericValue || right instanceof NumericValue) {
      return compareNumbers(
          asNumber(left, test("is-number", left, ValueRelations::isNumber), at),
          isStrict ? (a, b) -> not(atMost(b, a)) : MeaningAlgebra::atMost,
          asNumber(right, test("is-number", right, ValueRelations::isNumber), at));
    }
    return or(ordered(left, right, isStrict, false), ordered(left, right, isStrict, true));
  }

  private PddlNode ordered(Meaning left, Meaning right, boolean isStrict, boolean asStrings) {
    String name = asStrings ? "is-string" : "is-number";
    Predicate<ValueShape> fits =
        asStrings ? shape -> shape == Plain.TEXT : ValueRelations::isNumber;
    PddlNode comparable = and(test(name, left, fits), test(name, right, fits));
    if (comparable.equals(FALSE)) {
      return FALSE;
    } else if (left instanceof KnownValue a && right instanceof KnownValue b) {
      int order = ValueRelations.compare(a.value(), b.value());
      return PddlLogic.truth(isStrict ? order < 0 : order <= 0);
    }
    PddlSymbol less = relations.less(asStrings);
    return isStrict
        ? less.of(argument(left), argument(right))
        : and(comparable, not(less.of(argument(right), argument(left))));
  }

  private PddlNode subset(Meaning part, Meaning whole, Span at) {
    return Alternative.every(members(part), member -> has(whole, member, at));
  }

  private List<Alternative> asNumber(Meaning meaning, PddlNode isNumber, Span at) {
    if (isNumber.equals(FALSE)) {
      return List.of();
    } else if (meaning instanceof KnownValue known) {
      // PDDL's grammar has no negative numerals.
      String text = ValueRelations.numeral(known.value(), at).text();
      return Alternative.just(
          new NumericValue(
              text.startsWith("-")
                  ? PddlKeyword.MINUS.of(PddlNumber.of(0), new PddlNumber(text.substring(1)))
                  : new PddlNumber(text)));
    } else if (meaning instanceof NamedArgument named) {
      return Alternative.given(
          isNumber, new NumericValue(relations.magnitudeOf(at).of(named.argument())));
    }
    return Alternative.just(meaning);
  }

  /** All order is said with this, since VAL takes a strict comparison of equal numbers for true. */
  private static PddlNode atMost(PddlNode left, PddlNode right) {
    return left instanceof PddlNumber
        ? PddlKeyword.AT_LEAST.of(right, left)
        : PddlKeyword.AT_MOST.of(left, right);
  }

  private static PddlNode compareNumbers(
      List<Alternative> left,
      BiFunction<PddlNode, PddlNode, PddlNode> relation,
      List<Alternative> right) {
    return Alternative.some(
        left,
        a ->
            Alternative.some(
                right,
                b ->
                    relation.apply(
                        ((NumericValue) a).expression(), ((NumericValue) b).expression())));
  }
}
