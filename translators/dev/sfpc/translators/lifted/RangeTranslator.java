package dev.sfpc.translators.lifted;

import static dev.sfpc.translators.lifted.syntax.PddlLogic.FALSE;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.TRUE;

import dev.sfpc.task.Range;
import dev.sfpc.task.Value;
import dev.sfpc.translators.lifted.Meaning.NamedArgument;
import dev.sfpc.translators.lifted.syntax.PddlBinding;
import dev.sfpc.translators.lifted.syntax.PddlNode;
import dev.sfpc.translators.lifted.syntax.PddlNode.Var;
import dev.sfpc.translators.lifted.syntax.PddlSymbol;
import dev.sfpc.translators.lifted.syntax.PddlType;
import dev.sfpc.translators.lifted.vocabulary.ObjectUniverse;
import dev.sfpc.translators.lifted.vocabulary.PddlVocabulary;
import dev.sfpc.translators.lifted.vocabulary.ValueShape;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Turns the range of a parameter or a quantifier into a typed variable. */
final class RangeTranslator {
  /** A name's variable, and the condition that it is in the range. */
  record RangeVariable(Var variable, Set<ValueShape> shapes, PddlNode isMember) {
    NamedArgument meaning() {
      return new NamedArgument(variable, shapes);
    }

    PddlBinding binding() {
      return PddlBinding.of(variable, isMember);
    }
  }

  private final PddlVocabulary vocabulary;
  private final ObjectUniverse universe;
  private final MeaningAlgebra algebra;
  private final TermTranslator terms;
  private final IdentityHashMap<List<Value>, Set<ValueShape>> shapes = new IdentityHashMap<>();
  private final IdentityHashMap<List<Value>, Optional<PddlSymbol>> guards = new IdentityHashMap<>();

  RangeTranslator(PddlVocabulary vocabulary, MeaningAlgebra algebra, TermTranslator terms) {
    this.vocabulary = vocabulary;
    this.algebra = algebra;
    this.terms = terms;
    universe = vocabulary.universe();
  }

  RangeVariable choose(String name, Range range, TranslationScope scope) {
    if (range instanceof Range.Instances instances) {
      NamedArgument each = among(name, instances.objects());
      Var variable = (Var) each.argument();
      String guard = "is-" + instances.schema();
      return new RangeVariable(
          variable, each.shapes(), isAmong(guard, variable, instances.objects()));
    }
    List<Alternative> members =
        Alternative.then(terms.of(((Range.MembersOf) range).group(), scope), algebra::members);
    Set<ValueShape> held = new LinkedHashSet<>();
    members.forEach(member -> held.addAll(algebra.shapesOf(member.meaning())));
    Var variable = new Var(name, universe.typeOf(held), true);
    NamedArgument each = new NamedArgument(variable, held);
    return new RangeVariable(
        variable, held, Alternative.some(members, m -> algebra.equal(each, m, scope.at())));
  }

  /** That the range leads somewhere. */
  PddlNode isDefined(Range range, TranslationScope scope) {
    return range instanceof Range.MembersOf set ? terms.isDefined(set.group(), scope) : TRUE;
  }

  /** A variable whose type covers the values. It may cover more: see {@link #isAmong}. */
  NamedArgument among(String name, List<Value> values) {
    Set<ValueShape> found = shapes.computeIfAbsent(values, universe::shapesOf);
    return new NamedArgument(new Var(name, universe.typeOf(found), false), found);
  }

  /** That a variable from {@link #among} is one of the values; true if its type has no others. */
  PddlNode isAmong(String predicate, Var variable, List<Value> values) {
    if (values.isEmpty()) {
      return FALSE;
    }
    return guards
        .computeIfAbsent(
            values,
            unused ->
                !variable.type().equals(PddlType.OBJECT)
                        && universe.valuesOf(variable.type()).size() == values.size()
                    ? Optional.empty()
                    : Optional.of(vocabulary.listing(predicate, () -> values)))
        .<PddlNode>map(guard -> guard.of(variable))
        .orElse(TRUE);
  }

  /** Any object with one of the shapes. */
  RangeVariable any(String name, Set<ValueShape> known) {
    PddlType type = universe.typeOf(known);
    Var variable = new Var(name, type, false);
    boolean isExact =
        !type.equals(PddlType.OBJECT) && known.containsAll(universe.shapesUnder(type, known));
    return new RangeVariable(
        variable, known, isExact ? TRUE : vocabulary.hasShape("is-" + name, known).of(variable));
  }
}
