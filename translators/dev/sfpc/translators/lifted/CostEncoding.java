package dev.sfpc.translators.lifted;

import static dev.sfpc.translators.lifted.syntax.PddlLogic.TRUE;

import dev.sfpc.source.BadInput;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Range;
import dev.sfpc.task.Subexpressions;
import dev.sfpc.task.TaskMessage;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import dev.sfpc.translators.lifted.syntax.PddlKeyword;
import dev.sfpc.translators.lifted.syntax.PddlNode;
import dev.sfpc.translators.lifted.syntax.PddlNode.PddlConstant;
import dev.sfpc.translators.lifted.syntax.PddlNode.PddlNumber;
import dev.sfpc.translators.lifted.syntax.PddlSymbol;
import dev.sfpc.translators.lifted.vocabulary.PddlVocabulary;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * What an action costs. Fast Downward reads a number or a function that the problem lists, so a
 * cost that depends on the arguments is worked out for each choice of them.
 *
 * @param hasCost false for the calls whose cost has no value, which cannot run
 */
record CostEncoding(PddlNode amount, PddlNode hasCost) {
  /** The cost of an action, whose bound names can take the {@code values}. */
  static CostEncoding of(
      Translation translation,
      String action,
      Procedure procedure,
      Map<String, List<Value>> values,
      TranslationScope scope) {
    if (procedure.cost() instanceof Term.Constant fixed
        && fixed.value() instanceof Value.Int cost
        && isInRange(cost)) {
      return new CostEncoding(PddlNumber.of(cost.value()), TRUE);
    }
    PddlVocabulary vocabulary = translation.vocabulary();
    TermTables.TableKeys keys = translation.tables().keysOf(procedure.cost(), scope);
    List<List<Value>> rows =
        InitialEvaluator.rows(
            keys.names().stream().map(name -> Objects.requireNonNull(values.get(name))).toList(),
            procedure.at());
    Function<List<Value>, Optional<Value>> cost =
        translation.initial().compile(procedure.cost(), keys.names());
    Function<List<Value>, Optional<Value>> mayRun =
        translation
            .initial()
            .compile(fixedCondition(translation, procedure, keys.names()), keys.names());
    PddlSymbol function = vocabulary.function(action + "-cost", keys.names(), "");
    PddlSymbol priced = vocabulary.predicate(action + "-has-cost", keys.names(), "");
    List<PddlNode> amounts = new ArrayList<>();
    List<PddlNode> pricedRows = new ArrayList<>();
    for (List<Value> row : rows) {
      List<PddlConstant> arguments = row.stream().map(vocabulary.universe()::object).toList();
      long amount = 0;
      if (cost.apply(row).orElse(null) instanceof Value.Int known) {
        if (isInRange(known)) {
          amount = known.value();
          pricedRows.add(priced.of(arguments));
        } else if (!mayRun.apply(row).equals(Optional.of(new Value.Int(0)))) {
          String call =
              row.stream().map(Value::show).collect(Collectors.joining(", ", " for ", ""));
          throw new BadInput(
              TaskMessage.BAD_COST.error(
                  procedure.at(), procedure.name() + (row.isEmpty() ? "" : call), known.show()));
        }
      }
      amounts.add(PddlKeyword.EQUAL.of(function.of(arguments), PddlNumber.of(amount)));
    }
    vocabulary.define(function, PddlVocabulary.Phase.LAST, () -> amounts);
    vocabulary.define(priced, PddlVocabulary.Phase.LAST, () -> pricedRows);
    return new CostEncoding(
        function.of(keys.arguments()),
        pricedRows.size() == rows.size() ? TRUE : priced.of(keys.arguments()));
  }

  private static boolean isInRange(Value.Int cost) {
    return cost.value() >= 0 && cost.value() <= Integer.MAX_VALUE;
  }

  /** A term that is 0 if the part of the condition that the names settle for ever is false. */
  private static Term fixedCondition(
      Translation translation, Procedure procedure, List<String> names) {
    List<Formula> parts =
        (procedure.condition() instanceof Formula.And all
                ? all.parts()
                : List.of(procedure.condition()))
            .stream()
                .filter(part -> !translation.changing().affect(part))
                .filter(part -> names.containsAll(Subexpressions.freeNames(part)))
                .toList();
    Range once = new Range.MembersOf(new Term.Constant(new Value.SetOf(List.of(Value.Bool.TRUE))));
    return new Term.Sum("", once, new Formula.And(parts), Term.ONE, procedure.at());
  }
}
