package dev.sfpc.normalize.bind;

import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.normalize.names.Candidates;
import dev.sfpc.normalize.names.NameScope;
import dev.sfpc.normalize.names.NodeSet;
import dev.sfpc.normalize.names.Operand;
import dev.sfpc.normalize.names.Setting;
import dev.sfpc.normalize.names.Terms;
import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.parse.tree.Mutation;
import dev.sfpc.task.Effect;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Term;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns effects as written into those of a task, and keeps what they may change. */
final class EffectBinder {
  private final Setting setting;
  private final Terms terms;
  private final Candidates candidates;
  private final TypeChecks checks;
  private final FormulaBinder formulas;
  private final Calculations calculations;

  EffectBinder(Setting setting, Terms terms, FormulaBinder formulas, Candidates candidates) {
    this.formulas = formulas;
    this.calculations = formulas.calculations();
    this.setting = setting;
    this.terms = terms;
    this.candidates = candidates;
    this.checks = new TypeChecks(setting);
  }

  List<Effect> of(List<Mutation> mutations, NameScope scope) {
    List<Effect> effects = new ArrayList<>();
    for (Mutation mutation : mutations) {
      if (mutation instanceof Mutation.AssignSyntax assign) {
        effects.add(assign(assign, scope));
      } else if (mutation instanceof Mutation.Adjust adjust) {
        effects.add(adjust(adjust, scope));
      } else if (mutation instanceof Mutation.Membership membership) {
        effects.add(include(membership, scope));
      } else if (mutation instanceof Mutation.LoopSyntax loop) {
        effects.add(forEach(loop, scope));
      } else if (mutation instanceof Mutation.BranchSyntax branch) {
        Formula condition = formulas.of(branch.condition(), scope);
        effects.add(new Effect.When(condition, of(branch.then(), scope), branch.at()));
        if (!branch.otherwise().isEmpty()) {
          effects.add(
              new Effect.When(
                  new Formula.Not(condition), of(branch.otherwise(), scope), branch.at()));
        }
      } else {
        String word = mutation instanceof Mutation.New ? "is new" : "delete";
        setting
            .report()
            .add(!setting.checking(), NormalizeMessage.UNPLANNABLE, mutation.at(), word);
      }
    }
    return List.copyOf(effects);
  }

  private Effect assign(Mutation.AssignSyntax assign, NameScope scope) {
    Operand target = target(assign.target(), scope);
    Operand value = calculations.right(assign.value(), scope);
    checks.assignable(assign.target(), target, value, assign.value().at());
    candidates.noteEffect(assign.target().last(), target, value);
    return new Effect.Assign(target.term(), value.term(), assign.at());
  }

  private Effect adjust(Mutation.Adjust adjust, NameScope scope) {
    Operand target = target(adjust.target(), scope);
    checks.integer(adjust.target(), target);
    Term value =
        calculations.operation(
            target.term(), adjust.operation(), adjust.operand(), adjust.at(), scope);

    return new Effect.Assign(target.term(), value, adjust.at());
  }

  private Effect forEach(Mutation.LoopSyntax loop, NameScope scope) {
    FormulaBinder.Selected each = formulas.select(loop.each(), scope);
    List<Effect> body = of(loop.body(), each.scope());
    if (loop.each().filter() != null) {
      body = List.of(new Effect.When(each.filter(), body, loop.at()));
    }
    return new Effect.ForEach(each.symbol(), each.range(), body, loop.at());
  }

  private Effect include(Mutation.Membership written, NameScope scope) {
    Operand set = target(written.set(), scope);
    Operand member = calculations.right(written.member(), scope);
    Operand expected = terms.memberOf(set, written.set(), member.term());
    checks.member(written.set(), expected, member, written.member());
    candidates.noteEffect(written.set().last(), set, member);
    return new Effect.Include(set.term(), member.term(), written.add(), written.at());
  }

  private Operand target(DottedPath path, NameScope scope) {
    Operand target = terms.subject(path, scope);
    String sort = sortUnlessVariable(target);
    if (sort != null) {
      setting.report().error(NormalizeMessage.NOT_A_VARIABLE, path.at(), path, sort);
      return Operand.FAULTY;
    } else if (scope.place().inState()) {
      candidates.noteTarget(target);
    }
    return target;
  }

  private static @Nullable String sortUnlessVariable(Operand target) {
    if (target.term() instanceof Term.Bound bound && !bound.name().equals(Term.THIS)) {
      return "a parameter or a bound name";
    } else if (target.term() instanceof Term.Constant && target.fixed() == null) {
      return "a constant";
    }
    Node other = null;
    for (NodeSet place : target.places()) {
      for (Node node : place.nodes()) {
        if (node instanceof Attribute) {
          return null;
        }
        other = node;
      }
    }
    return other == null ? null : NormalizeMessage.sortOf(other);
  }
}
