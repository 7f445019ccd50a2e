package dev.sfpc.interpret;

import dev.sfpc.limits.Deadline;
import dev.sfpc.source.BadInput;
import dev.sfpc.task.Call;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Entity;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Member;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Range;
import dev.sfpc.task.TaskMessage;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Evaluates terms and formulas in one state. A Java null stands for "has no value". */
public final class Evaluator {
  private final PlanningTask task;
  private final Function<Variable, Value> state;
  private final TruthVisitor truth = new TruthVisitor();
  private final Denotation denotation = new Denotation();

  /** Every variable is read through {@code state}, so a caller can watch what is read. */
  public Evaluator(PlanningTask task, Function<Variable, Value> state) {
    this.task = task;
    this.state = state;
  }

  public boolean holds(Formula formula, Scope scope) {
    return formula.accept(truth, scope);
  }

  /**
   * The value of a term.
   *
   * @throws ArithmeticException if an integer in it overflows
   */
  public @Nullable Value value(Term term, Scope scope) {
    return term.accept(denotation, scope).orElse(null);
  }

  /** What a call whose condition holds costs; empty if that has no value, so that it cannot run. */
  public OptionalInt cost(Call call) {
    Procedure procedure = call.action().procedure();
    String shown;
    try {
      if (!(value(procedure.cost(), Scope.of(call)) instanceof Value.Int cost)) {
        return OptionalInt.empty();
      } else if (cost.value() >= 0 && cost.value() <= Integer.MAX_VALUE) {
        return OptionalInt.of((int) cost.value());
      }
      shown = cost.show();
    } catch (ArithmeticException e) {
      shown = "past 64 bits";
    }
    throw new BadInput(TaskMessage.BAD_COST.error(procedure.at(), call, shown));
  }

  public @Nullable List<Value> members(Range range, Scope scope) {
    if (range instanceof Range.Instances instances) {
      return instances.objects();
    }
    Value group = value(((Range.MembersOf) range).group(), scope);
    return group == null ? null : Relations.members(group);
  }

  /** What {@code name} stands for in the object that {@code owner} refers to. */
  public @Nullable Member member(@Nullable Value owner, String name) {
    Entity entity = entity(owner);
    return entity == null ? null : entity.members().get(name);
  }

  /** The object around the one that {@code child} refers to. */
  public @Nullable Value parent(@Nullable Value child) {
    Entity entity = entity(child);
    return entity == null || entity.parent() == null ? null : new Value.Ref(entity.parent());
  }

  /** The variable that a term ends at, if it ends at one. */
  @Nullable Variable variable(Term term, Scope scope) {
    return term instanceof Term.Select select
            && member(value(select.owner(), scope), select.name()) instanceof Variable variable
        ? variable
        : null;
  }

  Value read(Variable variable) {
    return state.apply(variable);
  }

  private @Nullable Entity entity(@Nullable Value value) {
    return value instanceof Value.Ref ref ? task.objects().get(ref.path()) : null;
  }

  /** A scope for each member of the range that passes the filter; null if it leads nowhere. */
  private @Nullable List<Scope> passing(String name, Range range, Formula filter, Scope scope) {
    Deadline.never().check(); // nested quantifiers can take long, so heed an interrupt
    List<Value> members = members(range, scope);
    return members == null
        ? null
        : members.stream()
            .map(member -> scope.with(name, member))
            .filter(inner -> holds(filter, inner))
            .toList();
  }

  private static boolean related(@Nullable Value left, Comparison relation, @Nullable Value right) {
    return left != null && right != null && Relations.holds(left, relation, right);
  }

  private final class TruthVisitor implements Formula.FormulaVisitor<Scope, Boolean> {
    @Override
    public Boolean compare(Formula.Compare compare, Scope scope) {
      try {
        return related(
            value(compare.left(), scope), compare.relation(), value(compare.right(), scope));
      } catch (ArithmeticException e) {
        throw new BadInput(TaskMessage.OVERFLOW.error(compare.at()));
      }
    }

    @Override
    public Boolean has(Formula.Has has, Scope scope) {
      Value group = value(has.group(), scope);
      Value member;
      try {
        member = value(has.member(), scope);
      } catch (ArithmeticException e) {
        throw new BadInput(TaskMessage.OVERFLOW.error(has.at()));
      }
      return group != null && member != null && Relations.members(group).contains(member);
    }

    @Override
    public Boolean and(Formula.And and, Scope scope) {
      return and.parts().stream().allMatch(part -> holds(part, scope));
    }

    @Override
    public Boolean or(Formula.Or or, Scope scope) {
      return or.parts().stream().anyMatch(part -> holds(part, scope));
    }

    @Override
    public Boolean not(Formula.Not not, Scope scope) {
      return !holds(not.part(), scope);
    }

    @Override
    public Boolean implies(Formula.Implies implies, Scope scope) {
      return !holds(implies.premise(), scope) || holds(implies.conclusion(), scope);
    }

    @Override
    public Boolean forAll(Formula.ForAll all, Scope scope) {
      List<Scope> exceptions = passing(all.name(), all.range(), new Formula.Not(all.body()), scope);
      return exceptions != null && exceptions.isEmpty();
    }

    @Override
    public Boolean different(Formula.Different different, Scope scope) {
      List<Scope> members = passing(different.name(), different.range(), different.filter(), scope);
      if (members == null) {
        return false;
      }
      for (int i = 0; i < members.size(); i++) {
        Value key = value(different.key(), members.get(i));
        for (Scope other : members.subList(0, i)) {
          if (!related(key, Comparison.NOT_EQUAL, value(different.key(), other))) {
            return false;
          }
        }
      }
      return true;
    }
  }

  private final class Denotation implements Term.TermVisitor<Scope, Optional<Value>> {
    @Override
    public Optional<Value> constant(Term.Constant constant, Scope scope) {
      return Optional.of(constant.value());
    }

    @Override
    public Optional<Value> bound(Term.Bound bound, Scope scope) {
      return Optional.of(scope.get(bound.name()));
    }

    @Override
    public Optional<Value> select(Term.Select select, Scope scope) {
      Member member = member(value(select.owner(), scope), select.name());
      if (member instanceof Variable variable) {
        return Optional.of(read(variable));
      }
      return member instanceof Member.Fixed fixed ? Optional.of(fixed.value()) : Optional.empty();
    }

    @Override
    public Optional<Value> parent(Term.Parent parent, Scope scope) {
      return Optional.ofNullable(Evaluator.this.parent(value(parent.child(), scope)));
    }

    @Override
    public Optional<Value> gather(Term.Gather gather, Scope scope) {
      List<Value> items = new ArrayList<>();
      for (Term item : gather.items()) {
        Value value = value(item, scope);
        if (value == null) {
          return Optional.empty();
        }
        items.add(value);
      }
      return Optional.of(gather.ordered() ? new Value.ListOf(items) : new Value.SetOf(items));
    }

    @Override
    public Optional<Value> operation(Term.Operation operation, Scope scope) {
      return value(operation.left(), scope) instanceof Value.Int left
              && value(operation.right(), scope) instanceof Value.Int right
              && operation.operator().accepts(right.value())
          ? Optional.of(new Value.Int(operation.operator().apply(left.value(), right.value())))
          : Optional.empty();
    }

    @Override
    public Optional<Value> sum(Term.Sum sum, Scope scope) {
      List<Scope> members = passing(sum.name(), sum.range(), sum.filter(), scope);
      if (members == null) {
        return Optional.empty();
      }
      long total = 0;
      for (Scope member : members) {
        if (!(value(sum.weight(), member) instanceof Value.Int weight)) {
          return Optional.empty();
        }
        total = Math.addExact(total, weight.value());
      }
      return Optional.of(new Value.Int(total));
    }
  }
}
