package dev.sfpc.translators.fdr;

import dev.sfpc.ground.task.Literal;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.limits.Deadline;
import dev.sfpc.task.Value;
import dev.sfpc.translators.fdr.FdrTask.Fact;
import dev.sfpc.translators.fdr.FdrTask.FdrEffect;
import dev.sfpc.translators.fdr.FdrTask.FdrOperator;
import dev.sfpc.translators.fdr.stages.Move;
import dev.sfpc.translators.fdr.stages.StagedTask;
import dev.sfpc.translators.fdr.stages.Variables;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Turns links into named actions over plain facts. */
final class Lowering {
  private final Facts facts;
  private final List<FdrOperator> actions = new ArrayList<>();

  /** The variable that holds the phase; -1 where every step is one action. */
  private final int phase;

  private Lowering(Facts facts, int phases) {
    this.facts = facts;
    List<String> values = new ArrayList<>(List.of("idle"));
    for (int i = 1; i < phases; i++) {
      values.add("phase " + i);
    }
    this.phase = phases == 1 ? -1 : facts.add("bookkeeping", values);
  }

  static FdrTask lower(StagedTask task, Linker.Chains chains, Deadline deadline) {
    List<Literal> tested = new ArrayList<>(task.goal().needs().values());
    chains.links().forEach(link -> tested.addAll(link.move().needs().values()));
    Lowering lowering = new Lowering(new Facts(task.variables(), tested), chains.phases());
    for (Linker.CausalLink link : chains.links()) {
      deadline.check();
      lowering.addAction(link);
    }
    return lowering.finish(listed(lowering.needs(task.goal(), chains.lastPhase())));
  }

  private void addAction(Linker.CausalLink link) {
    NavigableMap<Integer, Integer> needs = needs(link.move(), link.from());
    NavigableMap<Integer, Integer> sets = facts.setBy(link.move());
    if (phase >= 0) {
      sets.put(phase, link.to());
    }
    List<FdrEffect> changes = new ArrayList<>();
    sets.forEach(
        (variable, after) -> {
          int before = needs.getOrDefault(variable, FdrEffect.ANY);
          if (before != after) {
            changes.add(new FdrEffect(variable, before, after));
            needs.remove(variable);
          }
        });
    if (!changes.isEmpty()) {
      String name = name(link.starts(), link.from());
      actions.add(new FdrOperator(name, link.starts(), listed(needs), List.copyOf(changes)));
    }
  }

  private NavigableMap<Integer, Integer> needs(Move move, int inPhase) {
    NavigableMap<Integer, Integer> needs = new TreeMap<>();
    for (Literal literal : move.needs().values()) {
      Fact fact = facts.of(literal);
      needs.put(fact.variable(), fact.value());
    }
    if (phase >= 0) {
      needs.put(phase, inPhase);
    }
    return needs;
  }

  private FdrTask finish(List<Fact> goal) {
    Reachable reachable = new Reachable(facts.variables(), actions);
    Names names = new Names();
    List<FdrOperator> kept = new ArrayList<>();
    for (FdrOperator each : reachable.actions()) {
      kept.add(
          new FdrOperator(names.claim(each.name()), each.starts(), each.prevail(), each.changes()));
    }
    // The landmarks of 2014 can crash on a goal out of reach, unless no action mentions it.
    List<Fact> posed =
        new ArrayList<>(
            goal.stream().allMatch(reachable::has)
                ? goal
                : List.of(new Fact(facts.add("goal is possible", Variables.TRUTHS), 1)));
    // Planners refuse a task with no goal or no action; a free step that must be taken gives both.
    if (posed.isEmpty() || kept.isEmpty()) {
      int padding = facts.add("bookkeeping begun", Variables.TRUTHS);
      List<FdrEffect> begin = List.of(new FdrEffect(padding, 0, 1));
      kept.add(new FdrOperator(names.claim("bookkeeping begin"), null, List.of(), begin));
      posed.add(new Fact(padding, 1));
    }
    return new FdrTask(facts.variables(), List.copyOf(kept), List.copyOf(posed));
  }

  private static List<Fact> listed(NavigableMap<Integer, Integer> values) {
    List<Fact> listed = new ArrayList<>(values.size());
    values.forEach((variable, value) -> listed.add(new Fact(variable, value)));
    return List.copyOf(listed);
  }

  private static String name(@Nullable Operator operator, int phase) {
    if (operator == null) {
      return phase == Linker.IDLE ? "bookkeeping check goal" : "bookkeeping phase " + phase;
    } else if (operator.label() instanceof Operator.CallOrigin step) {
      StringBuilder name = new StringBuilder(step.call().action().path());
      for (Value argument : step.call().arguments()) {
        name.append(' ').append(argument.show());
      }
      return name.toString();
    } else if (operator.label() instanceof Operator.SasOrigin named) {
      return named.name();
    }
    return "bookkeeping " + ((Operator.Bookkeeping) operator.label()).purpose();
  }
}
