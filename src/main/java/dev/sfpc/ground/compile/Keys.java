package dev.sfpc.ground.compile;

import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.ground.lifted.Paths;
import dev.sfpc.ground.lifted.Place;
import dev.sfpc.ground.lifted.Syntax;
import dev.sfpc.ground.task.WeightedSum;
import dev.sfpc.task.Expression;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Range;
import dev.sfpc.task.Subexpressions;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes keys that are equal only where two expressions have the same value in every state. */
final class Keys {
  /** Stands for a large set, or list of objects, without hashing its members. */
  private record Same(Object thing) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Same that && thing == that.thing;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(thing);
    }
  }

  /**
   * An expression in prefix order, without positions.
   *
   * @param freeTerms the largest paths in it that use no name bound within it
   */
  record Pattern(List<Object> outline, List<Term> freeTerms) {
    static Pattern of(Expression... expressions) {
      Pattern pattern = new Pattern(new ArrayList<>(), new ArrayList<>());
      for (Expression expression : expressions) {
        pattern.add(expression, new ArrayList<>());
      }
      return pattern;
    }

    List<Object> key(GroundScope scope, Paths paths) {
      List<Object> key = new ArrayList<>(List.of(outline));
      freeTerms.forEach(term -> key.add(Keys.of(term, scope, paths)));
      return key;
    }

    private void add(Expression expression, List<String> bound) {
      if (expression instanceof Term term
          && !Syntax.contains(
              term,
              inner ->
                  inner instanceof Term.Sum
                      || (inner instanceof Term.Bound name && bound.contains(name.name())))) {
        outline.add(Term.class);
        freeTerms.add(term);
      } else if (expression instanceof Term.Bound name) {
        outline.add(bound.lastIndexOf(name.name()));
      } else {
        Subexpressions parts = Subexpressions.of(expression);
        outline.add(List.of(expression.getClass(), label(expression), parts.outer().size()));
        parts.outer().forEach(part -> add(part, bound));
        if (parts.binder() != null) {
          bound.add(parts.binder());
          parts.inner().forEach(part -> add(part, bound));
          bound.remove(bound.size() - 1);
        }
      }
    }
  }

  private Keys() {}

  static Object of(Term term, GroundScope scope, Paths paths) {
    Place place = paths.resolve(term, scope);
    if (place instanceof Place.KnownPlace known) {
      return known.value() instanceof Value.Group group
              && group.members().size() > WeightedSum.SMALL
          ? new Same(group)
          : known.value();
    } else if (place instanceof Place.Held
        || term instanceof Term.Sum
        || place == Place.Nowhere.NOWHERE) {
      return place;
    }
    List<Object> key = new ArrayList<>(List.of(term.getClass(), label(term)));
    Subexpressions.of(term).outer().forEach(inner -> key.add(of((Term) inner, scope, paths)));
    return key;
  }

  /** All that an expression says besides its kind and its parts. */
  private static Object label(Expression expression) {
    return expression instanceof Formula formula
        ? formula.accept(Labels.OF, "")
        : ((Term) expression).accept(Labels.OF, "");
  }

  /** The context is the label of an expression that says nothing more. */
  private enum Labels
      implements Formula.FormulaVisitor<Object, Object>, Term.TermVisitor<Object, Object> {
    OF;

    @Override
    public Object compare(Formula.Compare compare, Object none) {
      return compare.relation();
    }

    @Override
    public Object has(Formula.Has has, Object none) {
      return none;
    }

    @Override
    public Object and(Formula.And and, Object none) {
      return none;
    }

    @Override
    public Object or(Formula.Or or, Object none) {
      return none;
    }

    @Override
    public Object not(Formula.Not not, Object none) {
      return none;
    }

    @Override
    public Object implies(Formula.Implies implies, Object none) {
      return none;
    }

    @Override
    public Object forAll(Formula.ForAll all, Object none) {
      return label(all.range(), none);
    }

    @Override
    public Object different(Formula.Different different, Object none) {
      return label(different.range(), none);
    }

    @Override
    public Object constant(Term.Constant constant, Object none) {
      return constant.value();
    }

    @Override
    public Object bound(Term.Bound bound, Object none) {
      return bound.name();
    }

    @Override
    public Object select(Term.Select select, Object none) {
      return select.name();
    }

    @Override
    public Object parent(Term.Parent parent, Object none) {
      return none;
    }

    @Override
    public Object gather(Term.Gather gather, Object none) {
      return gather.ordered();
    }

    @Override
    public Object operation(Term.Operation operation, Object none) {
      return operation.operator();
    }

    @Override
    public Object sum(Term.Sum sum, Object none) {
      return label(sum.range(), none);
    }

    private static Object label(Range range, Object none) {
      return range instanceof Range.Instances instances ? new Same(instances.objects()) : none;
    }
  }
}
