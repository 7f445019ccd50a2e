package dev.sfpc.interpret;

import dev.sfpc.limits.Deadline;
import dev.sfpc.normalize.task.Comparison;
import dev.sfpc.normalize.task.Entity;
import dev.sfpc.normalize.task.Formula;
import dev.sfpc.normalize.task.Member;
import dev.sfpc.normalize.task.Range;
import dev.sfpc.normalize.task.Task;
import dev.sfpc.normalize.task.Term;
import dev.sfpc.normalize.task.Value;
import dev.sfpc.normalize.task.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Evaluates terms and formulas in one state. A Java null stands for "leads nowhere". */
public final class Evaluator {
  private final Task task;
  private final Function<Variable, Value> state;

  /** Every variable is read through {@code state}, so a caller can watch what is read. */
  public Evaluator(Task task, Function<Variable, Value> state) {
    this.task = task;
    this.state = state;
  }

  public boolean holds(Formula formula, Scope scope) {
    if (formula instanceof Formula.Compare compare) {
      return compare(
          value(compare.left(), scope), compare.relation(), value(compare.right(), scope));
    } else if (formula instanceof Formula.Has has) {
      Value group = value(has.group(), scope);
      Value member = value(has.member(), scope);
      return group != null && member != null && Relations.members(group).contains(member);
    } else if (formula instanceof Formula.And and) {
      return and.parts().stream().allMatch(part -> holds(part, scope));
    } else if (formula instanceof Formula.Or or) {
      return or.parts().stream().anyMatch(part -> holds(part, scope));
    } else if (formula instanceof Formula.Not not) {
      return !holds(not.part(), scope);
    } else if (formula instanceof Formula.Implies implies) {
      return !holds(implies.premise(), scope) || holds(implies.conclusion(), scope);
    } else if (formula instanceof Formula.ForAll all) {
      List<Value> members = members(all.range(), scope);
      return members != null && count(all.name(), members, all.body(), scope) == members.size();
    } else if (formula instanceof Formula.Count count) {
      List<Value> members = members(count.range(), scope);
      return members != null
          && Relations.holds(
              count(count.name(), members, count.body(), scope), count.relation(), count.bound());
    }
    return allDifferent((Formula.Different) formula, scope);
  }

  public @Nullable Value value(Term term, Scope scope) {
    if (term instanceof Term.Constant constant) {
      return constant.value();
    } else if (term instanceof Term.Bound bound) {
      return scope.get(bound.name());
    } else if (term instanceof Term.Select select) {
      Member member = member(value(select.owner(), scope), select.name());
      if (member instanceof Variable variable) {
        return read(variable);
      }
      return member instanceof Member.Fixed fixed ? fixed.value() : null;
    } else if (term instanceof Term.Parent parent) {
      return parent(value(parent.child(), scope));
    }
    return gather((Term.Gather) term, scope);
  }

  public @Nullable List<Value> members(Range range, Scope scope) {
    if (range instanceof Range.Instances instances) {
      return instances.objects();
    }
    Value group = value(((Range.Members) range).group(), scope);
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

  private @Nullable Value gather(Term.Gather gather, Scope scope) {
    List<Value> items = new ArrayList<>();
    for (Term item : gather.items()) {
      Value value = value(item, scope);
      if (value == null) {
        return null;
      }
      items.add(value);
    }
    return gather.ordered() ? new Value.ListOf(items) : new Value.SetOf(items);
  }

  private long count(String name, List<Value> members, Formula body, Scope scope) {
    Deadline.never().check(); // nested quantifiers can take long, so heed an interrupt
    return members.stream().filter(member -> holds(body, scope.with(name, member))).count();
  }

  private boolean allDifferent(Formula.Different different, Scope scope) {
    List<Value> members = members(different.range(), scope);
    if (members == null) {
      return false;
    }
    for (int i = 0; i < members.size(); i++) {
      Value key = value(different.key(), scope.with(different.name(), members.get(i)));
      for (Value other : members.subList(0, i)) {
        Value otherKey = value(different.key(), scope.with(different.name(), other));
        if (!compare(key, Comparison.NOT_EQUAL, otherKey)) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean compare(@Nullable Value left, Comparison relation, @Nullable Value right) {
    return left != null && right != null && Relations.holds(left, relation, right);
  }
}
