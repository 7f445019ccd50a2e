package dev.sfpc.explain;

import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.ground.lifted.Syntax;
import dev.sfpc.ground.task.Rule;
import dev.sfpc.source.Span;
import dev.sfpc.task.Formula;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Requirement;
import dev.sfpc.task.Term;
import dev.sfpc.task.Trajectory;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The goals, global constraints and trajectory constraints of a task, numbered in that order. */
final class Statements {
  private final PlanningTask task;
  private final List<Span> places = new ArrayList<>();
  private final List<Requirement> requirements = new ArrayList<>();

  Statements(PlanningTask task) {
    this.task = task;
    for (Requirement given :
        Stream.concat(task.goals().stream(), task.globals().stream()).toList()) {
      // Objects that inherit a goal share its place. A copy each lets a rule tell whose it is.
      Span own = new Span(given.at().file(), given.at().start(), given.at().end());
      requirements.add(new Requirement(given.formula(), own));
      places.add(own);
    }
    task.trajectories().forEach(trajectory -> places.add(trajectory.at()));
  }

  BitSet all() {
    BitSet all = new BitSet();
    all.set(0, places.size());
    return all;
  }

  /** The task with these statements alone. */
  PlanningTask only(BitSet chosen) {
    List<Requirement> goals = new ArrayList<>();
    List<Requirement> globals = new ArrayList<>();
    List<Trajectory> trajectories = new ArrayList<>();
    for (int i : chosen.stream().toArray()) {
      switch (kind(i)) {
        case GOAL -> goals.add(requirements.get(i));
        case GLOBAL -> globals.add(requirements.get(i));
        case TRAJECTORY -> trajectories.add(task.trajectories().get(i - requirements.size()));
      }
    }
    return task.withRequirements(goals, globals, trajectories);
  }

  /**
   * The statements that the rules may come from, in the whole task or one made by {@link #only}.
   */
  BitSet behind(List<Rule> rules, boolean ofWholeTask) {
    Set<Span> named =
        ofWholeTask ? new HashSet<>() : Collections.newSetFromMap(new IdentityHashMap<>());
    rules.forEach(rule -> named.add(rule.at()));
    BitSet found = new BitSet();
    for (int i = 0; i < places.size(); i++) {
      found.set(i, named.contains(places.get(i)));
    }
    return found;
  }

  Explanation.Culprit cause(int index) {
    Span at = places.get(index);
    return index < requirements.size()
        ? cause(new Requirement(requirements.get(index).formula(), at), kind(index))
        : new Explanation.Culprit(at, kind(index), Part.quote(at));
  }

  /** A line such as {@code running = true} inside an object is shown with its whole path. */
  static Explanation.Culprit cause(Requirement requirement, Explanation.CulpritKind kind) {
    String text = Part.quote(requirement.at());
    if (requirement.formula() instanceof Formula.Compare compare
        && compare.left() instanceof Term.Select
        && !text.contains(Syntax.spell(compare.left(), GroundScope.EMPTY))) {
      text = new Part(compare, GroundScope.EMPTY).spell();
    }
    return new Explanation.Culprit(requirement.at(), kind, text);
  }

  private Explanation.CulpritKind kind(int index) {
    if (index < task.goals().size()) {
      return Explanation.CulpritKind.GOAL;
    }
    return index < requirements.size()
        ? Explanation.CulpritKind.GLOBAL
        : Explanation.CulpritKind.TRAJECTORY;
  }
}
