package dev.sfpc.translators.lifted;

import static dev.sfpc.translators.lifted.syntax.PddlLogic.TRUE;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.and;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.not;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.or;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.same;

import dev.sfpc.task.Arithmetic;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Term;
import dev.sfpc.translators.lifted.Meaning.NamedArgument;
import dev.sfpc.translators.lifted.Meaning.NumericValue;
import dev.sfpc.translators.lifted.syntax.PddlBinding;
import dev.sfpc.translators.lifted.syntax.PddlKeyword;
import dev.sfpc.translators.lifted.syntax.PddlNode;
import dev.sfpc.translators.lifted.syntax.PddlNode.Application;
import dev.sfpc.translators.lifted.syntax.PddlNode.Argument;
import dev.sfpc.translators.lifted.syntax.PddlSymbol;
import dev.sfpc.translators.lifted.vocabulary.LiftedRefusal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A sum is a numeric fluent. The problem gives its first value, and each action that may change it
 * takes away what the members added before the step, and adds what they add after it.
 */
final class SumEncoding {
  private record KeyedSum(Term.Sum sum, TermTables.TableKeys keys) {}

  private final Translation translation;

  /** The sums that actions do not yet keep up to date. */
  private final Map<PddlSymbol, KeyedSum> pending = new LinkedHashMap<>();

  private final Set<PddlSymbol> seen = new HashSet<>();

  SumEncoding(Translation translation) {
    this.translation = translation;
  }

  List<Alternative> total(Term.Sum sum, TranslationScope outer) {
    TranslationScope scope = outer.at(sum.at());
    if (scope.state().differsIn(sum)) {
      throw LiftedRefusal.NESTED_SUM.at(sum.at());
    }
    String name = sum.weight() instanceof Term.Select weight ? "total-" + weight.name() : "total";
    Application fluent = translation.tables().function(name, ofWeighable(sum), scope);
    if (seen.add(fluent.symbol())) {
      pending.put(fluent.symbol(), new KeyedSum(sum, translation.tables().keysOf(sum, scope)));
    }
    RangeTranslator.RangeVariable each =
        translation.ranges().choose(sum.name(), sum.range(), scope);
    TranslationScope inner = scope.with(sum.name(), each.meaning());
    PddlNode weighable =
        Alternative.some(translation.terms().integers(sum.weight(), inner), any -> TRUE);
    PddlNode defined =
        and(
            translation.ranges().isDefined(sum.range(), scope),
            each.binding().where(translation.formulas().of(sum.filter(), inner)).forAll(weighable));
    return Alternative.given(defined, new NumericValue(fluent));
  }

  /** Gives the actions the effects on those used sums that still lack them; false if none does. */
  boolean maintain(Set<PddlSymbol> used, List<ActionTranslation> actions) {
    List<PddlSymbol> due = pending.keySet().stream().filter(used::contains).toList();
    for (PddlSymbol fluent : due) {
      KeyedSum total = Objects.requireNonNull(pending.remove(fluent));
      for (ActionTranslation action : actions) {
        if (action.step().differsIn(total.sum)) {
          action.addEffects(updates(fluent, total, action.step()));
        }
      }
    }
    return !due.isEmpty();
  }

  /** The sum over just those members that have a weight, which is what the fluent holds. */
  private static Term.Sum ofWeighable(Term.Sum sum) {
    Term nothing = new Term.Operation(sum.weight(), Arithmetic.MULTIPLY, Term.of(0));
    Formula weighable = new Formula.Compare(nothing, Comparison.EQUAL, Term.of(0), sum.at());
    List<Formula> parts =
        new ArrayList<>(
            sum.filter() instanceof Formula.And all ? all.parts() : List.of(sum.filter()));
    parts.add(weighable);
    return new Term.Sum(sum.name(), sum.range(), new Formula.And(parts), sum.weight(), sum.at());
  }

  private List<PddlNode> updates(PddlSymbol symbol, KeyedSum total, StepEffects step) {
    Term.Sum sum = total.sum;
    TranslationScope scope = translation.scopeAt(sum.at());
    PddlBinding keys = PddlBinding.ALWAYS;
    for (int i = 0; i < total.keys.names().size(); i++) {
      String name = total.keys.names().get(i);
      RangeTranslator.RangeVariable key =
          translation.ranges().any(name, total.keys.shapes().get(i));
      scope = scope.with(name, key.meaning());
      keys = keys.with(key.binding());
    }
    PddlNode fluent = symbol.of(keys.variables());
    List<Argument> touched = step.ownersAffecting(sum);
    List<PddlNode> effects = new ArrayList<>();
    for (boolean isAfter : List.of(false, true)) {
      PddlKeyword change = isAfter ? PddlKeyword.INCREASE : PddlKeyword.DECREASE;
      TranslationScope state = isAfter ? scope.in(step) : scope;
      for (Alternative member : members(sum, touched, state)) {
        TranslationScope inner = state.with(sum.name(), member.meaning());
        PddlBinding passing =
            keys.with(member.binding()).where(translation.formulas().of(sum.filter(), inner));
        for (Alternative weight : translation.terms().integers(sum.weight(), inner)) {
          PddlNode amount = ((NumericValue) weight.meaning()).expression();
          effects.addAll(
              passing
                  .with(weight.binding())
                  .effects(List.of(change.of(fluent, amount)), member.binding().variables()));
        }
      }
    }
    return effects;
  }

  /** The members of the range, each once; only those {@code touched}, unless that is null. */
  private List<Alternative> members(
      Term.Sum sum, @Nullable List<Argument> touched, TranslationScope scope) {
    if (touched == null) {
      RangeTranslator.RangeVariable each =
          translation.ranges().choose(sum.name(), sum.range(), scope);
      return List.of(new Alternative(each.binding(), each.meaning()));
    }
    List<Alternative> members = new ArrayList<>();
    for (int i = 0; i < touched.size(); i++) {
      Argument owner = touched.get(i);
      RangeTranslator.RangeVariable each =
          translation.ranges().choose(sum.name(), sum.range(), scope);
      PddlNode isMember = each.binding().exists(same(each.variable(), owner));
      PddlNode isRepeat = or(touched.stream().limit(i).map(other -> same(other, owner)).toList());
      members.addAll(
          Alternative.given(and(isMember, not(isRepeat)), new NamedArgument(owner, each.shapes())));
    }
    return members;
  }
}
