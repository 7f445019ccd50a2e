package dev.sfpc.check.trace;

import com.carrotsearch.hppc.LongHashSet;
import dev.sfpc.task.Expression;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Subexpressions;
import dev.sfpc.task.Term;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The variables that several steps in a row set to one value, such as a host's "needs a reboot".
 * Those steps need no order among themselves if only the steps that change it otherwise look at it:
 * these come before them all or after them all, and cannot tell which of them was first.
 */
public final class SharedFlags {
  private final Trace trace;
  private final Timelines timelines;

  /** The variables that only steps which change them read, by the last part of their names. */
  private final Map<String, Set<Variable>> unwatched = new HashMap<>();

  /** Pairs of a variable and a step that changes it and reads it. */
  private final LongHashSet readers = new LongHashSet();

  private final IdentityHashMap<Formula, List<Term.Select>> mentions = new IdentityHashMap<>();
  private final Map<Track, Variable> byTrack = new HashMap<>();

  public SharedFlags(Trace trace) {
    this.trace = trace;
    this.timelines = trace.timelines();
    for (Variable variable : timelines.rewritten()) {
      unwatched.computeIfAbsent(name(variable), key -> new HashSet<>()).add(variable);
      byTrack.put(timelines.track(variable), variable);
    }
    trace.invariants().stream()
        .map(Trace.Check::formula)
        .takeWhile(formula -> !unwatched.isEmpty())
        .forEach(this::watchAllIn);
    for (TrajectoryTrace trajectory : trace.trajectories()) {
      watchAllIn(trajectory.wanted().formula());
      if (trajectory.trigger() != null) {
        watchAllIn(trajectory.trigger().formula());
      }
    }
    for (int step = 0; step < trace.calls().size() && !unwatched.isEmpty(); step++) {
      noteReads(step);
    }
  }

  /** The change of a variable that a step must follow, if it reads or assigns that variable. */
  public int awaitedChange(Variable variable, int step) {
    int last = timelines.lastChange(variable, step);
    if (unwatched.isEmpty()
        || last == Signal.START
        || timelines.nextChange(variable, step) == step
        || !unwatched.getOrDefault(name(variable), Set.of()).contains(variable)
        || readers.contains(key(variable, last))
        || timelines.isRewrittenAt(variable, last)) {
      return last;
    }
    return timelines.lastChange(variable, last);
  }

  private void watchAllIn(Expression expression) {
    Subexpressions.walk(
        expression,
        part -> {
          if (part instanceof Term.Select select) {
            unwatched.remove(select.name());
          }
        });
  }

  private void noteReads(int step) {
    timelines.reads(step).forEach(variable -> noteRead(variable, step));
    Trace.Check condition = trace.conditions().get(step);
    for (Term.Select select : mentions.computeIfAbsent(condition.formula(), this::mentionsIn)) {
      Track track = trace.track(select, condition.scope());
      if (track instanceof Track.Branching) {
        unwatched.remove(select.name());
      } else if (byTrack.containsKey(track)) {
        noteRead(byTrack.get(track), step);
      }
    }
  }

  private void noteRead(Variable variable, int step) {
    Set<Variable> alike = unwatched.get(name(variable));
    if (alike != null && timelines.nextChange(variable, step) == step) {
      readers.add(key(variable, step));
    } else if (alike != null) {
      alike.remove(variable);
    }
  }

  /** The paths that may lead to such a variable. What a quantifier mentions counts as watched. */
  private List<Term.Select> mentionsIn(Formula condition) {
    List<Term.Select> found = new ArrayList<>();
    Subexpressions.walk(
        condition,
        part -> {
          if (Subexpressions.of(part).binder() != null) {
            watchAllIn(part);
          } else if (part instanceof Term.Select select && unwatched.containsKey(select.name())) {
            found.add(select);
          }
        });
    return found;
  }

  private static String name(Variable variable) {
    List<String> names = variable.name().names();
    return names.get(names.size() - 1);
  }

  private static long key(Variable variable, int step) {
    return (long) variable.id() << Integer.SIZE | step;
  }
}
