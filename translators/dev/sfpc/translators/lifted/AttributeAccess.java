package dev.sfpc.translators.lifted;

import static dev.sfpc.translators.lifted.syntax.PddlLogic.TRUE;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.and;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.not;

import dev.sfpc.source.Span;
import dev.sfpc.task.Expression;
import dev.sfpc.task.Value;
import dev.sfpc.translators.lifted.Meaning.KnownValue;
import dev.sfpc.translators.lifted.Meaning.NamedArgument;
import dev.sfpc.translators.lifted.Meaning.NumericValue;
import dev.sfpc.translators.lifted.Meaning.SetOfMembers;
import dev.sfpc.translators.lifted.syntax.PddlBinding;
import dev.sfpc.translators.lifted.syntax.PddlKeyword;
import dev.sfpc.translators.lifted.syntax.PddlNode;
import dev.sfpc.translators.lifted.syntax.PddlNode.Application;
import dev.sfpc.translators.lifted.syntax.PddlNode.Argument;
import dev.sfpc.translators.lifted.syntax.PddlSymbol;
import dev.sfpc.translators.lifted.vocabulary.AttributeSymbols;
import dev.sfpc.translators.lifted.vocabulary.ValueShape;
import dev.sfpc.translators.lifted.vocabulary.ValueShape.Plain;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Reads attributes in the present state, and writes the effects that change them. */
final class AttributeAccess implements StateView {
  private final MeaningAlgebra algebra;

  AttributeAccess(MeaningAlgebra algebra) {
    this.algebra = algebra;
  }

  @Override
  public List<Alternative> read(AttributeSymbols attribute, Argument owner, PddlNode hasIt) {
    List<Alternative> alternatives = new ArrayList<>();
    List<PddlNode> noOther = new ArrayList<>(List.of(hasIt));
    for (Plain shape : attribute.markedShapes()) {
      PddlNode marker = attribute.marker(shape).of(owner);
      alternatives.addAll(Alternative.given(marker, meaningOf(attribute, shape, owner)));
      noOther.add(not(marker));
    }
    if (!attribute.relatedShapes().isEmpty()) {
      alternatives.add(related(attribute, owner));
      noOther.add(not(related(attribute, owner).binding().exists(TRUE)));
    }
    Plain shape = attribute.defaultShape();
    if (shape != null) {
      alternatives.addAll(Alternative.given(and(noOther), meaningOf(attribute, shape, owner)));
    }
    return alternatives;
  }

  @Override
  public boolean differsIn(Expression expression) {
    return false;
  }

  /**
   * The effects that give the owner's attribute a value, for each choice of the binding.
   *
   * @param known conditions that hold before the step, and may tell the old value
   */
  List<PddlNode> assign(
      AttributeSymbols attribute,
      Argument owner,
      Alternative value,
      List<PddlNode> known,
      Span at) {
    List<PddlNode> effects = new ArrayList<>();
    for (Alternative form :
        Alternative.then(List.of(value), meaning -> byShape(attribute, meaning, at))) {
      PddlBinding binding = form.binding();
      List<PddlNode> changes = new ArrayList<>();
      List<PddlNode> others = new ArrayList<>();
      Set<ValueShape> shapes = algebra.shapesOf(form.meaning());
      if (form.meaning() instanceof NumericValue number) {
        changes.add(update(attribute.fluent().of(owner), number.expression()));
      } else if (form.meaning() instanceof SetOfMembers set) {
        for (Alternative member : set.members()) {
          PddlNode atom = attribute.members().of(owner, algebra.argument(member.meaning()));
          others.addAll(binding.with(member.binding()).effects(List.of(atom)));
        }
      } else if (shapes.stream().filter(ValueShape::isProper).anyMatch(attribute::isRelated)) {
        changes.add(attribute.relation().of(owner, algebra.argument(form.meaning())));
      }
      for (Plain shape : attribute.markedShapes()) {
        PddlNode marker = attribute.marker(shape).of(owner);
        changes.add(shapes.contains(shape) ? marker : not(marker));
      }
      effects.addAll(forget(attribute, owner, binding, known));
      effects.addAll(binding.effects(changes));
      effects.addAll(others);
    }
    return effects;
  }

  /** Deletes the old value or members. In PDDL, whatever a step both deletes and adds stays. */
  private List<PddlNode> forget(
      AttributeSymbols attribute, Argument owner, PddlBinding binding, List<PddlNode> known) {
    List<PddlNode> effects = new ArrayList<>();
    if (!attribute.relatedShapes().isEmpty()) {
      effects.addAll(
          known.stream()
              .filter(
                  condition ->
                      condition instanceof Application atom
                          && atom.symbol().equals(attribute.relation())
                          && atom.parts().get(0).equals(owner))
              .findFirst()
              .map(old -> binding.effects(List.of(not(old))))
              .orElseGet(
                  () -> clear(attribute.relation(), owner, attribute.relatedShapes(), binding)));
    }
    Set<ValueShape> members = ValueShape.membersOf(attribute.shapes());
    if (attribute.shapes().contains(Plain.SET) && !members.isEmpty()) {
      effects.addAll(clear(attribute.members(), owner, members, binding));
    }
    return effects;
  }

  private List<PddlNode> clear(
      PddlSymbol relation, Argument owner, Set<ValueShape> shapes, PddlBinding binding) {
    Alternative old = algebra.related("old", shapes, any -> TRUE);
    return binding
        .with(old.binding())
        .effects(List.of(not(relation.of(owner, algebra.argument(old.meaning())))));
  }

  /** Splits a value into cases, each of which the attribute holds in one way. */
  private List<Alternative> byShape(AttributeSymbols attribute, Meaning value, Span at) {
    List<Alternative> forms = new ArrayList<>(algebra.asSet(value));
    if (attribute.isNumeric()) {
      forms.addAll(algebra.asInteger(value, at));
    }
    Set<ValueShape> related = new LinkedHashSet<>();
    for (ValueShape shape : algebra.shapesOf(value)) {
      Value sole = shape.soleValue();
      if (sole != null) {
        forms.addAll(
            Alternative.given(
                algebra.equal(value, new KnownValue(sole), at), new KnownValue(sole)));
      } else if (shape.isProper() && attribute.isRelated(shape)) {
        related.add(shape);
      }
    }
    if (!related.isEmpty()) {
      forms.addAll(
          Alternative.given(
              algebra.test("fits-" + attribute.name(), value, related::contains),
              new NamedArgument(algebra.argument(value), related)));
    }
    return forms;
  }

  private static PddlNode update(PddlNode fluent, PddlNode value) {
    boolean isStep = value.is(PddlKeyword.PLUS) || value.is(PddlKeyword.MINUS);
    if (isStep && value.parts().get(0).equals(fluent)) {
      PddlKeyword step = value.is(PddlKeyword.PLUS) ? PddlKeyword.INCREASE : PddlKeyword.DECREASE;
      return step.of(fluent, value.parts().get(1));
    }
    return PddlKeyword.ASSIGN.of(fluent, value);
  }

  private Alternative related(AttributeSymbols attribute, Argument owner) {
    return algebra.related(
        attribute.name(),
        attribute.relatedShapes(),
        value -> attribute.relation().of(owner, value));
  }

  private Meaning meaningOf(AttributeSymbols attribute, Plain shape, Argument owner) {
    Value sole = shape.soleValue();
    if (sole != null) {
      return new KnownValue(sole);
    } else if (shape == Plain.INTEGER) {
      return new NumericValue(attribute.fluent().of(owner));
    }
    Set<ValueShape> shapes = ValueShape.membersOf(attribute.shapes());
    return new SetOfMembers(
        shapes.isEmpty()
            ? List.of()
            : List.of(algebra.related("member", shapes, m -> attribute.members().of(owner, m))));
  }
}
