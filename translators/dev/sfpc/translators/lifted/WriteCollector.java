package dev.sfpc.translators.lifted;

import static dev.sfpc.translators.lifted.syntax.PddlLogic.FALSE;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.and;

import dev.sfpc.source.Span;
import dev.sfpc.task.Effect;
import dev.sfpc.task.Subexpressions;
import dev.sfpc.task.Term;
import dev.sfpc.translators.lifted.Meaning.SetOfMembers;
import dev.sfpc.translators.lifted.syntax.PddlBinding;
import dev.sfpc.translators.lifted.syntax.PddlLogic;
import dev.sfpc.translators.lifted.syntax.PddlNode;
import dev.sfpc.translators.lifted.syntax.PddlNode.Argument;
import dev.sfpc.translators.lifted.vocabulary.AttributeSymbols;
import dev.sfpc.translators.lifted.vocabulary.LiftedRefusal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Flattens a procedure's effects into writes, and finds what they need in order to run. */
final class WriteCollector implements Effect.EffectVisitor<WriteCollector.WriteContext, Boolean> {
  /** Stands for the target's owner in {@code target += ...}. No name in a task is empty. */
  private static final String OWNER = "";

  /** Where an effect stands: under which conditions and loops, outermost first. */
  record WriteContext(TranslationScope scope, PddlBinding binding, List<String> loops) {}

  private final Translation translation;
  private final List<AttributeWrite> writes = new ArrayList<>();
  private final List<PddlNode> needs = new ArrayList<>();
  private int effectCount;

  /** The variables of its writes are its own, so two collectors' writes can be set side by side. */
  WriteCollector(Translation translation, List<Effect> effects, TranslationScope scope) {
    this.translation = translation;
    addAll(effects, new WriteContext(scope, PddlBinding.ALWAYS, List.of()));
  }

  List<AttributeWrite> writes() {
    return writes;
  }

  /** That every target is a variable, and every term has a value. */
  List<PddlNode> needs() {
    return needs;
  }

  @Override
  public Boolean assign(Effect.Assign assign, WriteContext place) {
    Term value = assign.value();
    if (assign.target() instanceof Term.Select target
        && value instanceof Term.Operation step
        && step.left().equals(target)) {
      Term own = new Term.Select(new Term.Bound(OWNER), target.name());
      value = new Term.Operation(own, step.operator(), step.right());
    }
    addWrites(AttributeWrite.WriteKind.ASSIGN, assign.target(), value, place, assign.at());
    return need(place, translation.terms().isDefined(assign.value(), place.scope.at(assign.at())));
  }

  @Override
  public Boolean include(Effect.Include include, WriteContext place) {
    AttributeWrite.WriteKind kind =
        include.present() ? AttributeWrite.WriteKind.ADD : AttributeWrite.WriteKind.REMOVE;
    addWrites(kind, include.target(), include.member(), place, include.at());
    TranslationScope scope = place.scope.at(include.at());
    PddlNode isSet =
        Alternative.some(
            translation.terms().of(include.target(), scope),
            held -> PddlLogic.truth(held instanceof SetOfMembers));
    return need(place, and(isSet, translation.terms().isDefined(include.member(), scope)));
  }

  @Override
  public Boolean forEach(Effect.ForEach loop, WriteContext place) {
    TranslationScope scope = place.scope.at(loop.at());
    RangeTranslator.RangeVariable each =
        translation.ranges().choose(loop.name(), loop.range(), scope);
    need(place, translation.ranges().isDefined(loop.range(), scope));
    return addAll(
        loop.body(),
        new WriteContext(
            scope.with(loop.name(), each.meaning()),
            place.binding.with(each.binding()),
            Stream.concat(place.loops.stream(), Stream.of(loop.name())).toList()));
  }

  @Override
  public Boolean when(Effect.When when, WriteContext place) {
    PddlNode condition = translation.formulas().of(when.condition(), place.scope);
    PddlBinding binding =
        place.binding.where(translation.normalForms().bound(condition, when.at()));
    return addAll(when.body(), new WriteContext(place.scope, binding, place.loops));
  }

  private boolean addAll(List<Effect> effects, WriteContext place) {
    effects.forEach(effect -> effect.accept(this, place));
    return true;
  }

  private boolean need(WriteContext place, PddlNode condition) {
    return needs.add(place.binding.forAll(condition));
  }

  private void addWrites(
      AttributeWrite.WriteKind kind, Term written, Term value, WriteContext place, Span at) {
    if (!(written instanceof Term.Select target)) {
      need(place, FALSE);
      return;
    }
    TermTranslator terms = translation.terms();
    TranslationScope scope = place.scope.at(at);
    need(place, terms.leadsToOwner(target, scope, WriteCollector::isVariable));
    List<String> repeating = new ArrayList<>(place.loops);
    if (target.owner() instanceof Term.Bound name) {
      repeating.remove(name.name());
    }
    boolean varies = !Collections.disjoint(repeating, Subexpressions.freeNames(value));
    int effect = effectCount++;
    for (Alternative owner : terms.of(target.owner(), scope)) {
      terms
          .attributesOf(owner.meaning(), target.name())
          .forEach(
              (attribute, hasIt) -> {
                if (varies && attribute.isNumeric() && kind == AttributeWrite.WriteKind.ASSIGN) {
                  throw LiftedRefusal.NUMBER_IN_LOOP.at(at);
                }
                for (Alternative each : terms.of(value, scope.with(OWNER, owner.meaning()))) {
                  PddlBinding binding =
                      place.binding.with(owner.binding()).where(hasIt).with(each.binding());
                  Meaning meaning =
                      kind == AttributeWrite.WriteKind.ASSIGN
                          ? each.meaning()
                          : translation.algebra().asMember(each.meaning(), at);
                  if (isVariable(attribute) && !binding.isImpossible()) {
                    Argument object = translation.algebra().argument(owner.meaning());
                    writes.add(
                        new AttributeWrite(
                            kind,
                            attribute,
                            object,
                            binding,
                            meaning,
                            at,
                            effect,
                            !repeating.isEmpty()));
                  }
                }
              });
    }
  }

  private static boolean isVariable(AttributeSymbols attribute) {
    return attribute.role() == AttributeSymbols.SymbolRole.VARIABLE;
  }
}
