package dev.sfpc.workflow.trace;

import dev.sfpc.interpret.Scope;
import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.Limit;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Range;
import dev.sfpc.task.Value;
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

  /** Builds "at least so many members are counted" or, if not {@code counts}, "are not". */
  private interface Threshold {
    Signal atLeast(long bound, boolean counts);
  }

  /** The most matches for which a count is put together from a shared one and corrections. */
  private static final int FEW_MATCHES = 2;

  /** The shared counts are corrected in turn, and multiply with each join. */
  private static final int FEW_JOINS = 4;

  private final Circuit circuit;
  private final Terms terms;
  private final Deadline deadline;
  private final IdentityHashMap<Formula, List<Join>> joins = new IdentityHashMap<>();

  private int nesting;

  /**
   * How many members the outermost quantifier under way, and those inside it, have gone through.
   */
  private long bindings;

  Quantifiers(Circuit circuit, Terms terms, Deadline deadline) {
    this.circuit = circuit;
    this.terms = terms;
    this.deadline = deadline;
  }

  Signal signal(Formula formula, Scope scope, boolean positive) {
    deadline.check();
    bindings = nesting == 0 ? 0 : bindings;
    nesting++;
    Signal signal = build(formula, scope, positive);
    nesting--;
    return signal;
  }

  private Signal build(Formula formula, Scope scope, boolean positive) {
    if (formula instanceof Formula.Different different) {
      return over(
          different.range(), scope, positive, all -> different(different, all, scope, positive));
    }
    Quantifier quantifier = Quantifier.of(formula, positive);
    Join join = bestJoin(formula, quantifier, scope);
    if (join == null || !(quantifier.range() instanceof Range.Instances instances)) {
      return over(
          quantifier.range(),
          scope,
          positive,
          all -> count(quantifier, all, quantifier.bound(), scope));
    }
    List<Candidate> matches = always(join.matches(scope));
    int size = instances.objects().size();
    Boolean otherwise = join.otherwise();
    if (otherwise == null) {
      return relate(
          quantifier.relation(),
          quantifier.bound(),
          size,
          (bound, counts) -> corrected(quantifier, join, matches, scope, bound, counts));
    }
    int settled = otherwise == quantifier.counted() ? size - matches.size() : 0;
    return count(quantifier, matches, quantifier.bound() - settled, scope);
  }

  List<Value> suspects(Formula.ForAll all, Scope scope) {
    if (all.range() instanceof Range.Instances instances) {
      Join join = bestJoin(all, Quantifier.of(all, true), scope);
      return join != null && Boolean.TRUE.equals(join.otherwise())
          ? join.matches(scope)
          : instances.objects();
    }
    Set<Value> members = new LinkedHashSet<>();
    for (Case group : terms.cases(((Range.Members) all.range()).group(), scope).list()) {
      members.addAll(terms.members(group).keySet());
    }
    return List.copyOf(members);
  }

  private @Nullable Join bestJoin(Formula formula, Quantifier quantifier, Scope scope) {
    if (!(quantifier.range() instanceof Range.Instances instances)
        || instances.objects().size() <= Gate.SMALL) {
      return null;
    }
    Join best = null;
    int fewest = instances.objects().size();
    List<Join> known =
        joins.computeIfAbsent(
            formula,
            key -> Join.find(terms, quantifier.name(), instances.objects(), quantifier.body()));
    for (Join join : known) {
      // Corrections cost about as much as a small gate.
      int matches = join.estimate(scope);
      int estimate = join.otherwise() == null ? Gate.SMALL : matches;
      boolean correctable = matches <= FEW_MATCHES && known.size() <= FEW_JOINS;
      if (estimate < fewest && (join.otherwise() != null || correctable)) {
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
    return relate(
        quantifier.relation(),
        bound,
        members.size(),
        (least, counts) ->
            Gate.atLeast(least, counting(quantifier, quantifier.body(), members, scope, counts)));
  }

  private static Signal relate(Comparison relation, long bound, int size, Threshold threshold) {
    long others = size - bound;
    return switch (relation) {
      case AT_LEAST -> threshold.atLeast(bound, true);
      case GREATER -> threshold.atLeast(bound + 1, true);
      case AT_MOST -> threshold.atLeast(others, false);
      case LESS -> threshold.atLeast(others + 1, false);
      case EQUAL -> both(threshold.atLeast(bound, true), threshold.atLeast(others, false), true);
      case NOT_EQUAL ->
          both(threshold.atLeast(bound + 1, true), threshold.atLeast(others + 1, false), false);
    };
  }

  /**
   * A threshold such as "enough of the others run", from one over all members that many scopes
   * share. Each match adds one if its body counts, and one if its remainder does not, less one.
   */
  private Signal corrected(
      Quantifier quantifier,
      Join join,
      List<Candidate> matches,
      Scope scope,
      long bound,
      boolean counts) {
    List<Signal> corrections = counting(quantifier, quantifier.body(), matches, scope, counts);
    corrections.addAll(counting(quantifier, join.remainder(), matches, scope, !counts));
    List<Signal> ways = new ArrayList<>();
    for (int holding = 0; holding <= corrections.size(); holding++) {
      Formula shared =
          join.remainderCount(
              quantifier, quantifier.counted() == counts, bound + matches.size() - holding);
      ways.add(both(Gate.atLeast(holding, corrections), circuit.signal(shared, scope, true), true));
    }
    return Gate.any(ways);
  }

  /** For each member, the signal that it is counted or, if not {@code counts}, that it is not. */
  private List<Signal> counting(
      Quantifier quantifier, Formula body, List<Candidate> members, Scope scope, boolean counts) {
    bindings += members.size();
    Limit.GROUND_SIZE.check(bindings, quantifier.at());
    List<Signal> signals = new ArrayList<>(members.size());
    for (Candidate member : members) {
      Scope inner = scope.with(quantifier.name(), member.value());
      Signal holds = circuit.signal(body, inner, quantifier.counted() == counts);
      signals.add(both(member.present().signed(counts), holds, counts));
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
