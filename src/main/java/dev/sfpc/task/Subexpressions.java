package dev.sfpc.task;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The direct parts of an expression, for the passes that need its shape but not its meaning.
 *
 * @param outer the parts that stand in the expression's own scope
 * @param binder the name that the expression binds, if it is a quantifier or a sum
 * @param inner the parts in which that name is bound
 */
public record Subexpressions(
    List<? extends Expression> outer, @Nullable String binder, List<Expression> inner) {
  private static final Subexpressions NONE = plain(List.of());
  private static final PartLister SPLITTER = new PartLister();

  public static Subexpressions of(Expression expression) {
    return expression instanceof Formula formula
        ? formula.accept(SPLITTER, NONE)
        : ((Term) expression).accept(SPLITTER, NONE);
  }

  /** Shows {@code action} the expression and everything in it, outermost first. */
  public static void walk(Expression expression, Consumer<Expression> action) {
    action.accept(expression);
    Subexpressions parts = of(expression);
    for (Expression part : parts.outer) {
      walk(part, action);
    }
    for (Expression part : parts.inner) {
      walk(part, action);
    }
  }

  /** The bound names that the expression uses and does not bind itself, in order of first use. */
  public static Set<String> freeNames(Expression expression) {
    Set<String> free = new LinkedHashSet<>();
    addFreeNames(expression, new ArrayList<>(), free);
    return free;
  }

  private static void addFreeNames(Expression expression, List<String> bound, Set<String> free) {
    if (expression instanceof Term.Bound name && !bound.contains(name.name())) {
      free.add(name.name());
    }
    Subexpressions parts = of(expression);
    for (Expression part : parts.outer) {
      addFreeNames(part, bound, free);
    }
    if (parts.binder != null) {
      bound.add(parts.binder);
      for (Expression part : parts.inner) {
        addFreeNames(part, bound, free);
      }
      bound.remove(bound.size() - 1);
    }
  }

  private static Subexpressions plain(List<? extends Expression> parts) {
    return new Subexpressions(parts, null, List.of());
  }

  private static Subexpressions binding(String name, Range range, Expression... inner) {
    List<Term> outer = range instanceof Range.MembersOf set ? List.of(set.group()) : List.of();
    return new Subexpressions(outer, name, List.of(inner));
  }

  /** The context is what a leaf gives. */
  private static final class PartLister
      implements Formula.FormulaVisitor<Subexpressions, Subexpressions>,
          Term.TermVisitor<Subexpressions, Subexpressions> {
    @Override
    public Subexpressions compare(Formula.Compare compare, Subexpressions leaf) {
      return plain(List.of(compare.left(), compare.right()));
    }

    @Override
    public Subexpressions has(Formula.Has has, Subexpressions leaf) {
      return plain(List.of(has.group(), has.member()));
    }

    @Override
    public Subexpressions and(Formula.And and, Subexpressions leaf) {
      return plain(and.parts());
    }

    @Override
    public Subexpressions or(Formula.Or or, Subexpressions leaf) {
      return plain(or.parts());
    }

    @Override
    public Subexpressions not(Formula.Not not, Subexpressions leaf) {
      return plain(List.of(not.part()));
    }

    @Override
    public Subexpressions implies(Formula.Implies implies, Subexpressions leaf) {
      return plain(List.of(implies.premise(), implies.conclusion()));
    }

    @Override
    public Subexpressions forAll(Formula.ForAll all, Subexpressions leaf) {
      return binding(all.name(), all.range(), all.body());
    }

    @Override
    public Subexpressions different(Formula.Different different, Subexpressions leaf) {
      return binding(different.name(), different.range(), different.filter(), different.key());
    }

    @Override
    public Subexpressions constant(Term.Constant constant, Subexpressions leaf) {
      return leaf;
    }

    @Override
    public Subexpressions bound(Term.Bound bound, Subexpressions leaf) {
      return leaf;
    }

    @Override
    public Subexpressions select(Term.Select select, Subexpressions leaf) {
      return plain(List.of(select.owner()));
    }

    @Override
    public Subexpressions parent(Term.Parent parent, Subexpressions leaf) {
      return plain(List.of(parent.child()));
    }

    @Override
    public Subexpressions gather(Term.Gather gather, Subexpressions leaf) {
      return plain(gather.items());
    }

    @Override
    public Subexpressions operation(Term.Operation operation, Subexpressions leaf) {
      return plain(List.of(operation.left(), operation.right()));
    }

    @Override
    public Subexpressions sum(Term.Sum sum, Subexpressions leaf) {
      return binding(sum.name(), sum.range(), sum.filter(), sum.weight());
    }
  }
}
