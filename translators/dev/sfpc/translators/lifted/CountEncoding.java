package dev.sfpc.translators.lifted;

import static dev.sfpc.translators.lifted.syntax.PddlLogic.FALSE;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.TRUE;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.and;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.not;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.or;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.same;

import dev.sfpc.source.Span;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import dev.sfpc.translators.lifted.Meaning.KnownValue;
import dev.sfpc.translators.lifted.syntax.PddlBinding;
import dev.sfpc.translators.lifted.syntax.PddlKeyword;
import dev.sfpc.translators.lifted.syntax.PddlLayout;
import dev.sfpc.translators.lifted.syntax.PddlNode;
import dev.sfpc.translators.lifted.syntax.PddlNode.Application;
import dev.sfpc.translators.lifted.syntax.PddlNode.Argument;
import dev.sfpc.translators.lifted.syntax.PddlNode.PddlConstant;
import dev.sfpc.translators.lifted.syntax.PddlNode.Var;
import dev.sfpc.translators.lifted.syntax.PddlSymbol;
import dev.sfpc.translators.lifted.syntax.PddlType;
import dev.sfpc.translators.lifted.vocabulary.BoundedCount;
import dev.sfpc.translators.lifted.vocabulary.ObjectUniverse;
import dev.sfpc.translators.lifted.vocabulary.PddlVocabulary;
import dev.sfpc.translators.lifted.vocabulary.ValueRelations;
import dev.sfpc.translators.lifted.vocabulary.ValueShape.Plain;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Counts without numbers. The objects of a type stand in a row, and a derived predicate says that
 * at least k of them, from one on, are counted. Its rule is recursive, so the domain is the same
 * for any number of objects.
 */
final class CountEncoding {
  private final Translation translation;
  private final PddlVocabulary vocabulary;
  private final ObjectUniverse universe;
  private final Set<PddlType> countedTypes = new LinkedHashSet<>();

  /** The greatest k that anything asks about. */
  private long highestAsked;

  CountEncoding(Translation translation, PddlVocabulary vocabulary) {
    this.translation = translation;
    this.vocabulary = vocabulary;
    universe = vocabulary.universe();
  }

  PddlNode compare(BoundedCount count, TranslationScope scope) {
    PddlNode compared =
        switch (count.relation()) {
          case AT_LEAST -> reaches(count, false, true, scope);
          case GREATER -> reaches(count, true, true, scope);
          case LESS -> reaches(count, false, false, scope);
          case AT_MOST -> reaches(count, true, false, scope);
          case EQUAL -> and(reaches(count, false, true, scope), reaches(count, true, false, scope));
          case NOT_EQUAL ->
              or(reaches(count, false, false, scope), reaches(count, true, true, scope));
        };
    return and(translation.ranges().isDefined(count.count().range(), scope), compared);
  }

  /** The count as a value: the k of which there are at least k, and not one more. */
  List<Alternative> exactly(Term.Sum count, TranslationScope scope) {
    highestAsked = Long.MAX_VALUE;
    Var more = integer("more");
    Alternative number =
        translation
            .algebra()
            .related(
                "count",
                new LinkedHashSet<>(List.of(Plain.INTEGER, Plain.COUNTED)),
                k ->
                    and(
                        translation.ranges().isDefined(count.range(), scope),
                        atLeast(count, k, scope),
                        PddlBinding.of(more, successor().of(k, more))
                            .exists(not(atLeast(count, more, scope)))));
    return List.of(number);
  }

  /** That the count reaches the bound, or passes it; the opposite unless {@code wanted}. */
  private PddlNode reaches(
      BoundedCount count, boolean passes, boolean wanted, TranslationScope scope) {
    UnaryOperator<PddlNode> sign = holds -> wanted ? holds : not(holds);
    if (count.bound() instanceof Term.Constant constant) {
      OptionalLong needed = needed(count, constant.value(), passes);
      return needed.isEmpty()
          ? FALSE
          : sign.apply(atLeast(count.count(), needed.getAsLong(), scope));
    }
    Term.Sum size = count.size();
    List<Alternative> sizes =
        size == null ? Alternative.just(new KnownValue(Value.Special.NULL)) : exactly(size, scope);
    return Alternative.some(
        sizes,
        counted -> {
          TermTables.TableKeys keys =
              translation.tables().keysOf(count.bound(), scope.with(BoundedCount.SIZE, counted));
          Var needed = integer("needed");
          List<Argument> arguments = new ArrayList<>(keys.arguments());
          arguments.add(needed);
          return PddlBinding.of(needed, bounds(count, passes, keys).of(arguments))
              .exists(sign.apply(atLeast(count.count(), needed, scope)));
        });
  }

  /** The predicate that lists how many members it takes to reach or pass the bound. */
  private PddlSymbol bounds(BoundedCount count, boolean passes, TermTables.TableKeys keys) {
    Span at = count.count().at();
    return vocabulary.once(
        List.of(count, passes, keys.shapes()),
        () -> {
          List<String> parameters = new ArrayList<>(keys.names());
          parameters.replaceAll(name -> name.equals(BoundedCount.SIZE) ? "size" : name);
          parameters.add("needed");
          PddlSymbol bound =
              vocabulary.predicate(
                  passes ? "to-pass" : "to-reach",
                  parameters,
                  "how many it takes to %s the bound at %s"
                      .formatted(passes ? "pass" : "reach", at.cite()));
          BiFunction<List<Argument>, Optional<Value>, Optional<PddlNode>> fact =
              (row, value) ->
                  value.stream()
                      .flatMapToLong(known -> needed(count, known, passes).stream())
                      .<PddlNode>mapToObj(
                          k -> bound.of(Stream.concat(row.stream(), Stream.of(ask(k))).toList()))
                      .findFirst();
          return vocabulary.define(
              bound,
              PddlVocabulary.Phase.BOUNDS,
              () -> {
                numbers();
                return translation.tables().facts(count.bound(), keys, at, fact);
              });
        });
  }

  /** The least count that reaches or passes a bound; empty if the comparison is false anyhow. */
  private static OptionalLong needed(BoundedCount count, Value bound, boolean passes) {
    if (!(bound instanceof Value.Int || bound instanceof Value.Real)) {
      return count.relation() == Comparison.NOT_EQUAL ? OptionalLong.of(0) : OptionalLong.empty();
    }
    BigDecimal rounded =
        ValueRelations.magnitude(bound)
            .divide(
                BigDecimal.valueOf(count.factor()),
                0,
                passes ? RoundingMode.FLOOR : RoundingMode.CEILING)
            .add(passes ? BigDecimal.ONE : BigDecimal.ZERO);
    return OptionalLong.of(
        rounded.max(BigDecimal.ZERO).min(BigDecimal.valueOf(Integer.MAX_VALUE)).longValue());
  }

  private PddlNode atLeast(Term.Sum count, long k, TranslationScope scope) {
    if (k == 0) {
      return TRUE;
    } else if (k == 1) {
      return counted(count, scope).exists(TRUE);
    }
    return atLeast(count, ask(k), scope);
  }

  private PddlNode atLeast(Term.Sum count, Argument k, TranslationScope scope) {
    PddlNode isZero = k instanceof Var ? same(k, ask(0)) : FALSE;
    PddlBinding member = counted(count, scope);
    Var first = member.variables().get(0);
    countedTypes.add(first.type());
    if (member.isImpossible()) {
      return isZero;
    }
    List<Var> parameters = new ArrayList<>(member.guard().freeVariables());
    parameters.remove(first);
    List<Argument> arguments = new ArrayList<>(parameters);
    parameters.add(first);
    PddlSymbol counter =
        vocabulary.once(
            "count " + PddlLayout.fingerprint(parameters, member.guard()),
            () -> counter(parameters, member.guard(), count.at()));
    Var from = new Var(first.hint(), first.type(), false);
    arguments.addAll(List.of(from, k));
    return or(isZero, PddlBinding.of(from, counter.of(arguments)).exists(TRUE));
  }

  private PddlBinding counted(Term.Sum count, TranslationScope scope) {
    RangeTranslator.RangeVariable each =
        translation.ranges().choose(count.name(), count.range(), scope);
    PddlNode passes =
        translation.formulas().of(count.filter(), scope.with(count.name(), each.meaning()));
    return each.binding().where(translation.normalForms().bound(passes, count.at()));
  }

  /** The predicate for a count of the last parameter's values of which {@code isCounted} holds. */
  private PddlSymbol counter(List<Var> keys, PddlNode isCounted, Span at) {
    Var first = keys.get(keys.size() - 1);
    Var k = integer("k");
    Var fewer = integer("fewer");
    Var next = new Var("next", first.type(), false);
    List<Var> parameters = Stream.concat(keys.stream(), Stream.of(k)).toList();
    PddlSymbol counter =
        vocabulary.predicate(
            "at-least" + subject(isCounted),
            PddlVocabulary.hints(parameters),
            "At least ?k, from ?%s on, count for %s"
                .formatted(first.hint(), TranslationScope.cite(at)));
    Function<Var, PddlNode> rest =
        number ->
            counter.of(
                Stream.concat(keys.stream().limit(keys.size() - 1L), Stream.of(next, number))
                    .toList());
    PddlBinding following = PddlBinding.of(next, row(first.type()).of(first, next));
    PddlNode oneFewer =
        following.with(PddlBinding.of(fewer, successor().of(fewer, k))).exists(rest.apply(fewer));
    PddlNode body =
        or(and(isCounted, or(same(k, ask(1)), oneFewer)), following.exists(rest.apply(k)));
    return vocabulary.derive(counter, parameters, body);
  }

  /** The name of the last predicate in the condition, after a dash: a filter comes first. */
  private static String subject(PddlNode condition) {
    List<String> names = new ArrayList<>(List.of(""));
    condition.walk(
        node -> {
          if (node instanceof Application atom) {
            names.add("-" + atom.symbol().name());
          } else if (node.is(PddlKeyword.NOT) && node.parts().get(0) instanceof Application atom) {
            names.add("-not-" + atom.symbol().name());
          }
        });
    String last = names.get(names.size() - 1);
    return names.size() > 2 && names.get(names.size() - 2).equals("-not" + last)
        ? "-not" + last
        : last;
  }

  private PddlSymbol row(PddlType type) {
    return vocabulary.once(
        type,
        () -> {
          PddlSymbol next =
              vocabulary.predicate(
                  "next-" + type.name().toLowerCase(Locale.ROOT),
                  List.of("a", "b"),
                  "the order in which they are counted");
          return vocabulary.define(
              next,
              PddlVocabulary.Phase.LAST,
              () -> translation.relations().chain(next, universe.valuesOf(type)));
        });
  }

  private PddlSymbol successor() {
    return vocabulary.once(
        "successor",
        () -> {
          PddlSymbol next = vocabulary.predicate("successor", List.of("a", "b"), "?b is ?a + 1");
          return vocabulary.define(
              next,
              PddlVocabulary.Phase.NUMBERS,
              () -> translation.relations().chain(next, numbers()));
        });
  }

  /** Makes objects of the numbers from 0 up to the greatest that matters. */
  private List<Value> numbers() {
    long most = countedTypes.stream().mapToLong(t -> universe.valuesOf(t).size()).max().orElse(0);
    List<Value> numbers =
        LongStream.rangeClosed(0, Math.min(highestAsked, most + 1))
            .<Value>mapToObj(Value.Int::new)
            .toList();
    numbers.forEach(universe::object);
    return numbers;
  }

  private PddlConstant ask(long k) {
    highestAsked = Math.max(highestAsked, k);
    return universe.object(new Value.Int(k));
  }

  private Var integer(String hint) {
    return new Var(hint, universe.typeOf(Plain.INTEGER), false);
  }
}
