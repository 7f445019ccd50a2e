package dev.sfpc.check.trace;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.interpret.Evaluator;
import dev.sfpc.interpret.Relations;
import dev.sfpc.interpret.Scope;
import dev.sfpc.limits.Deadline;
import dev.sfpc.source.BadInput;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Formula;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns formulas into signals. */
final class FormulaTracer implements Formula.FormulaVisitor<Scope, Signal> {
  private final PlanningTask task;
  private final Timelines timelines;
  private final Deadline deadline;
  private final TermTracer terms;
  private final QuantifierTracer quantifiers;
  private final ArithmeticTracer arithmetic;
  private final Map<List<Object>, Signal> compared = new HashMap<>();
  private boolean overflows;

  FormulaTracer(PlanningTask task, Timelines timelines, Deadline deadline) {
    this.task = task;
    this.timelines = timelines;
    this.deadline = deadline;
    this.terms = new TermTracer(task, timelines, this::total);
    this.arithmetic = new ArithmeticTracer(terms, this::total);
    this.quantifiers = new QuantifierTracer(this, terms, arithmetic, deadline);
  }

  Signal signal(Formula formula, Scope scope) {
    try {
      return formula.accept(this, scope);
    } catch (ArithmeticException e) {
      return sampled(formula, scope);
    }
  }

  Track track(Term path, Scope scope) {
    return terms.track(path, scope);
  }

  QuantifierTracer quantifiers() {
    return quantifiers;
  }

  /** Whether some comparison overflows at some time. It counts as false there. */
  boolean overflows() {
    return overflows;
  }

  @Override
  public Signal compare(Formula.Compare compare, Scope scope) {
    if (ArithmeticTracer.isArithmetic(compare.left())
        || ArithmeticTracer.isArithmetic(compare.right())) {
      return arithmetic.compare(compare, scope);
    }
    Track left = terms.track(compare.left(), scope);
    Track right = terms.track(compare.right(), scope);
    Comparison relation = compare.relation();
    if (right instanceof Track.Unchanging fixed && !(left instanceof Track.Branching)) {
      return against(left, relation, fixed.value());
    }
    return compared.computeIfAbsent(
        List.of(left, relation, right), key -> relate(left, relation, right));
  }

  @Override
  public Signal has(Formula.Has has, Scope scope) {
    Track group = terms.track(has.group(), scope);
    Track member = terms.track(has.member(), scope);
    if (member instanceof Track.Unchanging && !(group instanceof Track.Branching)) {
      return contains(group, member);
    }
    return compared.computeIfAbsent(
        List.of(group, member), key -> byPairs(group.branches(), member.byValue(), this::contains));
  }

  @Override
  public Signal and(Formula.And and, Scope scope) {
    return connect(and.parts(), scope, true);
  }

  @Override
  public Signal or(Formula.Or or, Scope scope) {
    return connect(or.parts(), scope, false);
  }

  @Override
  public Signal not(Formula.Not not, Scope scope) {
    return signal(not.part(), scope).negate();
  }

  @Override
  public Signal implies(Formula.Implies implies, Scope scope) {
    Signal excuse = signal(implies.premise(), scope).negate();
    return excuse.isAlways(true)
        ? excuse
        : ThresholdSignal.either(excuse, signal(implies.conclusion(), scope));
  }

  @Override
  public Signal forAll(Formula.ForAll all, Scope scope) {
    return quantifiers.forAll(all, scope);
  }

  @Override
  public Signal different(Formula.Different different, Scope scope) {
    return quantifiers.different(different, scope);
  }

  private Amount total(Term.Sum sum, Scope scope) {
    return quantifiers.total(sum, scope);
  }

  private Signal connect(List<Formula> parts, Scope scope, boolean conjunction) {
    Signal first = FactSignal.constant(conjunction);
    List<Signal> open = null;
    for (int i = 0; i < parts.size(); i++) {
      Signal signal = signal(parts.get(i), scope);
      if (signal.isAlways(!conjunction)) {
        return signal;
      } else if (first.isAlways(conjunction)) {
        first = signal;
      } else if (!signal.isAlways(conjunction)) {
        open = open == null ? new ArrayList<>(List.of(first)) : open;
        open.add(signal);
      }
    }
    return open == null ? first : ThresholdSignal.connect(open, conjunction);
  }

  private Signal contains(Track group, Track member) {
    Value value = ((Track.Unchanging) member).value();
    return value == null
        ? FactSignal.FALSE
        : terms.members(group).getOrDefault(value, FactSignal.FALSE);
  }

  private Signal relate(Track left, Comparison relation, Track right) {
    if (left instanceof Track.Branching || right instanceof Track.Branching) {
      return byPairs(
          left.branches(), right.branches(), (one, other) -> relate(one, relation, other));
    } else if (right instanceof Track.Unchanging fixed) {
      return against(left, relation, fixed.value());
    } else if (left instanceof Track.Unchanging fixed) {
      return against(right, mirror(relation), fixed.value());
    } else if (left.equals(right) && !orders(relation)) {
      return FactSignal.constant(relation == Comparison.EQUAL);
    }
    // Of two variables, the one with fewer values is taken value by value.
    Timeline one = (Timeline) left;
    Timeline other = (Timeline) right;
    if (one.byValue().size() < other.byValue().size()) {
      return relate(right, mirror(relation), left);
    } else if (orders(relation)
        && other.byValue().size() > SignalSum.SMALL
        && one.isIntegral()
        && other.isIntegral()) {
      return arithmetic.relate(one.amount(), relation, other.amount());
    }
    return byPairs(
        one.branches(), other.byValue(), (whole, value) -> relate(whole, relation, value));
  }

  private Signal against(Track track, Comparison relation, @Nullable Value other) {
    if (other == null) {
      return FactSignal.FALSE;
    } else if (track instanceof Track.Unchanging fixed) {
      Value value = fixed.value();
      return FactSignal.constant(value != null && Relations.holds(value, relation, other));
    }
    Timeline timeline = (Timeline) track;
    if (orders(relation)
        && (timeline.changes() > SignalSum.SMALL || timeline.accumulates())
        && timeline.isIntegral()
        && other instanceof Value.Int bound) {
      // A counter is not gone through anew for each bound, and its slack can be read off.
      return arithmetic.relate(timeline.amount(), relation, Amount.of(bound.value()));
    }
    return timeline.compare(relation, other);
  }

  private Signal byPairs(
      List<Track.GuardedTrack> lefts,
      List<Track.GuardedTrack> rights,
      BiFunction<Track, Track, Signal> test) {
    List<Signal> guards = new ArrayList<>();
    List<Signal> results = new ArrayList<>();
    for (Track.GuardedTrack left : lefts) {
      deadline.check();
      for (Track.GuardedTrack right : rights) {
        guards.add(ThresholdSignal.both(left.guard(), right.guard()));
        results.add(test.apply(left.track(), right.track()));
      }
    }
    return ThresholdSignal.select(guards, results);
  }

  /** Asks the interpreter, again whenever something that it read has changed. */
  private Signal sampled(Formula formula, Scope scope) {
    Set<Variable> sources = new HashSet<>();
    IntArrayList flips = new IntArrayList();
    boolean initially = false;
    for (int step = Signal.START; step != Signal.NEVER; ) {
      deadline.check();
      List<Variable> read = new ArrayList<>();
      boolean truth = sample(formula, scope, step + 1, read);
      if (step == Signal.START) {
        initially = truth;
      } else if (truth != (initially == (flips.size() % 2 == 0))) {
        flips.add(step);
      }
      read.removeIf(variable -> timelines.changes(variable) == 0);
      sources.addAll(read);
      int time = step + 1;
      step =
          read.stream().mapToInt(one -> timelines.nextChange(one, time)).min().orElse(Signal.NEVER);
    }
    IntStream changes =
        sources.stream()
            .map(variable -> (Timeline) timelines.track(variable))
            .flatMapToInt(timeline -> IntStream.range(0, timeline.changes()).map(timeline::step));
    return FactSignal.of(
        initially,
        flips.toArray(),
        sources.size() > 1 ? changes.sorted().distinct().toArray() : Signal.NO_STEPS);
  }

  private boolean sample(Formula formula, Scope scope, int time, List<Variable> read) {
    Function<Variable, Value> state =
        variable -> {
          read.add(variable);
          return timelines.valueAt(variable, time);
        };
    try {
      return new Evaluator(task, state).holds(formula, scope);
    } catch (BadInput overflow) {
      overflows = true;
      return false;
    }
  }

  private static boolean orders(Comparison relation) {
    return relation != Comparison.EQUAL && relation != Comparison.NOT_EQUAL;
  }

  static Comparison mirror(Comparison relation) {
    return switch (relation) {
      case EQUAL, NOT_EQUAL -> relation;
      case LESS -> Comparison.GREATER;
      case AT_MOST -> Comparison.AT_LEAST;
      case GREATER -> Comparison.LESS;
      case AT_LEAST -> Comparison.AT_MOST;
    };
  }
}
