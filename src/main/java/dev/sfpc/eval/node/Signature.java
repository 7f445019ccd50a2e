package dev.sfpc.eval.node;

import dev.sfpc.task.Expression;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Range;
import dev.sfpc.task.Subexpressions;
import dev.sfpc.task.Term;
import java.util.ArrayList;
import java.util.List;

/**
 * Spells expressions out as tokens, without their places or the names of their binders, so that
 * those which mean the same get equal lists and can share an index.
 */
final class Signature
    implements Formula.FormulaVisitor<Signature, Object>, Term.TermVisitor<Signature, Object> {
  private final List<String> binders = new ArrayList<>();
  private final List<Object> tokens = new ArrayList<>();
  private final IndexPlanner ranges;

  Signature(String member, IndexPlanner ranges) {
    this.ranges = ranges;
    binders.add(member);
  }

  List<Object> of(List<Formula> filter, List<Term> keys, Term weight) {
    addAll(filter);
    addAll(keys);
    addAll(List.of(weight));
    return tokens;
  }

  private void addAll(List<? extends Expression> expressions) {
    tokens.add(expressions.size());
    for (Expression expression : expressions) {
      tokens.add(expression.getClass());
      tokens.add(
          expression instanceof Formula formula
              ? formula.accept(this, this)
              : ((Term) expression).accept(this, this));
      Subexpressions parts = Subexpressions.of(expression);
      addAll(parts.outer());
      if (parts.binder() != null) {
        binders.add(parts.binder());
        addAll(parts.inner());
        binders.remove(binders.size() - 1);
      }
    }
  }

  // Each method gives what tells two expressions of its kind apart, their parts aside.

  private Object of(Range range) {
    return range instanceof Range.Instances instances ? ranges.encode(instances.objects()) : "";
  }

  @Override
  public Object compare(Formula.Compare compare, Signature self) {
    return compare.relation();
  }

  @Override
  public Object has(Formula.Has has, Signature self) {
    return "";
  }

  @Override
  public Object and(Formula.And and, Signature self) {
    return "";
  }

  @Override
  public Object or(Formula.Or or, Signature self) {
    return "";
  }

  @Override
  public Object not(Formula.Not not, Signature self) {
    return "";
  }

  @Override
  public Object implies(Formula.Implies implies, Signature self) {
    return "";
  }

  @Override
  public Object forAll(Formula.ForAll all, Signature self) {
    return of(all.range());
  }

  @Override
  public Object different(Formula.Different different, Signature self) {
    return of(different.range());
  }

  @Override
  public Object constant(Term.Constant constant, Signature self) {
    return constant.value();
  }

  @Override
  public Object bound(Term.Bound bound, Signature self) {
    return binders.lastIndexOf(bound.name());
  }

  @Override
  public Object select(Term.Select select, Signature self) {
    return select.name();
  }

  @Override
  public Object parent(Term.Parent parent, Signature self) {
    return "";
  }

  @Override
  public Object gather(Term.Gather gather, Signature self) {
    return gather.ordered();
  }

  @Override
  public Object operation(Term.Operation operation, Signature self) {
    return operation.operator();
  }

  @Override
  public Object sum(Term.Sum sum, Signature self) {
    return of(sum.range());
  }
}
