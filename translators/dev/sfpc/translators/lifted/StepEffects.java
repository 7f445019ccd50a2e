package dev.sfpc.translators.lifted;

import static dev.sfpc.translators.lifted.syntax.PddlLogic.TRUE;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.and;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.not;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.or;

import dev.sfpc.task.Effect;
import dev.sfpc.task.Expression;
import dev.sfpc.task.Subexpressions;
import dev.sfpc.task.Term;
import dev.sfpc.translators.lifted.Meaning.SetOfMembers;
import dev.sfpc.translators.lifted.syntax.PddlBinding;
import dev.sfpc.translators.lifted.syntax.PddlNode;
import dev.sfpc.translators.lifted.syntax.PddlNode.Argument;
import dev.sfpc.translators.lifted.vocabulary.AttributeSymbols;
import dev.sfpc.translators.lifted.vocabulary.ChangingNames;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The effects of an action, what they need, and the state after them as seen from before. */
final class StepEffects implements StateView {
  private final Translation translation;
  private final List<Effect> source;
  private final TranslationScope scope;
  private final ChangingNames changed;
  private final WriteCollector collected;

  /** The same writes with other variables. */
  private final List<AttributeWrite> twins;

  StepEffects(Translation translation, List<Effect> source, TranslationScope scope) {
    this.translation = translation;
    this.source = source;
    this.scope = scope;
    changed = new ChangingNames(source);
    collected = new WriteCollector(translation, source, scope);
    twins = freshWrites();
  }

  /** That every effect can happen, and that no two disagree. */
  PddlNode canRun() {
    List<PddlNode> needs = new ArrayList<>(collected.needs());
    List<AttributeWrite> writes = collected.writes();
    for (int i = 0; i < writes.size(); i++) {
      AttributeWrite one = writes.get(i);
      for (AttributeWrite other : twins.subList(i, twins.size())) {
        PddlBinding both = one.mayMeet(other) ? one.binding().with(other.on(one.owner())) : null;
        if (both != null && !both.isImpossible()) {
          needs.add(both.forAll(agree(one, other)));
        }
      }
    }
    return and(needs);
  }

  /** The effects, for a step before which the conditions {@code known} hold. */
  List<PddlNode> effects(List<PddlNode> known) {
    List<PddlNode> effects = new ArrayList<>();
    List<AttributeWrite> writes = collected.writes();
    for (int i = 0; i < writes.size(); i++) {
      AttributeWrite write = writes.get(i);
      AttributeSymbols attribute = write.attribute();
      if (write.kind() == AttributeWrite.WriteKind.ASSIGN) {
        // Two effects may agree on a number, but PDDL lets only one of them change it.
        PddlBinding binding =
            write.binding().where(attribute.isNumeric() ? isFirst(write, i) : TRUE);
        Alternative value = new Alternative(binding, write.value());
        effects.addAll(
            translation.present().assign(attribute, write.owner(), value, known, write.at()));
      } else {
        PddlNode atom =
            attribute.members().of(write.owner(), translation.algebra().argument(write.value()));
        effects.addAll(
            write
                .binding()
                .effects(List.of(write.kind() == AttributeWrite.WriteKind.ADD ? atom : not(atom))));
      }
    }
    return effects;
  }

  @Override
  public List<Alternative> read(AttributeSymbols attribute, Argument owner, PddlNode hasIt) {
    if (!changed.contains(attribute.name())) {
      return translation.present().read(attribute, owner, hasIt);
    }
    List<AttributeWrite> writes = freshWrites();
    List<Alternative> values = new ArrayList<>();
    List<PddlNode> assigned = new ArrayList<>();
    for (int i = 0; i < writes.size(); i++) {
      AttributeWrite write = writes.get(i);
      if (write.attribute().equals(attribute) && write.kind() == AttributeWrite.WriteKind.ASSIGN) {
        values.add(new Alternative(write.on(owner).where(isFirst(write, i)), write.value()));
        assigned.add(twins.get(i).on(owner).exists(TRUE));
      }
    }
    values.addAll(
        Alternative.then(
            edited(attribute, owner, hasIt), old -> Alternative.given(not(or(assigned)), old)));
    return Alternative.then(values, Alternative::just);
  }

  @Override
  public boolean differsIn(Expression expression) {
    return changed.affect(expression);
  }

  /**
   * The only members whose share of the sum the step can change. It is null if they are not simply
   * parameters and constants.
   */
  @Nullable List<Argument> ownersAffecting(Term.Sum sum) {
    Subexpressions parts = Subexpressions.of(sum);
    List<Term.Select> reads = changed.readsIn(sum);
    List<Expression> rebinding = new ArrayList<>();
    for (Expression inner : parts.inner()) {
      Subexpressions.walk(
          inner,
          part -> {
            if (sum.name().equals(Subexpressions.of(part).binder())) {
              rebinding.add(part);
            }
          });
    }
    if (!rebinding.isEmpty()
        || parts.outer().stream().anyMatch(changed::affect)
        || !reads.stream().allMatch(read -> read.owner().equals(new Term.Bound(sum.name())))) {
      return null;
    }
    Set<Argument> owners = new LinkedHashSet<>();
    for (AttributeWrite write : twins) {
      if (reads.stream().anyMatch(read -> read.name().equals(write.attribute().name()))) {
        if (write.binding().variables().contains(write.owner())) {
          return null;
        }
        owners.add(write.owner());
      }
    }
    return List.copyOf(owners);
  }

  private PddlNode agree(AttributeWrite one, AttributeWrite other) {
    MeaningAlgebra algebra = translation.algebra();
    boolean assigns = one.kind() == AttributeWrite.WriteKind.ASSIGN;
    if (one.kind() == other.kind()) {
      return assigns ? algebra.equal(one.value(), other.value(), one.at()) : TRUE;
    } else if (!assigns && other.kind() != AttributeWrite.WriteKind.ASSIGN) {
      return not(algebra.equal(one.value(), other.value(), one.at()));
    }
    Meaning assigned = assigns ? one.value() : other.value();
    return Alternative.some(
        edited(one.attribute(), one.owner(), TRUE), set -> algebra.equal(set, assigned, one.at()));
  }

  /** That no write before the one at this index assigns the same variable. */
  private PddlNode isFirst(AttributeWrite write, int index) {
    return not(
        or(
            twins.subList(0, index).stream()
                .filter(
                    other ->
                        other.kind() == AttributeWrite.WriteKind.ASSIGN && other.mayMeet(write))
                .map(other -> other.on(write.owner()).exists(TRUE))
                .toList()));
  }

  /** The present value, but with the step's additions and removals if it is a set. */
  private List<Alternative> edited(AttributeSymbols attribute, Argument owner, PddlNode hasIt) {
    List<Alternative> added = new ArrayList<>();
    List<Alternative> removed = new ArrayList<>();
    for (AttributeWrite write : freshWrites()) {
      if (write.attribute().equals(attribute) && write.kind() != AttributeWrite.WriteKind.ASSIGN) {
        (write.kind() == AttributeWrite.WriteKind.ADD ? added : removed)
            .add(new Alternative(write.on(owner), write.value()));
      }
    }
    return Alternative.then(
        translation.present().read(attribute, owner, hasIt),
        old -> {
          if (!(old instanceof SetOfMembers set)) {
            return Alternative.just(old);
          }
          Meaning gone = new SetOfMembers(removed);
          List<Alternative> members = new ArrayList<>(added);
          members.addAll(
              Alternative.then(
                  set.members(),
                  m -> Alternative.given(not(translation.algebra().has(gone, m, scope.at())), m)));
          return Alternative.just(new SetOfMembers(members));
        });
  }

  private List<AttributeWrite> freshWrites() {
    return new WriteCollector(translation, source, scope).writes();
  }
}
