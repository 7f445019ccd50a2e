package dev.sfpc.explain;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.ground.Grounder;
import dev.sfpc.ground.reach.Allowance;
import dev.sfpc.ground.reach.Reachability;
import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.Gate;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Literal;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.GaveUp;
import dev.sfpc.source.BadInput;
import dev.sfpc.task.Call;
import dev.sfpc.task.Task;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Grounds variants of one task that differ in their statements. What can be reached without any
 * constraint serves them all, and each gets only the calls that bear on its statements.
 */
final class Variants {
  /**
   * A ground task with a plan if the variant has one.
   *
   * @param complete false if a counter was cut short, so that finding no plan proves nothing
   */
  record Variant(GroundTask task, boolean complete) {}

  private final Allowance allowance;
  private final Deadline deadline;
  private Reachability.@Nullable Reached unconstrained;
  private List<Operator> operators = List.of();
  private final Map<Integer, IntArrayList> writers = new HashMap<>();

  Variants(Task task, Allowance allowance, Deadline deadline) {
    this.allowance = allowance;
    this.deadline = deadline;
    Task free = task.withRequirements(List.of(), List.of(), List.of());
    try {
      Reachability.Reached reached = Reachability.of(free, allowance, deadline);
      operators = reached.complete() ? Grounder.compile(free, reached).operators() : List.of();
      unconstrained = reached;
    } catch (BadInput | GaveUp tooLarge) {
      // Only its constraints keep this task small, so each variant is explored with its own.
    }
    for (int i = 0; i < operators.size(); i++) {
      for (Assignment effect : operators.get(i).effects()) {
        writers.computeIfAbsent(effect.variable(), unused -> new IntArrayList()).add(i);
      }
    }
  }

  /** What the actions can reach when nothing constrains them; null if that is too much. */
  Reachability.@Nullable Reached unconstrained() {
    return unconstrained;
  }

  Variant ground(Task variant) {
    Reachability.Reached reached =
        unconstrained != null && unconstrained.complete()
            ? unconstrained.withCalls(relevantCalls(rulesOf(variant, unconstrained)))
            : Reachability.of(variant, allowance, deadline);
    return new Variant(Grounder.compile(variant, reached), reached.complete());
  }

  /** The variant's rules and bookkeeping, without any step. */
  static GroundTask rulesOf(Task variant, Reachability.Reached reached) {
    return Grounder.compile(variant, reached.withCalls(List.of()));
  }

  /** The calls that change what a rule reads, or what another such call reads. */
  private List<Call> relevantCalls(GroundTask rules) {
    Set<Gate> seen = new HashSet<>();
    BitSet relevant = new BitSet();
    Deque<Condition> open = new ArrayDeque<>();
    Stream.concat(rules.goals().stream(), rules.invariants().stream())
        .forEach(rule -> open.add(rule.condition()));
    rules.operators().forEach(bookkeeping -> open.add(bookkeeping.precondition()));
    BitSet variables = new BitSet();
    Consumer<Literal> visit =
        literal -> {
          IntArrayList changing =
              variables.get(literal.variable()) ? null : writers.get(literal.variable());
          variables.set(literal.variable());
          for (int i = 0; changing != null && i < changing.size(); i++) {
            if (!relevant.get(changing.get(i))) {
              relevant.set(changing.get(i));
              Operator operator = operators.get(changing.get(i));
              open.add(operator.precondition());
              operator.effects().forEach(effect -> open.add(effect.when()));
            }
          }
        };
    while (!open.isEmpty()) {
      Conditions.forEachLiteral(open.remove(), seen, visit);
    }
    return relevant.stream()
        .mapToObj(i -> ((Operator.Step) operators.get(i).label()).call())
        .toList();
  }
}
