package dev.sfpc.translators.lifted;

import static dev.sfpc.translators.lifted.syntax.PddlLogic.TRUE;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.and;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.implies;

import dev.sfpc.source.Span;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Requirement;
import dev.sfpc.translators.lifted.syntax.PddlBinding;
import dev.sfpc.translators.lifted.syntax.PddlNode;
import dev.sfpc.translators.lifted.syntax.PddlNode.Application;
import dev.sfpc.translators.lifted.syntax.PddlNode.Var;
import dev.sfpc.translators.lifted.syntax.PddlSymbol;
import dev.sfpc.translators.lifted.vocabulary.PddlVocabulary;
import java.util.ArrayList;
import java.util.List;

/**
 * The global constraints. Every action needs them to hold in the state that it starts from, and the
 * goal needs them in the last, so a step that breaks one leads nowhere.
 */
final class ConstraintEncoding {
  private final Translation translation;
  private final PddlVocabulary vocabulary;
  private final List<PddlNode> onTheWay = new ArrayList<>();
  private final List<PddlNode> atTheEnd = new ArrayList<>();
  private final List<PddlNode> effects = new ArrayList<>();
  private int count;

  ConstraintEncoding(Translation translation) {
    this.translation = translation;
    vocabulary = translation.vocabulary();
    for (Requirement global : translation.task().globals()) {
      split(global.formula(), translation.scopeAt(global.at()), PddlBinding.ALWAYS);
    }
  }

  /** What each action needs. */
  PddlNode precondition() {
    PddlNode all = and(onTheWay);
    return all instanceof Application || all.equals(TRUE)
        ? all
        : vocabulary.abbreviate("constraints-hold", "Every action needs this.", all);
  }

  PddlNode goal() {
    return translation.task().repair() ? and(atTheEnd) : precondition();
  }

  /** Under repair, each action notes which parts have held, and may not be broken again. */
  List<PddlNode> effects() {
    return effects;
  }

  private void split(Formula formula, TranslationScope scope, PddlBinding instances) {
    boolean repair = translation.task().repair();
    if (repair && formula instanceof Formula.And all) {
      all.parts().forEach(part -> split(part, scope, instances));
    } else if (repair && formula instanceof Formula.ForAll all) {
      add(translation.ranges().isDefined(all.range(), scope), instances, scope.at());
      RangeTranslator.RangeVariable each =
          translation.ranges().choose(all.name(), all.range(), scope);
      split(all.body(), scope.with(all.name(), each.meaning()), instances.with(each.binding()));
    } else {
      add(translation.formulas().of(formula, scope), instances, scope.at());
    }
  }

  private void add(PddlNode condition, PddlBinding instances, Span at) {
    PddlNode body = translation.normalForms().bound(implies(instances.guard(), condition), at);
    if (body.equals(TRUE)) {
      return;
    }
    List<Var> keys = instances.variables();
    List<String> hints = PddlVocabulary.hints(keys);
    PddlSymbol constraint =
        vocabulary.predicate("constraint-" + ++count, hints, TranslationScope.cite(at));
    PddlNode holds = vocabulary.derive(constraint, keys, body).of(keys);
    if (!translation.task().repair()) {
      onTheWay.add(holds);
      return;
    }
    PddlNode held =
        vocabulary.predicate("held-" + count, hints, constraint.name() + " held earlier").of(keys);
    PddlBinding all = new PddlBinding(keys, TRUE);
    onTheWay.add(all.forAll(implies(held, holds)));
    atTheEnd.add(all.forAll(holds));
    effects.addAll(all.where(holds).effects(List.of(held)));
  }
}
