package dev.sfpc.explain;

import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.ground.lifted.NormalForm;
import dev.sfpc.ground.lifted.Syntax;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Valuation;
import dev.sfpc.interpret.Effects;
import dev.sfpc.interpret.Evaluator;
import dev.sfpc.limits.LimitReached;
import dev.sfpc.source.BadInput;
import dev.sfpc.task.Formula;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Requirement;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Puts numbers to a conflict that involves a sum: what it comes to, and what it may come to. */
final class Figures {
  /** The interpreter has no indexes, so a large task gets no figures. */
  private static final int MOST_READS = 3_000_000;

  private static final int MOST_STEPS = 200;

  private final PlanningTask conflict;
  private int reads;

  private Figures(PlanningTask conflict) {
    this.conflict = conflict;
  }

  /** One sentence, on the first state near at hand in which a sum is out of bounds. */
  static Optional<String> of(PlanningTask conflict, Variants variants) {
    List<Requirement> globals = withSums(conflict.globals());
    Figures figures = new Figures(conflict);
    try {
      return figures
          .in(Map.of(), withSums(conflict.goals()), "At the start")
          .or(() -> figures.in(Map.of(), globals, "At the start"))
          .or(
              () ->
                  figures.in(
                      figures.goalValues(),
                      globals,
                      "With the goal's values and all else as at the start"))
          .or(() -> globals.isEmpty() ? Optional.empty() : figures.afterAStep(globals, variants));
    } catch (BadInput | LimitReached tooLarge) {
      return Optional.empty();
    }
  }

  private static List<Requirement> withSums(List<Requirement> requirements) {
    return requirements.stream().filter(each -> Part.hasSum(each.formula())).toList();
  }

  private Optional<String> in(
      Map<Variable, Value> changes, List<Requirement> requirements, String occasion) {
    Evaluator state = evaluator(changes);
    for (Requirement requirement : requirements) {
      Part part = Evidence.falsePart(requirement.formula(), GroundScope.EMPTY, state);
      if (part != null && Part.hasSum(part.formula())) {
        return Optional.of(occasion + ", " + Evidence.against(part, state) + ".");
      }
    }
    return Optional.empty();
  }

  /** Tries the steps that bear on the goals, and that could run at once but for the constraints. */
  private Optional<String> afterAStep(List<Requirement> globals, Variants variants) {
    Set<Operator.Label> useful = new HashSet<>();
    variants
        .ground(conflict.withRequirements(conflict.goals(), List.of(), conflict.trajectories()))
        .operators()
        .forEach(operator -> useful.add(operator.label()));
    GroundTask ground = variants.ground(conflict);
    long[] start = ground.initialState();
    Valuation initially = new Valuation(start);
    return ground.operators().stream()
        .filter(
            operator ->
                operator.label() instanceof Operator.CallOrigin
                    && useful.contains(operator.label())
                    && initially.holds(operator.precondition()))
        .limit(MOST_STEPS)
        .filter(
            operator -> new Valuation(operator.apply(start)).countFalse(ground.invariants()) > 0)
        .map(operator -> ((Operator.CallOrigin) operator.label()).call())
        .flatMap(
            call ->
                Effects.of(call, evaluator(Map.of())) instanceof Effects.Assigned assigned
                    ? in(
                        assigned.values(),
                        globals,
                        "If " + Part.shorten(call.toString()) + " runs first")
                        .stream()
                    : Stream.empty())
        .findFirst();
  }

  /** The values that goals such as {@code vm.host = h} ask for. */
  private Map<Variable, Value> goalValues() {
    Map<Variable, Value> values = new HashMap<>();
    Evaluator start = evaluator(Map.of());
    for (Requirement goal : conflict.goals()) {
      for (Formula part : Syntax.conjuncts(goal.formula())) {
        if (NormalForm.of(part, true) instanceof NormalForm.Test test
            && test.meansEqual()
            && test.left() instanceof Term.Select path
            && start.member(
                    start.value(path.owner(), Evidence.names(GroundScope.EMPTY)), path.name())
                instanceof Variable variable) {
          Optional.ofNullable(start.value(test.right(), Evidence.names(GroundScope.EMPTY)))
              .ifPresent(value -> values.put(variable, value));
        }
      }
    }
    return values;
  }

  private Evaluator evaluator(Map<Variable, Value> changes) {
    return new Evaluator(
        conflict,
        variable -> {
          if (++reads > MOST_READS) {
            throw new LimitReached(LimitReached.Cause.TIME);
          }
          return changes.getOrDefault(variable, variable.initial());
        });
  }
}
