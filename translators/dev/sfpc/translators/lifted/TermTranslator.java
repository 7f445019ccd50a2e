package dev.sfpc.translators.lifted;

import static dev.sfpc.translators.lifted.syntax.PddlLogic.TRUE;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.and;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.not;

import dev.sfpc.task.Entity;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import dev.sfpc.translators.lifted.Meaning.KnownValue;
import dev.sfpc.translators.lifted.Meaning.NumericValue;
import dev.sfpc.translators.lifted.Meaning.SetOfMembers;
import dev.sfpc.translators.lifted.syntax.PddlKeyword;
import dev.sfpc.translators.lifted.syntax.PddlLogic;
import dev.sfpc.translators.lifted.syntax.PddlNode;
import dev.sfpc.translators.lifted.syntax.PddlNode.PddlNumber;
import dev.sfpc.translators.lifted.vocabulary.AttributeSymbols;
import dev.sfpc.translators.lifted.vocabulary.AttributeTable;
import dev.sfpc.translators.lifted.vocabulary.BoundedCount;
import dev.sfpc.translators.lifted.vocabulary.LiftedRefusal;
import dev.sfpc.translators.lifted.vocabulary.ValueShape;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the alternatives for a term's value. */
final class TermTranslator implements Term.TermVisitor<TranslationScope, List<Alternative>> {
  private final Translation translation;

  TermTranslator(Translation translation) {
    this.translation = translation;
  }

  List<Alternative> of(Term term, TranslationScope scope) {
    translation.deadline().check();
    return term.accept(this, scope);
  }

  /** That the term has a value, said as briefly as its form allows. */
  PddlNode isDefined(Term term, TranslationScope scope) {
    if (term instanceof Term.Select select) {
      return leadsToOwner(select, scope, attribute -> true);
    } else if (BoundedCount.isCount(term)) {
      return translation.ranges().isDefined(((Term.Sum) term).range(), scope);
    }
    return Alternative.some(of(term, scope), any -> TRUE);
  }

  /** That the path leads to an object with an attribute of its last name that passes the test. */
  PddlNode leadsToOwner(
      Term.Select path, TranslationScope scope, Predicate<AttributeSymbols> test) {
    Function<Meaning, PddlNode> hasIt =
        owner ->
            has(
                path.name(),
                owner,
                shape -> {
                  AttributeSymbols attribute = translation.attributes().member(shape, path.name());
                  return attribute != null && test.test(attribute);
                });
    List<Alternative> owners = of(path.owner(), scope);
    return owners.stream().allMatch(owner -> hasIt.apply(owner.meaning()).equals(TRUE))
        ? isDefined(path.owner(), scope)
        : Alternative.some(owners, hasIt);
  }

  /** Each attribute that the name may mean in the owner, with the condition that it does. */
  Map<AttributeSymbols, PddlNode> attributesOf(Meaning owner, String name) {
    return attributesOf(owner, name, shape -> translation.attributes().member(shape, name));
  }

  @Override
  public List<Alternative> constant(Term.Constant constant, TranslationScope scope) {
    return Alternative.just(new KnownValue(constant.value()));
  }

  @Override
  public List<Alternative> bound(Term.Bound bound, TranslationScope scope) {
    return Alternative.just(scope.get(bound.name()));
  }

  @Override
  public List<Alternative> select(Term.Select select, TranslationScope scope) {
    return Alternative.then(
        of(select.owner(), scope), owner -> read(owner, attributesOf(owner, select.name()), scope));
  }

  @Override
  public List<Alternative> parent(Term.Parent parent, TranslationScope scope) {
    return Alternative.then(
        of(parent.child(), scope),
        child ->
            read(child, attributesOf(child, "parent", translation.attributes()::parent), scope));
  }

  @Override
  public List<Alternative> gather(Term.Gather gather, TranslationScope scope) {
    List<Alternative> members = new ArrayList<>();
    List<Value> known = new ArrayList<>();
    List<PddlNode> defined = new ArrayList<>();
    for (Term item : gather.items()) {
      List<Alternative> values = of(item, scope);
      values.forEach(value -> translation.algebra().asMember(value.meaning(), scope.at()));
      members.addAll(values);
      defined.add(isDefined(item, scope));
      if (values.size() == 1 && values.get(0).meaning() instanceof KnownValue value) {
        known.add(value.value());
      }
    }
    if (known.size() == gather.items().size()) {
      Value group = gather.ordered() ? new Value.ListOf(known) : new Value.SetOf(known);
      return Alternative.given(and(defined), new KnownValue(group));
    } else if (gather.ordered()) {
      throw LiftedRefusal.BUILT_VECTOR.at(scope.at());
    }
    return Alternative.given(and(defined), new SetOfMembers(members));
  }

  @Override
  public List<Alternative> operation(Term.Operation operation, TranslationScope scope) {
    return Alternative.then(
        integers(operation.left(), scope),
        left ->
            Alternative.then(
                integers(operation.right(), scope),
                right -> calculate(operation, (NumericValue) left, (NumericValue) right, scope)));
  }

  @Override
  public List<Alternative> sum(Term.Sum sum, TranslationScope scope) {
    return BoundedCount.isCount(sum)
        ? translation.counts().exactly(sum, scope)
        : translation.sums().total(sum, scope);
  }

  /** The term's values that are integers, each as a {@link NumericValue}. */
  List<Alternative> integers(Term term, TranslationScope scope) {
    return Alternative.then(
        of(term, scope), value -> translation.algebra().asInteger(value, scope.at()));
  }

  private List<Alternative> calculate(
      Term.Operation operation, NumericValue left, NumericValue right, TranslationScope scope) {
    Function<PddlKeyword, List<Alternative>> by =
        keyword ->
            Alternative.just(new NumericValue(keyword.of(left.expression(), right.expression())));
    return switch (operation.operator()) {
      case ADD -> by.apply(PddlKeyword.PLUS);
      case SUBTRACT -> by.apply(PddlKeyword.MINUS);
      case MULTIPLY -> by.apply(PddlKeyword.TIMES);
      case DIVIDE -> {
        if (translation.changing().affect(operation)) {
          throw LiftedRefusal.DIVISION.at(scope.at());
        }
        PddlNode isZero =
            operation.right() instanceof Term.Constant divisor
                ? PddlLogic.truth(divisor.equals(Term.of(0)))
                : PddlKeyword.EQUAL.of(right.expression(), PddlNumber.of(0));
        PddlNode quotient = translation.tables().function("quotient", operation, scope);
        yield Alternative.given(not(isZero), new NumericValue(quotient));
      }
    };
  }

  private Map<AttributeSymbols, PddlNode> attributesOf(
      Meaning owner, String name, Function<ValueShape, @Nullable AttributeSymbols> lookUp) {
    Map<AttributeSymbols, PddlNode> found = new LinkedHashMap<>();
    for (ValueShape shape : translation.algebra().shapesOf(owner)) {
      AttributeSymbols attribute = lookUp.apply(shape);
      if (attribute != null && !found.containsKey(attribute)) {
        found.put(attribute, has(name, owner, other -> attribute.equals(lookUp.apply(other))));
      }
    }
    return found;
  }

  private PddlNode has(String name, Meaning owner, Predicate<ValueShape> hasIt) {
    return translation.algebra().test("has-" + name, owner, hasIt);
  }

  private List<Alternative> read(
      Meaning owner, Map<AttributeSymbols, PddlNode> attributes, TranslationScope scope) {
    List<Alternative> values = new ArrayList<>();
    attributes.forEach(
        (attribute, hasIt) -> {
          if (attribute.role() != AttributeSymbols.SymbolRole.VARIABLE
              && owner instanceof KnownValue known
              && known.value() instanceof Value.Ref ref) {
            Entity entity = Objects.requireNonNull(translation.task().objects().get(ref.path()));
            Value fixed = Objects.requireNonNull(AttributeTable.initialValue(attribute, entity));
            values.addAll(Alternative.just(new KnownValue(fixed)));
          } else {
            values.addAll(
                scope.state().read(attribute, translation.algebra().argument(owner), hasIt));
          }
        });
    return values;
  }
}
