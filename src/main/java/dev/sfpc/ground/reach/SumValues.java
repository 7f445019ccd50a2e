package dev.sfpc.ground.reach;

import dev.sfpc.ground.lifted.Domain;
import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.ground.lifted.Paths;
import dev.sfpc.ground.lifted.ValueList;
import dev.sfpc.ground.lifted.Worklist;
import dev.sfpc.task.Range;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** Keeps the domain of a sum up with every total that its members' weights may give. */
final class SumValues extends Worklist.Job {
  private final Domain domain;
  private final Term.Sum sum;
  private final GroundScope scope;
  private final Reachability.Tools tools;

  SumValues(Domain domain, Reachability.Tools tools) {
    Domain.ScopedTerm instance = Objects.requireNonNull(domain.sum());
    this.domain = domain;
    this.sum = instance.term();
    this.scope = instance.scope();
    this.tools = tools;
  }

  @Override
  protected void run() {
    Paths paths = tools.paths();
    List<Value> members = tools.joins().fixedMembers(sum.range(), scope);
    boolean fixed = members != null;
    if (members == null) {
      Outcomes groups = Outcomes.of(((Range.MembersOf) sum.range()).group(), scope, paths);
      members = ValueList.copyOf(groups.memberLists(paths).stream().flatMap(List::stream).toList());
      domain.add(Domain.NO_VALUE);
    }
    Set<Long> totals = new TreeSet<>(Set.of(0L));
    for (int i = 0; i < members.size() && !domain.isWide(); i++) {
      GroundScope inner = scope.bind(sum.name(), members.get(i));
      if (tools.possibility().mayBe(true, sum.filter(), inner)) {
        boolean optional = !fixed || tools.possibility().mayBe(false, sum.filter(), inner);
        totals = add(totals, Outcomes.of(sum.weight(), inner, paths), optional);
      }
    }
    totals.forEach(total -> domain.add(new Value.Int(total)));
  }

  private Set<Long> add(Set<Long> totals, Outcomes weights, boolean optional) {
    Set<Long> next = optional ? new TreeSet<>(totals) : new TreeSet<>();
    if (weights.nowhere() || !weights.isListed()) {
      domain.add(Domain.NO_VALUE);
    }
    int most = tools.counters().mostValues(domain);
    for (int i = 0; i < weights.values().size() && next.size() <= most; i++) {
      tools.paths().worklist().spend(totals.size());
      for (long total : totals) {
        try {
          if (weights.values().get(i) instanceof Value.Int weight) {
            next.add(Math.addExact(total, weight.value()));
          } else {
            domain.add(Domain.NO_VALUE);
          }
        } catch (ArithmeticException overflow) {
          domain.add(Domain.ANY_INTEGER);
        }
      }
    }
    if (weights.vague() || next.size() > most || domain.isWide()) {
      domain.add(Domain.NO_VALUE);
      domain.add(Domain.ANY_INTEGER);
    }
    return next;
  }
}
