package dev.sfpc.normalize.bind;

import dev.sfpc.task.Effect;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Term;
import java.util.List;

/** Rebuilds formulas and effects with other comparisons and assignments in them. */
abstract class Rewriter {
  private final Parts parts = new Parts();

  abstract Formula comparison(Formula.Compare compare);

  abstract List<Effect> assignment(Effect.Assign assign);

  final Formula formula(Formula formula) {

    return formula.accept(parts, formula);
  }

  final Procedure procedure(Procedure old) {
    return new Procedure(
        old.name(),
        old.parameters(),
        term(old.cost()),
        old.duration() == null ? null : term(old.duration()),
        formula(old.condition()),
        effects(old.effects()),
        old.isSynchronized(),
        old.at());
  }

  private Term term(Term term) {
    return term.accept(parts, term);
  }

  private List<Formula> formulas(List<Formula> formulas) {
    return formulas.stream().map(this::formula).toList();
  }

  private List<Effect> effects(List<Effect> effects) {
    return effects.stream().flatMap(effect -> effect.accept(parts, effect).stream()).toList();
  }

  /** The context is the part itself, for the kinds that hold no formula and so stay as they are. */
  private final class Parts
      implements Formula.FormulaVisitor<Formula, Formula>,
          Term.TermVisitor<Term, Term>,
          Effect.EffectVisitor<Effect, List<Effect>> {
    @Override
    public Formula compare(Formula.Compare compare, Formula same) {
      return comparison(
          new Formula.Compare(
              term(compare.left()), compare.relation(), term(compare.right()), compare.at()));
    }

    @Override
    public Formula has(Formula.Has has, Formula same) {
      return new Formula.Has(has.group(), term(has.member()), has.at());
    }

    @Override
    public Formula and(Formula.And and, Formula same) {
      return new Formula.And(formulas(and.parts()));
    }

    @Override
    public Formula or(Formula.Or or, Formula same) {
      return new Formula.Or(formulas(or.parts()));
    }

    @Override
    public Formula not(Formula.Not not, Formula same) {
      return new Formula.Not(formula(not.part()));
    }

    @Override
    public Formula implies(Formula.Implies implies, Formula same) {
      return new Formula.Implies(
          formula(implies.premise()), formula(implies.conclusion()), implies.at());
    }

    @Override
    public Formula forAll(Formula.ForAll all, Formula same) {
      return new Formula.ForAll(all.name(), all.range(), formula(all.body()), all.at());
    }

    @Override
    public Formula different(Formula.Different old, Formula same) {
      return new Formula.Different(
          old.name(), old.range(), formula(old.filter()), old.key(), old.at());
    }

    @Override
    public Term constant(Term.Constant constant, Term same) {
      return same;
    }

    @Override
    public Term bound(Term.Bound bound, Term same) {
      return same;
    }

    @Override
    public Term select(Term.Select select, Term same) {
      return same;
    }

    @Override
    public Term parent(Term.Parent parent, Term same) {
      return same;
    }

    @Override
    public Term gather(Term.Gather gather, Term same) {
      return new Term.Gather(
          gather.items().stream().map(Rewriter.this::term).toList(), gather.ordered());
    }

    @Override
    public Term operation(Term.Operation operation, Term same) {
      return new Term.Operation(
          term(operation.left()), operation.operator(), term(operation.right()));
    }

    @Override
    public Term sum(Term.Sum sum, Term same) {
      return new Term.Sum(
          sum.name(), sum.range(), formula(sum.filter()), term(sum.weight()), sum.at());
    }

    @Override
    public List<Effect> assign(Effect.Assign assign, Effect same) {
      return assignment(new Effect.Assign(assign.target(), term(assign.value()), assign.at()));
    }

    @Override
    public List<Effect> include(Effect.Include include, Effect same) {
      return List.of(
          new Effect.Include(
              include.target(), term(include.member()), include.present(), include.at()));
    }

    @Override
    public List<Effect> forEach(Effect.ForEach each, Effect same) {
      return List.of(
          new Effect.ForEach(each.name(), each.range(), effects(each.body()), each.at()));
    }

    @Override
    public List<Effect> when(Effect.When when, Effect same) {
      return List.of(new Effect.When(formula(when.condition()), effects(when.body()), when.at()));
    }
  }
}
