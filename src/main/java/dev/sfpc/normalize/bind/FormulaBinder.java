package dev.sfpc.normalize.bind;

import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.normalize.names.NameScope;
import dev.sfpc.normalize.names.Operand;
import dev.sfpc.normalize.names.Setting;
import dev.sfpc.normalize.names.Terms;
import dev.sfpc.parse.tree.Constraint;
import dev.sfpc.parse.tree.Relation;
import dev.sfpc.parse.tree.Selection;
import dev.sfpc.parse.tree.ValueSyntax;
import dev.sfpc.source.Span;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Range;
import dev.sfpc.task.Term;
import java.util.ArrayList;
import java.util.List;

/** Turns constraints as written into formulas. */
final class FormulaBinder {
  /** The members that a quantifier or a sum speaks of, and the scope in which they are bound. */
  record Selected(String symbol, Range range, Formula filter, NameScope scope) {}

  private final Setting setting;
  private final Terms terms;
  private final TypeChecks checks;
  private final Calculations calculations;
  private final Quotas quotas;

  FormulaBinder(Setting setting, Terms terms) {
    this.setting = setting;
    this.terms = terms;
    this.checks = new TypeChecks(setting);
    this.calculations = new Calculations(setting, terms, this);
    this.quotas = new Quotas(calculations, setting.report());
  }

  Calculations calculations() {
    return calculations;
  }

  Formula of(Constraint constraint, NameScope scope) {
    if (constraint instanceof Constraint.CompareSyntax compare) {
      Operand left = calculations.left(compare.left(), scope);
      return compare(
          compare.left(), left, compare.relation(), compare.right(), compare.at(), scope);
    } else if (constraint instanceof Constraint.AllSyntax all) {
      return conjunction(each(all.parts(), scope));
    } else if (constraint instanceof Constraint.If implication) {
      return implication(implication, scope);
    } else if (constraint instanceof Constraint.Any any) {
      return disjunction(any, scope);
    } else if (constraint instanceof Constraint.NotSyntax not) {
      return new Formula.Not(of(not.part(), scope));
    } else if (constraint instanceof Constraint.In in) {
      return membership(in, scope);
    } else if (constraint instanceof Constraint.InSet in) {
      return inSet(in, scope);
    } else if (constraint instanceof Constraint.HasSyntax has) {
      return has(
          has.set(),
          calculations.left(has.set(), scope),
          has.member(),
          calculations.right(has.member(), scope),
          has.at());
    } else if (constraint instanceof Constraint.Under under) {
      return of(under.body(), inside(under, scope));
    } else if (constraint instanceof Constraint.ForEachSyntax loop) {
      return forAll(select(loop.each(), scope), loop.body(), loop.at());
    } else if (constraint instanceof Constraint.Quantified quantified) {
      return quantified(quantified, scope);
    } else if (constraint instanceof Constraint.TotalSyntax total) {
      setting
          .report()
          .hinted(
              !setting.checking(),
              NormalizeMessage.UNPLANNABLE,
              total.at(),
              Quotas.insteadOf(total),
              "total");
    } else {
      setting.report().error(NormalizeMessage.STRAY_DIFFERENT, constraint.at());
    }
    return Formula.TRUE;
  }

  Selected select(Selection each, NameScope scope) {
    Terms.BinderRange domain = terms.domain(each.range(), each.name(), scope);
    NameScope inner = scope.with(each.name(), domain.member());
    Formula filter = each.filter() == null ? Formula.TRUE : of(each.filter(), inner);
    return new Selected(domain.symbol(), domain.range(), filter, inner);
  }

  private Formula implication(Constraint.If written, NameScope scope) {
    Formula premise = of(written.premise(), scope);
    Formula then = new Formula.Implies(premise, of(written.conclusion(), scope), written.at());
    return written.otherwise() == null
        ? then
        : new Formula.And(
            List.of(
                then,
                new Formula.Implies(
                    new Formula.Not(premise), of(written.otherwise(), scope), written.at())));
  }

  NameScope inside(Constraint.Under under, NameScope scope) {
    return scope.under(terms.subject(under.prefix(), scope), under.prefix());
  }

  private List<Formula> each(List<Constraint> parts, NameScope scope) {
    List<Formula> formulas = new ArrayList<>(parts.size());
    for (Constraint part : parts) {
      formulas.add(of(part, scope));
    }
    return List.copyOf(formulas);
  }

  /** An empty block has always asked for nothing, whatever its brackets. */
  private Formula disjunction(Constraint.Any any, NameScope scope) {
    if (any.parts().isEmpty()) {
      setting.report().warn(NormalizeMessage.EMPTY_OR, any.at());
      return Formula.TRUE;
    }
    List<Formula> parts = each(any.parts(), scope);
    // In parentheses, a forall is broken or mended as a whole.
    return parts.size() == 1 && !(parts.get(0) instanceof Formula.ForAll)
        ? parts.get(0)
        : new Formula.Or(parts);
  }

  private static Formula conjunction(List<Formula> parts) {
    return parts.size() == 1 ? parts.get(0) : new Formula.And(List.copyOf(parts));
  }

  private Formula compare(
      ValueSyntax written,
      Operand left,
      Relation relation,
      ValueSyntax other,
      Span at,
      NameScope scope) {
    Comparison comparison =
        switch (relation) {
          case EQUAL -> Comparison.EQUAL;
          case NOT_EQUAL -> Comparison.NOT_EQUAL;
          case LESS -> Comparison.LESS;
          case AT_MOST -> Comparison.AT_MOST;
          case GREATER -> Comparison.GREATER;
          case AT_LEAST -> Comparison.AT_LEAST;
        };
    boolean orders = relation != Relation.EQUAL && relation != Relation.NOT_EQUAL;
    if (!orders && !setting.isTyped() && Terms.isIndefinite(other)) {
      // Every value equals 'any', as long as the path leads to one.
      return new Formula.Compare(left.term(), comparison, left.term(), at);
    }
    Operand right = calculations.right(other, scope);
    boolean leftFits = !orders || checks.ordered(written, left);
    if ((!orders || checks.ordered(other, right)) && leftFits) {
      checks.comparable(written, left, right, other.at());
    }
    return new Formula.Compare(left.term(), comparison, right.term(), at);
  }

  private Formula membership(Constraint.In in, NameScope scope) {
    Operand left = calculations.left(in.left(), scope);
    Relation relation = in.negated() ? Relation.NOT_EQUAL : Relation.EQUAL;
    List<Formula> parts = new ArrayList<>();
    for (ValueSyntax choice : in.choices().items()) {
      parts.add(compare(in.left(), left, relation, choice, in.at(), scope));
    }
    if (!in.negated()) {
      return new Formula.Or(List.copyOf(parts));
    }
    return parts.isEmpty()
        ? new Formula.Compare(left.term(), Comparison.EQUAL, left.term(), in.at())
        : conjunction(parts);
  }

  /** {@code not in} is a comparison, and so is false as well where a path leads nowhere. */
  private Formula inSet(Constraint.InSet in, NameScope scope) {
    Operand member = calculations.left(in.member(), scope);
    Operand group = calculations.right(in.set(), scope);
    Formula has = has(in.set(), group, in.member(), member, in.at());
    if (!in.negated()) {
      return has;
    }
    List<Formula> parts = new ArrayList<>();
    if (!terms.isAlwaysDefined(member.term(), scope)) {
      parts.add(new Formula.Compare(member.term(), Comparison.EQUAL, member.term(), in.at()));
    }
    if (!terms.isAlwaysDefined(group.term(), scope)) {
      parts.add(
          new Formula.ForAll(
              scope.symbolFor("member"), new Range.MembersOf(group.term()), Formula.TRUE, in.at()));
    }
    parts.add(new Formula.Not(has));
    return conjunction(parts);
  }

  private Formula has(ValueSyntax set, Operand group, ValueSyntax item, Operand member, Span at) {
    checks.member(set, terms.memberOf(group, set, member.term()), member, item);
    return new Formula.Has(group.term(), member.term(), at);
  }

  private Formula quantified(Constraint.Quantified written, NameScope scope) {
    Selected each = select(written.each(), scope);
    return written.count() == null && written.quantifier() == Constraint.Quantifier.FORALL
        ? forAll(each, written.body(), written.at())
        : quotas.of(each, of(written.body(), each.scope()), written.count(), written.at(), scope);
  }

  /** A {@code :different} in the body speaks of all members at once, so it moves out. */
  private Formula forAll(Selected each, Constraint body, Span at) {
    List<Formula> ofEach = new ArrayList<>();
    List<Formula> ofAll = new ArrayList<>();
    for (Constraint part : body instanceof Constraint.AllSyntax all ? all.parts() : List.of(body)) {
      if (part instanceof Constraint.DifferentSyntax different) {
        Term key = terms.subject(different.key(), each.scope()).term();
        ofAll.add(
            new Formula.Different(each.symbol(), each.range(), each.filter(), key, different.at()));
      } else {
        ofEach.add(of(part, each.scope()));
      }
    }
    if (!ofEach.isEmpty() || ofAll.isEmpty()) {
      Formula required = conjunction(ofEach);
      if (!each.filter().equals(Formula.TRUE)) {
        required = new Formula.Implies(each.filter(), required, at);
      }
      ofAll.add(0, new Formula.ForAll(each.symbol(), each.range(), required, at));
    }
    return conjunction(ofAll);
  }
}
