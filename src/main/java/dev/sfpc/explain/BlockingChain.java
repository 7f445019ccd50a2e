package dev.sfpc.explain;

import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.ground.lifted.Syntax;
import dev.sfpc.ground.reach.Reachability;
import dev.sfpc.ground.regress.Given;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.GroundVariable;
import dev.sfpc.ground.task.Literal;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Rule;
import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.LimitReached;
import dev.sfpc.source.BadInput;
import dev.sfpc.task.Call;
import dev.sfpc.task.Formula;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Requirement;
import dev.sfpc.task.Trajectory;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells in plain words what blocks a task that has been cut down to one conflict. */
final class BlockingChain {
  private final PlanningTask source;
  private final Impossibilities impossibilities;
  private final GroundTask task;
  private final RelaxedValues reach;

  private BlockingChain(
      PlanningTask source, Impossibilities impossibilities, GroundTask task, Deadline deadline) {
    this.source = source;
    this.impossibilities = impossibilities;
    this.task = task;
    this.reach = new RelaxedValues(task, deadline);
  }

  /** Empty where the conflict lies in the order or the number of steps, which no chain shows. */
  static List<String> of(PlanningTask conflict, Variants variants, Deadline deadline) {
    try {
      return find(conflict, variants, deadline);
    } catch (BadInput | LimitReached tooLarge) {
      return List.of();
    }
  }

  private static List<String> find(PlanningTask conflict, Variants variants, Deadline deadline) {
    List<Requirement> wanted = new ArrayList<>(conflict.goals());
    List<Trajectory> orders = new ArrayList<>();
    Impossibilities start = Impossibilities.ofInitialState(conflict, deadline);
    for (Trajectory trajectory : conflict.trajectories()) {
      if (trajectory instanceof Trajectory.Sometime sometime) {
        wanted.add(new Requirement(sometime.formula(), sometime.at()));
      } else if (trajectory instanceof Trajectory.Within within) {
        wanted.add(new Requirement(within.formula(), within.at()));
      } else if (trajectory instanceof Trajectory.Before before) {
        Formula notYet = Syntax.not(before.trigger());
        if (start.impossiblePart(notYet, GroundScope.EMPTY, before.at()) != null) {
          return List.of("Its first block holds at the start, so nothing can come before that.");
        }
        orders.add(before);
      }
    }
    // Left to narrow the domains, the global constraints would block steps unseen.
    Reachability.ReachedCalls reached = variants.unconstrained();
    if (reached == null) {
      return List.of();
    }
    Impossibilities impossibilities = new Impossibilities(conflict, reached);
    for (Requirement goal : Stream.concat(wanted.stream(), conflict.globals().stream()).toList()) {
      Part part = impossibilities.impossiblePart(goal.formula(), GroundScope.EMPTY, goal.at());
      if (part != null) {
        return impossibilities.why(part, goal.at());
      }
    }
    PlanningTask ends = conflict.withRequirements(conflict.goals(), conflict.globals(), List.of());
    List<String> clash = clash(Variants.rulesOf(ends, reached));
    if (!clash.isEmpty()) {
      return clash;
    }
    GroundTask ground =
        variants.ground(conflict.withRequirements(wanted, conflict.globals(), orders));
    return Wording.abridge(new BlockingChain(conflict, impossibilities, ground, deadline).trace());
  }

  /** Says so if the values that the goals name contradict a rule outright. */
  private static List<String> clash(GroundTask task) {
    Condition goals = Conditions.all(task.goals().stream().map(Rule::condition).toList());
    if (task.goals().stream().anyMatch(goal -> Conditions.isFalse(goal.condition()))) {
      return List.of();
    } else if (Conditions.isFalse(goals)) {
      return List.of("They ask for different values of one variable at the end.");
    }
    Given given = new Given(goals);
    return task.invariants().stream()
        .filter(rule -> Conditions.isFalse(given.simplify(rule.condition())))
        .limit(1)
        .map(rule -> "The state that the goal asks for would itself break " + cite(rule) + ".")
        .toList();
  }

  private List<String> trace() {
    List<String> lines = new ArrayList<>();
    Set<Literal> wanted = new HashSet<>();
    Literal next =
        task.goals().stream()
            .map(Rule::condition)
            .filter(goal -> !reach.allows(goal))
            .findFirst()
            .map(reach::missing)
            .orElse(null);
    while (next != null) {
      if (!wanted.add(next)) {
        lines.add(Wording.CIRCLE);
        break;
      }
      next = follow(next, lines);
    }
    return lines;
  }

  /** Adds a sentence on a literal that is out of reach, and returns the one that it waits for. */
  private @Nullable Literal follow(Literal wanted, List<String> lines) {
    List<RelaxedValues.ValueGrowth> ways = reach.waysTo(wanted);
    if (ways.isEmpty() || !(ways.get(0).operator.label() instanceof Operator.CallOrigin step)) {
      lines.addAll(whyNoStep(wanted));
      return null;
    }
    RelaxedValues.ValueGrowth way = ways.get(0);
    Rule rule = reach.obstacle(way);
    Literal next = reach.missing(rule == null ? RelaxedValues.needs(way) : rule.condition());
    if (rule != null && next == null && forbids(rule, wanted)) {
      lines.add(
          (lines.isEmpty() ? "" : "But ")
              + cite(rule)
              + " says that "
              + spell(wanted.negate())
              + " must always hold.");
      return null;
    }
    int steps = (int) ways.stream().map(change -> change.operator.label()).distinct().count();
    Optional<String> inEffects =
        reach.allows(way.operator.precondition())
            ? Optional.empty()
            : obstacleInEffects(step.call());
    if (inEffects.isPresent()) {
      lines.add(Wording.link(spell(wanted), steps, step.call().toString(), inEffects.get()));
      return null;
    }
    String when = "";
    if (next != null && task.variables().get(next.variable()).source() == null) {
      // A flag of the compiler's own stands for what must hold before it can be raised.
      next =
          reach.waysTo(next).stream()
              .findFirst()
              .map(RelaxedValues::needs)
              .map(reach::missing)
              .orElse(null);
      when = " first";
    }
    String obstacle;
    if (next == null) {
      obstacle = rule == null ? "it can never run" : "it would break " + cite(rule);
    } else {
      obstacle =
          (rule == null ? "it needs " : "for that, " + cite(rule) + " needs ") + spell(next) + when;
    }
    lines.add(Wording.link(spell(wanted), steps, step.call().toString(), obstacle));
    return next;
  }

  /** Names a step that would do, if only its effects could take place. */
  private List<String> whyNoStep(Literal wanted) {
    GroundVariable variable = task.variables().get(wanted.variable());
    Optional<String> blocked =
        variable.source() == null || variable.member() != null
            ? Optional.empty()
            : impossibilities.blockedSetter(
                variable.source(),
                value ->
                    variable.values().contains(value)
                        && wanted.allows(variable.values().indexOf(value)),
                spell(wanted));
    return List.of(blocked.orElse("No step that can run makes " + spell(wanted) + "."));
  }

  /** An operator's precondition also keeps its effects from failing, which no user wrote there. */
  private Optional<String> obstacleInEffects(Call call) {
    return reach.allows(impossibilities.conditionOf(call))
        ? Wording.obstacle(call, source)
        : Optional.empty();
  }

  /** Whether an invariant of the same statement rules the literal out by itself. */
  private boolean forbids(Rule rule, Literal wanted) {
    Given given = new Given(wanted);
    return task.invariants().stream()
        .anyMatch(
            other ->
                other.at().equals(rule.at())
                    && Conditions.isFalse(given.simplify(other.condition())));
  }

  private String spell(Literal literal) {
    GroundVariable variable = task.variables().get(literal.variable());
    if (variable.member() != null) {
      boolean present = literal.allows(variable.values().indexOf(Value.Bool.TRUE));
      return Part.shorten(present ? variable.name() : "not (" + variable.name() + ")");
    }
    boolean negated = literal.excludes() && literal.listedCount() == 1;
    int[] listed = (negated ? literal.negate() : literal).values();
    List<Value> values = Arrays.stream(listed).mapToObj(variable.values()::get).toList();
    return Part.shorten(variable.name())
        + (negated ? " != " : " = ")
        + Wording.alternatives(values);
  }

  private static String cite(Rule rule) {
    return rule.at().cite();
  }
}
