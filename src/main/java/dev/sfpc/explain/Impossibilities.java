package dev.sfpc.explain;

import dev.sfpc.ground.compile.Formulas;
import dev.sfpc.ground.compile.Operators;
import dev.sfpc.ground.lifted.Domain;
import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.ground.lifted.NormalForm;
import dev.sfpc.ground.lifted.Paths;
import dev.sfpc.ground.lifted.Place;
import dev.sfpc.ground.lifted.Syntax;
import dev.sfpc.ground.reach.Allowance;
import dev.sfpc.ground.reach.Reachability;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.limits.Deadline;
import dev.sfpc.source.Span;
import dev.sfpc.task.Action;
import dev.sfpc.task.Call;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Formula;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Range;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What can never hold in a task, however its actions are used, and why. */
final class Impossibilities {
  private static final int LONGEST_CHAIN = 1000;

  private final PlanningTask task;
  private final Reachability.ReachedCalls reached;
  private final Paths paths;
  private final Formulas formulas;
  private @Nullable Setters setters;

  Impossibilities(PlanningTask task, Reachability.ReachedCalls reached) {
    this.task = task;
    this.reached = reached;
    this.paths = reached.paths();
    this.formulas = new Formulas(reached);
  }

  /** Where nothing ever changes, what is false at the start can never hold. */
  static Impossibilities ofInitialState(PlanningTask task, Deadline deadline) {
    PlanningTask still =
        new PlanningTask(
            task.objects(), task.variables(), List.of(), List.of(), List.of(), List.of(), false);
    return new Impossibilities(still, Reachability.of(still, Allowance.SEARCH, deadline));
  }

  /** The procedures of which some call may run. */
  List<Procedure> runnable() {
    return Operators.of(reached.calls(), formulas).stream()
        .map(operator -> ((Operator.CallOrigin) operator.label()).call().action().procedure())
        .toList();
  }

  /** The smallest conjunct or instance of the formula that can never hold; null if it may hold. */
  @Nullable Part impossiblePart(Formula formula, GroundScope scope, Span at) {
    if (!isImpossible(formula, scope, at)) {
      return null;
    }
    List<Formula> conjuncts = Syntax.conjuncts(formula);
    if (conjuncts.size() > 1) {
      return conjuncts.stream()
          .map(conjunct -> impossiblePart(conjunct, scope, at))
          .filter(Objects::nonNull)
          .findFirst()
          .orElse(new Part(formula, scope));
    } else if (conjuncts.get(0) instanceof Formula.ForAll all) {
      for (GroundScope instance :
          instances(all.name(), all.range(), Syntax.not(all.body()), scope)) {
        Part part = impossiblePart(all.body(), instance, at);
        if (part != null) {
          return part;
        }
      }
    }
    return new Part(conjuncts.get(0), scope);
  }

  /** Sentences that lead from a part that can never hold to the root of that; perhaps none. */
  List<String> why(Part impossible, Span at) {
    List<String> chain = new ArrayList<>();
    Set<String> wanted = new HashSet<>();
    Part part = impossible;
    while (part != null && chain.size() < LONGEST_CHAIN) {
      Part atom = firstAtom(part, at);
      if (atom != null && !wanted.add(atom.spell())) {
        chain.add(Wording.CIRCLE);
        break;
      }
      part = atom == null ? null : follow(atom, at, chain);
    }
    return Wording.abridge(chain);
  }

  /** The same for an action, by its first call. */
  List<String> whyBlocked(Action action) {
    Procedure procedure = action.procedure();
    List<Value> arguments = new ArrayList<>();
    for (Procedure.Parameter parameter : procedure.parameters()) {
      if (parameter.values().isEmpty()) {
        return List.of("Nothing in the task can be its parameter '" + parameter.name() + "'.");
      }
      arguments.add(parameter.values().get(0));
    }
    Call call = new Call(action, arguments);
    Part part = impossiblePart(procedure.condition(), GroundScope.of(call), procedure.at());
    if (part == null) {
      return List.of(
          Wording.obstacle(call, task)
              .map(obstacle -> Part.shorten(call.toString()) + " is blocked: " + obstacle + ".")
              .orElse(
                  "Its effects cannot take place without breaking a global constraint, or its cost has no value."));
    }
    String first = Part.shorten(call.toString()) + " needs " + part.spell() + ".";
    return Stream.concat(Stream.of(first), why(part, procedure.at()).stream()).toList();
  }

  /** What the call's own condition compiles to. */
  Condition conditionOf(Call call) {
    Procedure procedure = call.action().procedure();
    return formulas.statement(procedure.condition(), GroundScope.of(call), procedure.at());
  }

  /** A sentence on a call that would give the variable a wanted value, but whose effects fail. */
  Optional<String> blockedSetter(Variable variable, Predicate<Value> passes, String wanted) {
    setters = setters == null ? new Setters(task, paths) : setters;
    for (Domain domain : paths.changing()) {
      Setters.SettingCalls found =
          domain.variable().equals(variable)
              ? setters.find(domain.attribute(), new Setters.Want(domain, passes, null, true))
              : null;
      if (found != null && !found.calls().isEmpty()) {
        Call call = found.calls().get(0);
        return Wording.obstacle(call, task)
            .map(obstacle -> Wording.link(wanted, found.calls().size(), call.toString(), obstacle));
      }
    }
    return Optional.empty();
  }

  /** At least the members of a fixed range of which the body may hold. */
  private List<GroundScope> instances(String name, Range range, Formula body, GroundScope scope) {
    List<Value> members =
        Objects.requireNonNullElse(reached.joins().fixedMembers(range, scope), List.of());
    return Arrays.stream(reached.joins().pick(name, members, body, scope).positions())
        .mapToObj(position -> scope.bind(name, members.get(position)))
        .toList();
  }

  private boolean isImpossible(Formula formula, GroundScope scope, Span at) {
    return Conditions.isFalse(formulas.statement(formula, scope, at));
  }

  /** A comparison that can never hold, and that would help the part if it could. */
  private @Nullable Part firstAtom(Part part, Span at) {
    NormalForm form = part.form();
    if (form instanceof NormalForm.Test) {
      return part.withPathFirst();
    }
    List<Part> options = new ArrayList<>();
    if (form instanceof NormalForm.Junction junction) {
      junction.parts().forEach(option -> options.add(0, new Part(option, part.scope())));
    } else if (form instanceof NormalForm.Cardinality least
        && least.truth()
        && least.relation() == Comparison.AT_LEAST) {
      Term.Sum count = least.count();
      instances(count.name(), count.range(), Formula.TRUE, part.scope())
          .forEach(instance -> options.add(new Part(count.filter(), instance)));
    }
    for (Part option : options) {
      Part inner = impossiblePart(option.formula(), option.scope(), at);
      if (inner != null) {
        return firstAtom(inner, at);
      }
    }
    return null;
  }

  /** Adds a sentence on the atom, and returns what blocks the step that would make it true. */
  private @Nullable Part follow(Part atom, Span at, List<String> chain) {
    if (!(atom.form() instanceof NormalForm.Test test)
        || !(test.left() instanceof Term.Select subject)
        || !(paths.resolve(test.right(), atom.scope()) instanceof Place.KnownPlace other)) {
      return null;
    } else if (paths.locate(subject, atom.scope()) instanceof Place.Held held) {
      return followSetters(
          atom,
          subject.name(),
          new Setters.Want(
              held.domain(),
              value -> test.isMetBy(value, other.value()),
              test.relation() == null ? other.value() : null,
              test.truth()),
          at,
          chain);
    } else if (paths.locate(subject, atom.scope()) instanceof Place.Depends) {
      return firstTarget(atom, test, subject);
    } else if (paths.resolve(subject.owner(), atom.scope()) instanceof Place.KnownPlace known
        && known.value() == Value.Special.NULL) {
      Part owner =
          new Part(
              new Formula.Compare(
                  subject.owner(), Comparison.NOT_EQUAL, new Term.Constant(known.value()), at),
              atom.scope());
      chain.add("That needs " + owner.spell() + ".");
      return owner;
    }
    return null;
  }

  /** The atom as it reads for the first object that its path may lead to; null if there is none. */
  private @Nullable Part firstTarget(Part atom, NormalForm.Test test, Term.Select subject) {
    List<Part> options = new ArrayList<>();
    paths.forEachOutcome(
        subject.owner(),
        atom.scope(),
        (place, assumed) -> {
          if (place instanceof Place.KnownPlace known && known.value() instanceof Value.Ref owner) {
            options.add(
                atom.saying(
                    test, new Term.Select(new Term.Constant(owner), subject.name()), test.right()));
          }
        });
    return options.isEmpty() ? null : options.get(0);
  }

  private @Nullable Part followSetters(
      Part atom, String attribute, Setters.Want want, Span at, List<String> chain) {
    setters = setters == null ? new Setters(task, paths) : setters;
    Setters.SettingCalls found = setters.find(attribute, want);
    Variable variable = want.variable().variable();
    if (found == null) {
      return null;
    } else if (found.calls().isEmpty()) {
      String name = Part.shorten(variable.path());
      String values = Wording.alternatives(want.variable().values());
      chain.add(
          !found.written()
              ? "No action changes " + name + ", which stays " + values + "."
              : "No action can make "
                  + atom.spell()
                  + (want.variable().isOpen() || want.variable().isWide()
                      ? "."
                      : ": " + name + " is only ever " + values + "."));
      return null;
    }
    Call call = found.calls().get(0);
    Procedure procedure = call.action().procedure();
    Part need = impossiblePart(procedure.condition(), GroundScope.of(call), at);
    String obstacle =
        need == null
            ? Wording.obstacle(call, task).orElse("it can never run with that result")
            : "it needs " + need.spell() + " (" + need.at().orElse(procedure.at()).cite() + ")";
    chain.add(Wording.link(atom.spell(), found.calls().size(), call.toString(), obstacle));
    return need;
  }
}
