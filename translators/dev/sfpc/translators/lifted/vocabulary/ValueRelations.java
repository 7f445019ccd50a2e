package dev.sfpc.translators.lifted.vocabulary;

import static dev.sfpc.translators.lifted.syntax.PddlLogic.or;

import dev.sfpc.source.Span;
import dev.sfpc.task.Value;
import dev.sfpc.task.Versions;
import dev.sfpc.translators.lifted.syntax.PddlBinding;
import dev.sfpc.translators.lifted.syntax.PddlKeyword;
import dev.sfpc.translators.lifted.syntax.PddlNode;
import dev.sfpc.translators.lifted.syntax.PddlNode.PddlNumber;
import dev.sfpc.translators.lifted.syntax.PddlNode.Var;
import dev.sfpc.translators.lifted.syntax.PddlSymbol;
import dev.sfpc.translators.lifted.syntax.PddlType;
import dev.sfpc.translators.lifted.vocabulary.ValueShape.Plain;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.IntStream;

/** The relations between values that hold in every state: order, membership and magnitude. */
public final class ValueRelations {
  /** Up to this many values, the problem lists every ordered pair. */
  private static final int LISTED_ORDER = 16;

  /** Planners hold numbers as doubles, which are exact up to here. */
  private static final long EXACT = 1L << 53;

  private final PddlVocabulary vocabulary;
  private final ObjectUniverse universe;

  public ValueRelations(PddlVocabulary vocabulary) {
    this.vocabulary = vocabulary;
    universe = vocabulary.universe();
  }

  public static boolean isNumber(ValueShape shape) {
    return shape == Plain.INTEGER || shape == Plain.REAL;
  }

  /** The order of two numbers or of two strings. */
  public static int compare(Value one, Value other) {
    return one instanceof Value.Text a && other instanceof Value.Text b
        ? Versions.compare(a.value(), b.value())
        : magnitude(one).compareTo(magnitude(other));
  }

  /** The size of a number; an infinity counts as the greatest finite number. */
  public static BigDecimal magnitude(Value number) {
    return number instanceof Value.Real real
        ? BigDecimal.valueOf(Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, real.value())))
        : BigDecimal.valueOf(((Value.Int) number).value());
  }

  /** A number as PDDL writes it, for arithmetic at the place {@code at}. */
  public static PddlNumber numeral(Value number, Span at) {
    BigDecimal magnitude = magnitude(number);
    if (magnitude.abs().compareTo(BigDecimal.valueOf(EXACT)) > 0) {
      throw LiftedRefusal.HUGE_NUMBER.at(at, number.show());
    }
    // VAL reads a number without a point into 32 bits.
    boolean needsPoint =
        magnitude.scale() <= 0 && magnitude.toBigInteger().abs().bitLength() >= Integer.SIZE;
    return new PddlNumber(magnitude.toPlainString() + (needsPoint ? ".0" : ""));
  }

  /** The function that gives the object of a number its size. */
  public PddlSymbol magnitudeOf(Span at) {
    return vocabulary.once(
        "magnitude",
        () -> {
          PddlSymbol value = vocabulary.function("value", List.of("n"), "the number itself");
          return vocabulary.define(
              value,
              PddlVocabulary.Phase.LAST,
              () ->
                  universe.valuesOf(ValueRelations::isNumber).stream()
                      .<PddlNode>map(
                          n -> PddlKeyword.EQUAL.of(value.of(universe.object(n)), numeral(n, at)))
                      .toList());
        });
  }

  /** The members of each set or vector that is itself an object. */
  public PddlSymbol member() {
    return vocabulary.once(
        "member",
        () -> {
          PddlSymbol member = vocabulary.predicate("member", List.of("group", "member"), "");
          return vocabulary.define(member, PddlVocabulary.Phase.LAST, () -> memberFacts(member));
        });
  }

  /** The strict order of strings, as versions, or else of numbers. */
  public PddlSymbol less(boolean ofStrings) {
    String name = ofStrings ? "older" : "less";
    return vocabulary.once(
        name,
        () -> {
          String comment = ofStrings ? "strings in the order of versions" : "numbers in order";
          PddlSymbol less = vocabulary.predicate(name, List.of("a", "b"), comment);
          return vocabulary.define(
              less, PddlVocabulary.Phase.LAST, () -> orderFacts(less, ofStrings));
        });
  }

  /** The facts that link each value to the one after it. */
  public List<PddlNode> chain(PddlSymbol next, List<Value> values) {
    return IntStream.range(1, values.size())
        .<PddlNode>mapToObj(
            i -> next.of(universe.object(values.get(i - 1)), universe.object(values.get(i))))
        .toList();
  }

  private List<PddlNode> memberFacts(PddlSymbol member) {
    List<PddlNode> facts = new ArrayList<>();
    for (Value group : universe.valuesOf(shape -> shape == Plain.SET || shape == Plain.VECTOR)) {
      for (Value item : new LinkedHashSet<>(((Value.Group) group).members())) {
        facts.add(member.of(universe.object(group), universe.object(item)));
      }
    }
    return facts;
  }

  private List<PddlNode> orderFacts(PddlSymbol less, boolean ofStrings) {
    List<Value> values =
        universe.valuesOf(shape -> ofStrings ? shape == Plain.TEXT : isNumber(shape)).stream()
            .sorted(ValueRelations::compare)
            .toList();
    if (values.size() > LISTED_ORDER) {
      return chain(deriveOrder(less, universe.typeOf(universe.shapesOf(values))), values);
    }
    List<PddlNode> facts = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      for (Value greater : values.subList(i + 1, values.size())) {
        facts.add(less.of(universe.object(values.get(i)), universe.object(greater)));
      }
    }
    return facts;
  }

  /** Makes the order the transitive closure of a new predicate, and returns that. */
  private PddlSymbol deriveOrder(PddlSymbol less, PddlType type) {
    PddlSymbol next = vocabulary.predicate("just-" + less.name(), less.parameters(), "");
    Var a = new Var("a", type, false);
    Var b = new Var("b", type, false);
    Var between = new Var("between", type, false);
    PddlNode further = PddlBinding.of(between, next.of(a, between)).exists(less.of(between, b));
    vocabulary.derive(less, List.of(a, b), or(next.of(a, b), further));
    return next;
  }
}
