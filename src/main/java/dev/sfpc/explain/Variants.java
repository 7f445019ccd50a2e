package dev.sfpc.explain;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.ground.Grounder;
import dev.sfpc.ground.reach.Allowance;
import dev.sfpc.ground.reach.Reachability;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.WeightedSum;
import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.LimitReached;
import dev.sfpc.source.BadInput;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Grounds variants of one task that differ in their statements. What can be reached without any
 * constraint serves them all, and each gets only the calls that bear on its statements.
 */
final class Variants {

  private final Allowance allowance;
  private final Deadline deadline;
  private Reachability.@Nullable ReachedCalls unconstrained;
  private List<Operator> operators = List.of();
  private final Map<Integer, IntArrayList> writers;

  Variants(PlanningTask task, Allowance allowance, Deadline deadline) {
    this.allowance = allowance;
    this.deadline = deadline;
    PlanningTask free = task.withRequirements(List.of(), List.of(), List.of());
    try {
      Reachability.ReachedCalls reached = Reachability.of(free, allowance, deadline);
      operators = Grounder.compile(free, reached).operators();
      unconstrained = reached;
    } catch (BadInput | LimitReached tooLarge) {
      // Only its constraints keep this task small, so each variant is explored with its own.
    }
    writers = Operator.byWritten(operators);
  }

  /** What the actions can reach when nothing constrains them; null if that is too much. */
  Reachability.@Nullable ReachedCalls unconstrained() {
    return unconstrained;
  }

  /** A ground task with a plan exactly if the variant has one. */
  GroundTask ground(PlanningTask variant) {
    Reachability.ReachedCalls reached =
        unconstrained != null
            ? unconstrained.withCalls(relevantCalls(rulesOf(variant, unconstrained)))
            : Reachability.of(variant, allowance, deadline);
    return Grounder.compile(variant, reached);
  }

  /** The variant's rules and bookkeeping, without any step. */
  static GroundTask rulesOf(PlanningTask variant, Reachability.ReachedCalls reached) {
    return Grounder.compile(variant, reached.withCalls(List.of()));
  }

  /** The calls that change what a rule reads, or what another such call reads. */
  private List<Call> relevantCalls(GroundTask rules) {
    Set<WeightedSum> seen = new HashSet<>();
    IntArrayList open = new IntArrayList();
    Stream.concat(rules.goals().stream(), rules.invariants().stream())
        .forEach(rule -> Conditions.forEachVariable(rule.condition(), seen, open::add));
    rules
        .operators()
        .forEach(each -> Conditions.forEachVariable(each.precondition(), seen, open::add));
    BitSet relevant = new BitSet();
    BitSet variables = new BitSet();
    while (!open.isEmpty()) {
      int variable = open.removeLast();
      IntArrayList changing = variables.get(variable) ? null : writers.get(variable);
      variables.set(variable);
      for (int i = 0; changing != null && i < changing.size(); i++) {
        if (!relevant.get(changing.get(i))) {
          relevant.set(changing.get(i));
          Operator operator = operators.get(changing.get(i));
          Conditions.forEachVariable(operator.precondition(), seen, open::add);
          operator.forEachReadByEffects(seen, open::add);
        }
      }
    }
    return relevant.stream()
        .mapToObj(i -> ((Operator.CallOrigin) operators.get(i).label()).call())
        .toList();
  }
}
