package dev.sfpc.check.trace;

import dev.sfpc.interpret.Evaluator;
import dev.sfpc.interpret.Relations;
import dev.sfpc.interpret.Scope;
import dev.sfpc.task.Arithmetic;
import dev.sfpc.task.Member;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Follows terms through every value that a plan gives the variables on their way. */
final class TermTracer implements Term.TermVisitor<Scope, Track> {
  /** The most pairs of values for which an operation is worked out pair by pair. */
  private static final int MOST_PAIRS = 4096;

  /** A member of what {@code owner} stands for or, with no name, the object around it. */
  private record Hop(Track owner, @Nullable String name) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Hop that
          && owner.equals(that.owner)
          && Objects.equals(name, that.name);
    }

    @Override
    public int hashCode() {
      return 31 * owner.hashCode() + Objects.hashCode(name);
    }
  }

  private final Timelines timelines;
  private final Evaluator objects;
  private final BiFunction<Term.Sum, Scope, Amount> sums;
  private final Map<Hop, Track> followed = new HashMap<>();
  private final IdentityHashMap<Value, Map<Value, FactSignal>> fixedMembers =
      new IdentityHashMap<>();

  /**
   * Triples of an object's path, a name and its track. Going through the task's maps misses the
   * processor's cache at every hop, which on a large task is most of a replay.
   */
  private final Object[] recent;

  TermTracer(PlanningTask task, Timelines timelines, BiFunction<Term.Sum, Scope, Amount> sums) {
    this.timelines = timelines;
    this.objects = new Evaluator(task, Variable::initial);
    this.sums = sums;
    this.recent = new Object[3 * (2 * task.variables().size() + 1)];
  }

  /**
   * The track of a term.
   *
   * @throws ArithmeticException if it might overflow, or takes too many values
   */
  Track track(Term term, Scope scope) {
    return term.accept(this, scope);
  }

  /** "It is a member", for each value that is ever a member of a track that does not branch. */
  Map<Value, FactSignal> members(Track group) {
    if (group instanceof Timeline timeline) {
      return timeline.memberships();
    }
    return ((Track.Unchanging) group).value() instanceof Value.Group fixed
        ? fixedMembers.computeIfAbsent(fixed, TermTracer::alwaysPresent)
        : Map.of();
  }

  @Override
  public Track constant(Term.Constant constant, Scope scope) {
    return new Track.Unchanging(constant.value());
  }

  @Override
  public Track bound(Term.Bound bound, Scope scope) {
    return new Track.Unchanging(scope.get(bound.name()));
  }

  @Override
  public Track select(Term.Select select, Scope scope) {
    return follow(track(select.owner(), scope), select.name());
  }

  @Override
  public Track parent(Term.Parent parent, Scope scope) {
    return follow(track(parent.child(), scope), null);
  }

  @Override
  public Track gather(Term.Gather gather, Scope scope) {
    Track group =
        new Track.Unchanging(
            gather.ordered() ? new Value.ListOf(List.of()) : new Value.SetOf(List.of()));
    for (Term item : gather.items()) {
      group = combine(group, track(item, scope), TermTracer::append);
    }
    return group;
  }

  @Override
  public Track operation(Term.Operation operation, Scope scope) {
    Arithmetic operator = operation.operator();
    return combine(
        track(operation.left(), scope),
        track(operation.right(), scope),
        (left, right) ->
            left instanceof Value.Int a
                    && right instanceof Value.Int b
                    && operator.accepts(b.value())
                ? new Track.Unchanging(new Value.Int(operator.apply(a.value(), b.value())))
                : Track.Unchanging.NOWHERE);
  }

  @Override
  public Track sum(Term.Sum sum, Scope scope) {
    Amount total = sums.apply(sum, scope);
    if (!total.isConstant() || !total.defined().isAlways(true)) {
      throw new NotLinear();
    }
    return new Track.Unchanging(new Value.Int(total.constant()));
  }

  private Track follow(Track owner, @Nullable String name) {
    if (owner instanceof Track.Unchanging fixed) {
      return step(fixed.value(), name);
    }
    // One result for one path, so that what is built on it can be shared too.
    return followed.computeIfAbsent(new Hop(owner, name), this::branch);
  }

  private Track branch(Hop hop) {
    List<Track.GuardedTrack> branches = new ArrayList<>();
    for (Track.GuardedTrack owner : hop.owner().byValue()) {
      branches.add(new Track.GuardedTrack(owner.guard(), step(owner.value(), hop.name())));
    }
    return merge(branches);
  }

  private Track step(@Nullable Value owner, @Nullable String name) {
    if (name == null) {
      return new Track.Unchanging(objects.parent(owner));
    }
    if (!(owner instanceof Value.Ref ref)) {
      return Track.Unchanging.NOWHERE;
    }
    int slot = 3 * Math.floorMod(31 * ref.path().hashCode() + name.hashCode(), recent.length / 3);
    if (!ref.path().equals(recent[slot]) || !name.equals(recent[slot + 1])) {
      recent[slot] = ref.path();
      recent[slot + 1] = name;
      recent[slot + 2] = member(ref, name);
    }
    return (Track) recent[slot + 2];
  }

  private Track member(Value owner, String name) {
    Member member = objects.member(owner, name);
    if (member instanceof Variable variable) {
      return timelines.track(variable);
    }
    return member instanceof Member.Fixed fixed
        ? new Track.Unchanging(fixed.value())
        : Track.Unchanging.NOWHERE;
  }

  private static Track combine(Track left, Track right, BiFunction<Value, Value, Track> operation) {
    List<Track.GuardedTrack> lefts = left.byValue();
    List<Track.GuardedTrack> rights = right.byValue();
    if (lefts.size() > 1 && rights.size() > 1 && (long) lefts.size() * rights.size() > MOST_PAIRS) {
      throw new NotLinear();
    }
    List<Track.GuardedTrack> branches = new ArrayList<>();
    for (Track.GuardedTrack first : lefts) {
      for (Track.GuardedTrack second : rights) {
        Value a = first.value();
        Value b = second.value();
        branches.add(
            new Track.GuardedTrack(
                ThresholdSignal.both(first.guard(), second.guard()),
                a == null || b == null ? Track.Unchanging.NOWHERE : operation.apply(a, b)));
      }
    }
    return merge(branches);
  }

  private static Track merge(List<Track.GuardedTrack> branches) {
    Track first = branches.get(0).track();
    for (Track.GuardedTrack branch : branches) {
      if (!branch.track().equals(first)) {
        return new Track.Branching(branches);
      }
    }
    return first;
  }

  private static Track append(Value group, Value item) {
    List<Value> members = new ArrayList<>(((Value.Group) group).members());
    members.add(item);
    return new Track.Unchanging(
        group instanceof Value.ListOf ? new Value.ListOf(members) : new Value.SetOf(members));
  }

  private static Map<Value, FactSignal> alwaysPresent(Value group) {
    Map<Value, FactSignal> members = new LinkedHashMap<>();
    for (Value member : Relations.members(group)) {
      members.put(member, FactSignal.TRUE);
    }
    return members;
  }
}
