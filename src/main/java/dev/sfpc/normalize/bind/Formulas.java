package dev.sfpc.normalize.bind;

import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.normalize.names.Operand;
import dev.sfpc.normalize.names.Scope;
import dev.sfpc.normalize.names.Setting;
import dev.sfpc.normalize.names.Terms;
import dev.sfpc.parse.tree.Constraint;
import dev.sfpc.parse.tree.Expression;
import dev.sfpc.parse.tree.Reference;
import dev.sfpc.parse.tree.Relation;
import dev.sfpc.source.Span;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Term;
import java.util.ArrayList;
import java.util.List;

/** Turns constraints as written into formulas. */
final class Formulas {
  static final Formula TRUE = new Formula.And(List.of());

  private final Setting setting;
  private final Terms terms;
  private final TypeChecks checks;

  Formulas(Setting setting, Terms terms) {
    this.setting = setting;
    this.terms = terms;
    this.checks = new TypeChecks(setting);
  }

  Formula of(Constraint constraint, Scope scope) {
    if (constraint instanceof Constraint.Compare compare) {
      Operand left = terms.subject(compare.left(), scope);
      return compare(
          compare.left(), left, compare.relation(), compare.right(), compare.at(), scope);
    } else if (constraint instanceof Constraint.All all) {
      return conjunction(each(all.parts(), scope));
    } else if (constraint instanceof Constraint.If implication) {
      return new Formula.Implies(
          of(implication.premise(), scope), of(implication.conclusion(), scope), implication.at());
    } else if (constraint instanceof Constraint.Any any) {
      return disjunction(any, scope);
    } else if (constraint instanceof Constraint.Not not) {
      return new Formula.Not(of(not.part(), scope));
    } else if (constraint instanceof Constraint.In in) {
      return membership(in, scope);
    } else if (constraint instanceof Constraint.Has has) {
      return has(has, scope);
    } else if (constraint instanceof Constraint.Under under) {
      return of(under.body(), inside(under, scope));
    } else if (constraint instanceof Constraint.ForEach each) {
      return forAll(each.set(), each.name(), each.body(), each.at(), scope);
    } else if (constraint instanceof Constraint.Quantified quantified) {
      return quantified(quantified, scope);
    } else if (constraint instanceof Constraint.Total total) {
      setting.report().add(!setting.checking(), NormalizeMessage.UNPLANNABLE, total.at(), "total");
    } else {
      setting.report().error(NormalizeMessage.STRAY_DIFFERENT, constraint.at());
    }
    return TRUE;
  }

  Scope inside(Constraint.Under under, Scope scope) {
    return scope.under(terms.subject(under.prefix(), scope), under.prefix());
  }

  private List<Formula> each(List<Constraint> parts, Scope scope) {
    List<Formula> formulas = new ArrayList<>(parts.size());
    for (Constraint part : parts) {
      formulas.add(of(part, scope));
    }
    return List.copyOf(formulas);
  }

  /** An empty block has always asked for nothing, whatever its brackets. */
  private Formula disjunction(Constraint.Any any, Scope scope) {
    if (any.parts().isEmpty()) {
      setting.report().warn(NormalizeMessage.EMPTY_OR, any.at());
      return TRUE;
    }
    return new Formula.Or(each(any.parts(), scope));
  }

  private static Formula conjunction(List<Formula> parts) {
    return parts.size() == 1 ? parts.get(0) : new Formula.And(List.copyOf(parts));
  }

  private Formula compare(
      Reference written, Operand left, Relation relation, Expression other, Span at, Scope scope) {
    Comparison comparison = Comparison.valueOf(relation.name());
    boolean orders = relation != Relation.EQUAL && relation != Relation.NOT_EQUAL;
    if (!orders && !setting.isTyped() && Terms.isIndefinite(other)) {
      // Every value equals 'any', as long as the path leads to one.
      return new Formula.Compare(left.term(), comparison, left.term(), at);
    }
    Operand right = terms.value(other, scope);
    if (orders) {
      checks.numeric(written, left);
      checks.numeric(other, right);
    } else {
      checks.comparable(written, left, right, other.at());
    }
    return new Formula.Compare(left.term(), comparison, right.term(), at);
  }

  private Formula membership(Constraint.In in, Scope scope) {
    Operand left = terms.subject(in.left(), scope);
    Relation relation = in.negated() ? Relation.NOT_EQUAL : Relation.EQUAL;
    List<Formula> parts = new ArrayList<>();
    for (Expression choice : in.choices().items()) {
      parts.add(compare(in.left(), left, relation, choice, in.at(), scope));
    }
    if (!in.negated()) {
      return new Formula.Or(List.copyOf(parts));
    }
    return parts.isEmpty()
        ? new Formula.Compare(left.term(), Comparison.EQUAL, left.term(), in.at())
        : conjunction(parts);
  }

  private Formula has(Constraint.Has has, Scope scope) {
    Operand group = terms.subject(has.set(), scope);
    Operand member = terms.value(has.member(), scope);
    checks.member(has.set(), terms.memberOf(group, has.set(), member.term()), member, has.member());
    return new Formula.Has(group.term(), member.term(), has.at());
  }

  private Formula quantified(Constraint.Quantified written, Scope scope) {
    Constraint.Count count = written.count();
    String name = written.name();
    if (count == null && written.quantifier() == Constraint.Quantifier.FORALL) {
      return forAll(written.range(), name, written.body(), written.at(), scope);
    }
    Terms.Domain domain = terms.domain(written.range(), name, scope);
    return new Formula.Count(
        domain.symbol(),
        domain.range(),
        of(written.body(), scope.with(name, domain.member())),
        count == null ? Comparison.AT_LEAST : Comparison.valueOf(count.relation().name()),
        count == null ? 1 : count.bound(),
        written.at());
  }

  /** A {@code :different} in the body speaks of all members at once, so it moves out. */
  private Formula forAll(Reference range, String name, Constraint body, Span at, Scope scope) {
    Terms.Domain domain = terms.domain(range, name, scope);
    Scope inner = scope.with(name, domain.member());
    List<Formula> ofEach = new ArrayList<>();
    List<Formula> ofAll = new ArrayList<>();
    for (Constraint part : body instanceof Constraint.All all ? all.parts() : List.of(body)) {
      if (part instanceof Constraint.Different different) {
        Term key = terms.subject(different.key(), inner).term();
        ofAll.add(
            new Formula.Different(
                domain.symbol(), domain.range(), Formula.TRUE, key, different.at()));
      } else {
        ofEach.add(of(part, inner));
      }
    }
    if (!ofEach.isEmpty() || ofAll.isEmpty()) {
      ofAll.add(0, new Formula.ForAll(domain.symbol(), domain.range(), conjunction(ofEach), at));
    }
    return conjunction(ofAll);
  }
}
