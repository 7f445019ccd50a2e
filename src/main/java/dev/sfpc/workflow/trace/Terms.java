package dev.sfpc.workflow.trace;

import dev.sfpc.interpret.Evaluator;
import dev.sfpc.interpret.Relations;
import dev.sfpc.interpret.Scope;
import dev.sfpc.task.Member;
import dev.sfpc.task.Task;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import dev.sfpc.workflow.trace.Cases.Case;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Follows terms through every value that a history gives the variables on their way. */
final class Terms {
  private static final String PARENT = "";

  private final History history;
  private final Evaluator objects;
  private final Map<List<Object>, Cases> followed = new HashMap<>();
  private final IdentityHashMap<Value, Map<Value, Fact>> fixedMembers = new IdentityHashMap<>();

  Terms(Task task, History history) {
    this.history = history;
    this.objects = new Evaluator(task, Variable::initial);
  }

  Cases cases(Term term, Scope scope) {
    if (term instanceof Term.Constant constant) {
      return Cases.of(constant.value(), null);
    } else if (term instanceof Term.Bound bound) {
      return Cases.of(scope.get(bound.name()), null);
    } else if (term instanceof Term.Select select) {
      return follow(cases(select.owner(), scope), select.name());
    } else if (term instanceof Term.Parent parent) {
      return follow(cases(parent.child(), scope), PARENT);
    }
    Term.Gather gather = (Term.Gather) term;
    List<Case> lists = Cases.of(new Value.ListOf(List.of()), null).list();
    for (Term item : gather.items()) {
      lists = extend(lists, cases(item, scope).split());
    }
    return new Cases(gather.ordered() ? lists : lists.stream().map(Terms::asSet).toList());
  }

  /** "It is a member", for each value that is ever a member of what a case stands for. */
  Map<Value, Fact> members(Case group) {
    if (group.timeline() != null) {
      return group.timeline().memberships();
    }
    return group.value() instanceof Value.Group fixed
        ? fixedMembers.computeIfAbsent(fixed, Terms::alwaysPresent)
        : Map.of();
  }

  private Cases follow(Cases owner, String name) {
    if (owner.isFixed()) {
      return step(owner.list().get(0).value(), name);
    }
    // One result for one path, so that what is built on it can be shared too.
    return followed.computeIfAbsent(List.of(owner.key(), name), key -> branch(owner, name));
  }

  private Cases branch(Cases owner, String name) {
    List<Case> cases = new ArrayList<>();
    for (Case each : owner.split()) {
      cases.add(step(each.value(), name).list().get(0).within(each));
    }
    return new Cases(cases);
  }

  private Cases step(@Nullable Value owner, String name) {
    if (name.equals(PARENT)) {
      return Cases.of(objects.parent(owner), null);
    }
    Member member = objects.member(owner, name);
    if (member instanceof Variable variable) {
      Timeline timeline = history.timeline(variable);
      return Cases.of(timeline == null ? variable.initial() : null, timeline);
    }
    return Cases.of(member instanceof Member.Fixed fixed ? fixed.value() : null, null);
  }

  private static List<Case> extend(List<Case> lists, List<Case> items) {
    List<Case> longer = new ArrayList<>();
    for (Case list : lists) {
      for (Case item : items) {
        Value value = null;
        if (list.value() instanceof Value.ListOf known && item.value() != null) {
          List<Value> members = new ArrayList<>(known.members());
          members.add(item.value());
          value = new Value.ListOf(members);
        }
        longer.add(new Case(item.unless(), value, null).within(list));
      }
    }
    return longer;
  }

  private static Case asSet(Case list) {
    return list.value() instanceof Value.ListOf known
        ? new Case(list.unless(), new Value.SetOf(known.members()), null)
        : list;
  }

  private static Map<Value, Fact> alwaysPresent(Value group) {
    Map<Value, Fact> members = new LinkedHashMap<>();
    for (Value member : Relations.members(group)) {
      members.put(member, Fact.TRUE);
    }
    return members;
  }
}
