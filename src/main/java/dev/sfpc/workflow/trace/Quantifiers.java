package dev.sfpc.workflow.trace;

import dev.sfpc.interpret.Scope;
import dev.sfpc.limits.Deadline;
import dev.sfpc.normalize.task.Formula;
import dev.sfpc.normalize.task.Range;
import dev.sfpc.normalize.task.Value;
import dev.sfpc.workflow.trace.Cases.Case;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Builds the signals of quantified formulas. */
final class Quantifiers {
  /** A member of a range, and when it is one. */
  private record Candidate(Value value, Fact present) {}

  private final Circuit circuit;
  private final Terms terms;
  private final Deadline deadline;
  private final IdentityHashMap<Formula, List<Join>> joins = new IdentityHashMap<>();

  Quantifiers(Circuit circuit, Terms terms, Deadline deadline) {
    this.circuit = circuit;
    this.terms = terms;
    this.deadline = deadline;
  }

  Signal signal(Formula formula, Scope scope, boolean positive) {
    deadline.check();
    if (formula instanceof Formula.Different different) {
      return over(
          different.range(), scope, positive, all -> different(different, all, scope, positive));
    }
    Quantifier quantifier = Quantifier.of(formula, positive);
    Join join = bestJoin(formula, quantifier, scope);
    if (join != null && quantifier.range() instanceof Range.Instances instances) {
      List<Value> matches = join.matches(scope);
      int others = instances.objects().size() - matches.size();
      int settled = join.otherwise() == quantifier.counted() ? others : 0;
      return count(quantifier, always(matches), quantifier.bound() - settled, scope);
    }
    return over(
        quantifier.range(),
        scope,
        positive,
        all -> count(quantifier, all, quantifier.bound(), scope));
  }

  List<Value> suspects(Formula.ForAll all, Scope scope) {
    if (all.range() instanceof Range.Instances instances) {
      Join join = bestJoin(all, Quantifier.of(all, true), scope);
      return join != null && join.otherwise() ? join.matches(scope) : instances.objects();
    }
    Set<Value> members = new LinkedHashSet<>();
    for (Case group : terms.cases(((Range.Members) all.range()).group(), scope).list()) {
      members.addAll(terms.members(group).keySet());
    }
    return List.copyOf(members);
  }

  private @Nullable Join bestJoin(Formula formula, Quantifier quantifier, Scope scope) {
    if (!(quantifier.range() instanceof Range.Instances instances)) {
      return null;
    }
    Join best = null;
    int fewest = instances.objects().size();
    for (Join join :
        joins.computeIfAbsent(
            formula,
            key -> Join.find(terms, quantifier.name(), instances.objects(), quantifier.body()))) {
      int estimate = join.estimate(scope);
      if (estimate < fewest) {
        best = join;
        fewest = estimate;
      }
    }
    return best;
  }

  private Signal over(
      Range range, Scope scope, boolean positive, Function<List<Candidate>, Signal> statement) {
    if (range instanceof Range.Instances instances) {
      return statement.apply(always(instances.objects()));
    }
    List<Signal> clauses = new ArrayList<>();
    for (Case group : terms.cases(((Range.Members) range).group(), scope).list()) {
      List<Candidate> members = new ArrayList<>();
      terms.members(group).forEach((value, present) -> members.add(new Candidate(value, present)));
      clauses.add(
          group.implies(
              group.leadsNowhere() ? Fact.constant(!positive) : statement.apply(members)));
    }
    return Gate.all(clauses);
  }

  private Signal count(Quantifier quantifier, List<Candidate> members, long bound, Scope scope) {
    return switch (quantifier.relation()) {
      case AT_LEAST -> atLeast(bound, quantifier, members, scope);
      case GREATER -> atLeast(bound + 1, quantifier, members, scope);
      case AT_MOST -> atMost(bound, quantifier, members, scope);
      case LESS -> atMost(bound - 1, quantifier, members, scope);
      case EQUAL ->
          Gate.all(
              List.of(
                  atLeast(bound, quantifier, members, scope),
                  atMost(bound, quantifier, members, scope)));
      case NOT_EQUAL ->
          Gate.any(
              List.of(
                  atLeast(bound + 1, quantifier, members, scope),
                  atMost(bound - 1, quantifier, members, scope)));
    };
  }

  private Signal atLeast(long bound, Quantifier quantifier, List<Candidate> members, Scope scope) {
    return Gate.atLeast(bound, counting(quantifier, members, scope, true));
  }

  private Signal atMost(long bound, Quantifier quantifier, List<Candidate> members, Scope scope) {
    return Gate.atLeast(members.size() - bound, counting(quantifier, members, scope, false));
  }

  /** For each member, the signal that it is counted or, if not {@code counts}, that it is not. */
  private List<Signal> counting(
      Quantifier quantifier, List<Candidate> members, Scope scope, boolean counts) {
    List<Signal> signals = new ArrayList<>(members.size());
    for (Candidate member : members) {
      Scope inner = scope.with(quantifier.name(), member.value());
      Signal body = circuit.signal(quantifier.body(), inner, quantifier.counted() == counts);
      signals.add(both(member.present().signed(counts), body, counts));
    }
    return signals;
  }

  // No value is the key of two members, and no member lacks a key unless it is the only one.
  private Signal different(
      Formula.Different formula, List<Candidate> members, Scope scope, boolean positive) {
    Map<Value, List<Signal>> holders = new LinkedHashMap<>();
    List<Signal> keyless = new ArrayList<>();
    List<Signal> present = new ArrayList<>();
    for (Candidate member : members) {
      present.add(member.present().signed(!positive));
      Scope inner = scope.with(formula.name(), member.value());
      for (Case key : terms.cases(formula.key(), inner).split()) {
        List<Signal> sides = new ArrayList<>(List.of(member.present().signed(!positive)));
        key.unless().forEach(excuse -> sides.add(excuse.signed(positive)));
        List<Signal> rivals =
            key.value() == null
                ? keyless
                : holders.computeIfAbsent(key.value(), absent -> new ArrayList<>());
        rivals.add(positive ? Gate.any(sides) : Gate.all(sides));
      }
    }
    List<Signal> rules = new ArrayList<>();
    holders.values().forEach(rivals -> rules.add(fewerThan(2, rivals, positive)));
    rules.add(both(fewerThan(1, keyless, positive), fewerThan(2, present, positive), !positive));
    return positive ? Gate.all(rules) : Gate.any(rules);
  }

  /** If {@code positive}, each signal denies one of the things counted; else it asserts one. */
  private static Signal fewerThan(int bound, List<Signal> signals, boolean positive) {
    return Gate.atLeast(positive ? signals.size() - bound + 1 : bound, signals);
  }

  private static Signal both(Signal first, Signal second, boolean conjunction) {
    return first.equals(Fact.constant(conjunction))
        ? second
        : Gate.atLeast(conjunction ? 2 : 1, List.of(first, second));
  }

  private static List<Candidate> always(List<Value> members) {
    List<Candidate> candidates = new ArrayList<>(members.size());
    members.forEach(member -> candidates.add(new Candidate(member, Fact.TRUE)));
    return candidates;
  }
}
