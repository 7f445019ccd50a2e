package dev.sfpc.normalize.bind;

import dev.sfpc.normalize.model.Model;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Report;
import dev.sfpc.normalize.names.NameScope;
import dev.sfpc.normalize.names.Operand;
import dev.sfpc.normalize.names.Setting;
import dev.sfpc.parse.tree.Constraint;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.parse.tree.Temporal;
import dev.sfpc.source.Span;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Requirement;
import dev.sfpc.task.Trajectory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** Binds the goal blocks, global constraints and trajectories of a file, a statement at a time. */
final class Requirements {
  private final Model initial;
  private final Model file;
  private final Report report;
  private final FormulaBinder formulas;
  private final List<Requirement> goals = new ArrayList<>();
  private final List<Requirement> globals = new ArrayList<>();
  private final List<Trajectory> trajectories = new ArrayList<>();

  Requirements(Setting setting, FormulaBinder formulas) {
    this.initial = setting.initial();
    this.file = setting.files().get(0);
    this.report = setting.report();
    this.formulas = formulas;
  }

  /** Adds all that the first file requires to the state, after the goals that its values give. */
  PlanningTask addTo(Supplier<PlanningTask> state, List<Requirement> givenGoals) {
    goals.addAll(givenGoals);
    NameScope top = scopeOf(initial.state());
    for (Statement.Goal goal : file.goals()) {
      for (Constraint statement : goal.constraints()) {
        split(statement, top, goals);
      }
    }
    Map<String, Set<ObjectNode>> owners = ownersOfRules();
    for (Model.ModelRule rule : file.rules()) {
      Collection<ObjectNode> places =
          owners.getOrDefault(keyOf(rule.statement()), Set.of(rule.block()));
      for (Constraint statement : rule.statements()) {
        inEach(
            places,
            rule.statement() instanceof Statement.Goal ? goals : globals,
            scope -> split(statement, scope, new ArrayList<>()));
      }
      if (rule.statement() instanceof Temporal temporal) {
        inEach(places, trajectories, scope -> List.of(trajectory(temporal, scope)));
      }
    }
    return state
        .get()
        .withRequirements(List.copyOf(goals), List.copyOf(globals), List.copyOf(trajectories));
  }

  /**
   * A statement that speaks of its surroundings holds for each object that has it. Any other holds
   * once, even if it was written in a schema with no instance.
   */
  private <T> void inEach(
      Collection<ObjectNode> places, List<T> results, Function<NameScope, List<T>> binding) {
    boolean isFirst = true;
    for (ObjectNode place : places) {
      NameScope scope = scopeOf(place);
      List<T> bound = binding.apply(scope);
      if (isFirst) {
        scope.warnOfHiddenMembers(places, report);
      }
      if (isFirst && meansTheSameIn(places, scope)) {
        results.addAll(bound);
        return;
      } else if (place.inState()) {
        results.addAll(bound);
      }
      isFirst = false;
    }
  }

  private NameScope scopeOf(ObjectNode place) {
    return NameScope.of(Operand.of(place), place, file);
  }

  private static boolean meansTheSameIn(Collection<ObjectNode> places, NameScope used) {
    for (String name : used.seen().beyond()) {
      if (places.stream().anyMatch(place -> NameScope.distanceTo(name, place) >= 0)) {
        return false;
      }
    }
    return used.seen().local().isEmpty();
  }

  private List<Requirement> split(
      Constraint statement, NameScope scope, List<Requirement> results) {
    if (statement instanceof Constraint.Under under) {
      NameScope inner = formulas.inside(under, scope);
      for (Constraint part : under.body().parts()) {
        split(part, inner, results);
      }
    } else {
      results.add(new Requirement(formulas.of(statement, scope), statement.at()));
    }
    return results;
  }

  private Trajectory trajectory(Temporal temporal, NameScope scope) {
    Span at = temporal.at();
    if (temporal instanceof Temporal.SometimeSyntax sometime) {
      return new Trajectory.Sometime(formulas.of(sometime.body(), scope), at);
    } else if (temporal instanceof Temporal.WithinSyntax within) {
      return new Trajectory.Within(within.steps(), formulas.of(within.body(), scope), at);
    } else if (temporal instanceof Temporal.AfterSyntax after) {
      return new Trajectory.After(
          formulas.of(after.trigger(), scope), formulas.of(after.response(), scope), at);
    } else if (temporal instanceof Temporal.AfterWithinSyntax soon) {
      return new Trajectory.AfterWithin(
          formulas.of(soon.trigger(), scope),
          soon.steps(),
          formulas.of(soon.response(), scope),
          at);
    }
    Temporal.BeforeSyntax before = (Temporal.BeforeSyntax) temporal;
    return new Trajectory.Before(
        formulas.of(before.trigger(), scope), formulas.of(before.earlier(), scope), at);
  }

  private Map<String, Set<ObjectNode>> ownersOfRules() {
    Map<String, Set<ObjectNode>> owners = new HashMap<>();
    for (Statement rule : file.root().rules()) {
      owners.computeIfAbsent(keyOf(rule), key -> new LinkedHashSet<>()).add(initial.state());
    }
    for (ObjectNode object : initial.objects().values()) {
      for (Statement rule : object.rules()) {
        owners.computeIfAbsent(keyOf(rule), key -> new LinkedHashSet<>()).add(object);
      }
    }
    return owners;
  }

  /** The same for a statement that two files include. */
  private static String keyOf(Statement rule) {
    return rule.at().start() + ":" + rule.at().file().name();
  }
}
