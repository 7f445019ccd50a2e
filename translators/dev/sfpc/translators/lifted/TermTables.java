package dev.sfpc.translators.lifted;

import dev.sfpc.source.Span;
import dev.sfpc.task.Subexpressions;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import dev.sfpc.translators.lifted.syntax.PddlKeyword;
import dev.sfpc.translators.lifted.syntax.PddlNode;
import dev.sfpc.translators.lifted.syntax.PddlNode.Application;
import dev.sfpc.translators.lifted.syntax.PddlNode.Argument;
import dev.sfpc.translators.lifted.syntax.PddlNode.PddlNumber;
import dev.sfpc.translators.lifted.syntax.PddlSymbol;
import dev.sfpc.translators.lifted.vocabulary.ObjectUniverse;
import dev.sfpc.translators.lifted.vocabulary.PddlVocabulary;
import dev.sfpc.translators.lifted.vocabulary.ValueRelations;
import dev.sfpc.translators.lifted.vocabulary.ValueShape;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Lists in the problem what a term is worth at the start, for every value of the names in it. That
 * serves for what PDDL cannot compute: a sum, a rounded quotient, or the bound of a count.
 */
final class TermTables {
  /** The names that a term uses, the shapes that each has in a scope, and its argument there. */
  record TableKeys(List<String> names, List<Set<ValueShape>> shapes, List<Argument> arguments) {}

  private final Translation translation;
  private final PddlVocabulary vocabulary;
  private final ObjectUniverse universe;

  TermTables(Translation translation, PddlVocabulary vocabulary) {
    this.translation = translation;
    this.vocabulary = vocabulary;
    universe = vocabulary.universe();
  }

  TableKeys keysOf(Term term, TranslationScope scope) {
    List<String> names = List.copyOf(Subexpressions.freeNames(term));
    List<Meaning> meanings = names.stream().map(scope::get).toList();
    return new TableKeys(
        names,
        meanings.stream().map(translation.algebra()::shapesOf).toList(),
        meanings.stream().map(translation.algebra()::argument).toList());
  }

  /** The fluent that starts as the term's value, or as 0 where that is no integer. */
  Application function(String name, Term term, TranslationScope scope) {
    TableKeys keys = keysOf(term, scope);
    Span at = scope.at();
    return vocabulary
        .once(
            List.of(term, keys.shapes),
            () -> {
              PddlSymbol function =
                  vocabulary.function(name, keys.names, TranslationScope.cite(at));
              BiFunction<List<Argument>, Optional<Value>, Optional<PddlNode>> fact =
                  (row, value) ->
                      Optional.of(
                          PddlKeyword.EQUAL.of(
                              function.of(row),
                              value.orElse(null) instanceof Value.Int number
                                  ? ValueRelations.numeral(number, at)
                                  : PddlNumber.of(0)));
              return vocabulary.define(
                  function, PddlVocabulary.Phase.LAST, () -> facts(term, keys, at, fact));
            })
        .of(keys.arguments);
  }

  /** The facts that {@code fact} makes of each choice of keys and the term's value for it. */
  List<PddlNode> facts(
      Term term,
      TableKeys keys,
      Span at,
      BiFunction<List<Argument>, Optional<Value>, Optional<PddlNode>> fact) {
    Function<List<Value>, Optional<Value>> evaluate =
        translation.initial().compile(term, keys.names);
    List<List<Value>> columns =
        keys.shapes.stream().map(shapes -> universe.valuesOf(shapes::contains)).toList();
    List<PddlNode> facts = new ArrayList<>();
    for (List<Value> row : InitialEvaluator.rows(columns, at)) {
      fact.apply(row.stream().<Argument>map(universe::object).toList(), evaluate.apply(row))
          .ifPresent(facts::add);
    }
    return facts;
  }
}
