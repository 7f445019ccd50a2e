package dev.sfpc.ground.diagnose;

import dev.sfpc.ground.compile.Formulas;
import dev.sfpc.ground.compile.Operators;
import dev.sfpc.ground.lifted.Domain;
import dev.sfpc.ground.lifted.Operations;
import dev.sfpc.ground.lifted.Paths;
import dev.sfpc.ground.lifted.Place;
import dev.sfpc.ground.lifted.Scope;
import dev.sfpc.ground.lifted.Syntax;
import dev.sfpc.ground.reach.Allowance;
import dev.sfpc.ground.reach.Reachability;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.limits.Deadline;
import dev.sfpc.source.Span;
import dev.sfpc.task.Action;
import dev.sfpc.task.Call;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Range;
import dev.sfpc.task.Task;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What can never hold in a task, however its actions are used, and why. */
public final class Outlook {
  private static final int LONGEST_CHAIN = 1000;

  private final Task task;
  private final Reachability.Reached reached;
  private final Paths paths;
  private final Formulas formulas;
  private @Nullable Setters setters;

  public Outlook(Task task, Reachability.Reached reached) {
    this.task = task;
    this.reached = reached;
    this.paths = reached.paths();
    this.formulas = new Formulas(paths, reached.joins());
  }

  /** The outlook in which nothing ever changes: what is false at the start can never hold. */
  public static Outlook ofInitialState(Task task, Deadline deadline) {
    Task still =
        new Task(
            task.objects(), task.variables(), List.of(), List.of(), List.of(), List.of(), false);
    return new Outlook(still, Reachability.of(still, Allowance.FULL, deadline));
  }

  /** The procedures of which some call may run. */
  public List<Procedure> runnable() {
    return Operators.of(reached.calls(), formulas).stream()
        .map(operator -> ((Operator.Step) operator.label()).call().action().procedure())
        .toList();
  }

  /** The smallest conjunct or instance of the formula that can never hold; null if it may hold. */
  public @Nullable Part impossiblePart(Formula formula, Scope scope, Span at) {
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
      for (Scope instance : instances(all.name(), all.range(), Syntax.not(all.body()), scope)) {
        Part part = impossiblePart(all.body(), instance, at);
        if (part != null) {
          return part;
        }
      }
    }
    return new Part(conjuncts.get(0), scope);
  }

  /** Sentences that lead from a part that can never hold to the root of that; perhaps none. */
  public List<String> why(Part impossible, Span at) {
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
  public List<String> whyBlocked(Action action) {
    Procedure procedure = action.procedure();
    List<Value> arguments = new ArrayList<>();
    for (Procedure.Parameter parameter : procedure.parameters()) {
      if (parameter.values().isEmpty()) {
        return List.of("Nothing in the task can be its parameter '" + parameter.name() + "'.");
      }
      arguments.add(parameter.values().get(0));
    }
    Call call = new Call(action, arguments);
    Part part = impossiblePart(procedure.condition(), Scope.of(call), procedure.at());
    if (part == null) {
      return List.of(
          "Its effects cannot take place: they clash, pass through null, or break a global constraint.");
    }
    String first = Part.shorten(call.toString()) + " needs " + part.spell() + ".";
    return Stream.concat(Stream.of(first), why(part, procedure.at()).stream()).toList();
  }

  Paths paths() {
    return paths;
  }

  /** At least the members of a fixed range of which the body may hold. */
  List<Scope> instances(String name, Range range, Formula body, Scope scope) {
    List<Value> members =
        Objects.requireNonNullElse(reached.joins().fixedMembers(range, scope), List.of());
    return Arrays.stream(reached.joins().pick(name, members, body, scope).positions())
        .mapToObj(position -> scope.bind(name, members.get(position)))
        .toList();
  }

  boolean isImpossible(Formula formula, Scope scope, Span at) {
    return Conditions.isFalse(formulas.statement(formula, scope, at));
  }

  /** A comparison that can never hold, and that would help the part if it could. */
  private @Nullable Part firstAtom(Part part, Span at) {
    if (!Syntax.operands(part.core()).isEmpty()) {
      return part.withPathFirst();
    }
    List<Part> options = new ArrayList<>();
    Syntax.Junction junction = Syntax.junction(part.core(), part.truth());
    if (junction != null) {
      junction.parts().forEach(option -> options.add(0, new Part(option, part.scope())));
    } else if (part.formula() instanceof Formula.Count count
        && count.relation() == Comparison.AT_LEAST) {
      instances(count.name(), count.range(), new Formula.And(List.of()), part.scope())
          .forEach(instance -> options.add(new Part(count.body(), instance)));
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
    List<Term> operands = Syntax.operands(atom.core());
    if (!(operands.get(0) instanceof Term.Select subject)
        || !(paths.resolve(operands.get(1), atom.scope()) instanceof Place.Known other)) {
      return null;
    } else if (paths.locate(subject, atom.scope()) instanceof Place.Held held) {
      return followSetters(
          atom, subject.name(), want(atom, held.domain(), other.value()), at, chain);
    } else if (paths.locate(subject, atom.scope()) instanceof Place.Depends) {
      return firstTarget(atom, subject);
    } else if (paths.resolve(subject.owner(), atom.scope()) instanceof Place.Known known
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
  private @Nullable Part firstTarget(Part atom, Term.Select subject) {
    List<Part> options = new ArrayList<>();
    paths.forEachValue(
        subject.owner(),
        atom.scope(),
        (owner, assumed) -> {
          if (owner instanceof Value.Ref) {
            options.add(atom.about(new Term.Select(new Term.Constant(owner), subject.name())));
          }
        });
    return options.isEmpty() ? null : options.get(0);
  }

  private @Nullable Part followSetters(
      Part atom, String attribute, Setters.Want want, Span at, List<String> chain) {
    setters = setters == null ? new Setters(task, paths) : setters;
    Setters.Found found = setters.find(attribute, want);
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
                  + (want.variable().isOpen()
                      ? "."
                      : ": " + name + " is only ever " + values + "."));
      return null;
    }
    Call call = found.calls().get(0);
    Procedure procedure = call.action().procedure();
    Part need = impossiblePart(procedure.condition(), Scope.of(call), at);
    String obstacle =
        need == null
            ? "it can never run with that result"
            : "it needs "
                + need.spell()
                + " ("
                + Objects.requireNonNullElse(need.at(), procedure.at()).cite()
                + ")";
    chain.add(Wording.link(atom.spell(), found.calls().size(), call.toString(), obstacle));
    return need;
  }

  private Setters.Want want(Part atom, Domain variable, Value other) {
    boolean truth = atom.truth();
    return atom.core() instanceof Formula.Compare compare
        ? new Setters.Want(
            variable,
            value -> Operations.holds(value, compare.relation(), other) == truth,
            null,
            truth)
        : new Setters.Want(
            variable, value -> paths.membersOf(value).contains(other) == truth, other, truth);
  }
}
