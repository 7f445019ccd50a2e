package dev.sfpc.normalize.bind;

import static java.util.Objects.requireNonNull;

import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Model;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.source.Span;
import dev.sfpc.task.Action;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Effect;
import dev.sfpc.task.Entity;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Member;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Requirement;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes "a missing value equals no other" follow from plain equality. Each attribute that may be
 * compared with another gets a missing value of its own, which an effect can copy, and {@code x =
 * unknown} comes to ask whether {@code x} holds any of those.
 */
final class MissingValues extends Rewriter {
  private final ComparedNames compared;
  private final Map<Value.Special, Set<Value>> byKind = new HashMap<>();
  private final Map<Value.Special, Term> allOfKind = new HashMap<>();
  private final Map<String, List<Entity>> owners = new HashMap<>();

  private MissingValues(ComparedNames compared) {
    this.compared = compared;
  }

  static PlanningTask tellApart(PlanningTask task, Model model) {
    Set<Procedure> procedures = Collections.newSetFromMap(new IdentityHashMap<>());
    task.actions().forEach(action -> procedures.add(action.procedure()));
    List<Variable> missing =
        task.variables().stream().filter(variable -> isMissing(variable.initial())).toList();
    if (missing.isEmpty() && !model.isTyped()) {
      return task;
    }
    ComparedNames compared = ComparedNames.in(task, procedures);
    return compared.anyIsEmptied()
            || missing.stream().anyMatch(variable -> compared.contains(variable.name().last()))
        ? new MissingValues(compared).rewrite(task, model)
        : task;
  }

  /** The kind of missing value that a term spells; null if it is anything else. */
  static Value.@Nullable Special kindOf(Term term) {
    return term instanceof Term.Constant constant && isMissing(constant.value())
        ? (Value.Special) constant.value()
        : null;
  }

  private static boolean isMissing(Value value) {
    return value instanceof Value.Special && value != Value.Special.NULL;
  }

  private PlanningTask rewrite(PlanningTask task, Model model) {
    List<Variable> variables = new ArrayList<>(task.variables());
    Map<String, Entity> objects = new LinkedHashMap<>();
    for (Entity entity : task.objects().values()) {
      ObjectNode node = requireNonNull(model.objects().get(entity.path()));
      Map<String, Member> members = new LinkedHashMap<>(entity.members());
      members.replaceAll(
          (name, member) -> {
            if (member instanceof Variable old && compared.contains(name)) {
              owners.computeIfAbsent(name, same -> new ArrayList<>()).add(entity);
              variables.set(
                  old.id(), withOwnValue(old, (Attribute) requireNonNull(node.member(name))));
              return variables.get(old.id());
            }
            return member;
          });
      objects.put(
          entity.path(),
          new Entity(entity.name(), entity.schemas(), Collections.unmodifiableMap(members)));
    }
    // A first round gathers the values that effects give, which every test has to know of.
    actionsOf(task, objects);
    allOfKind.clear();
    return new PlanningTask(
        Collections.unmodifiableMap(objects),
        List.copyOf(variables),
        actionsOf(task, objects),
        requirements(task.goals()),
        requirements(task.globals()),
        task.trajectories().stream().map(trajectory -> trajectory.map(this::formula)).toList(),
        task.repair());
  }

  /** A data reference starts with the very value of its source. */
  private Variable withOwnValue(Variable variable, Attribute attribute) {
    if (!isMissing(variable.initial())) {
      return variable;
    }
    Value own =
        missing(
            (Value.Special) variable.initial(),
            attribute.source().inState() ? attribute.source().path() : variable.path());
    return new Variable(variable.id(), variable.name(), own, variable.at());
  }

  private Value missing(Value.Special kind, String origin) {
    Value value = new Value.Missing(kind, origin);
    byKind.computeIfAbsent(kind, same -> new LinkedHashSet<>()).add(value);
    return value;
  }

  private List<Action> actionsOf(PlanningTask task, Map<String, Entity> objects) {
    IdentityHashMap<Procedure, Procedure> done = new IdentityHashMap<>();
    return task.actions().stream()
        .map(
            action ->
                new Action(
                    requireNonNull(objects.get(action.owner().path())),
                    done.computeIfAbsent(action.procedure(), this::procedure)))
        .toList();
  }

  private List<Requirement> requirements(List<Requirement> old) {
    return old.stream().map(one -> new Requirement(formula(one.formula()), one.at())).toList();
  }

  @Override
  Formula comparison(Formula.Compare compare) {
    Value.Special kind = kindOf(compare.right());
    boolean isEqual = compare.relation() == Comparison.EQUAL;
    if (kind == null
        || !byKind.containsKey(kind)
        || !(isEqual || compare.relation() == Comparison.NOT_EQUAL)
        || !(compare.left() instanceof Term.Select select && compared.contains(select.name()))) {
      return compare;
    }
    Term all =
        allOfKind.computeIfAbsent(
            kind,
            same ->
                new Term.Constant(new Value.SetOf(List.copyOf(requireNonNull(byKind.get(kind))))));
    Formula isOfKind = new Formula.Has(all, select, compare.at());
    // The comparison itself stays, so that a path that leads nowhere still makes it false.
    return isEqual ? isOfKind : new Formula.And(List.of(compare, new Formula.Not(isOfKind)));
  }

  @Override
  List<Effect> assignment(Effect.Assign assign) {
    Value.Special kind = kindOf(assign.value());
    if (kind == null
        || !(assign.target() instanceof Term.Select target && compared.contains(target.name()))) {
      return List.of(assign);
    }
    Span at = assign.at();
    List<Effect> cases = new ArrayList<>();
    List<Value> known = new ArrayList<>();
    for (Entity owner : owners.getOrDefault(target.name(), List.of())) {
      Value own = missing(kind, "effect on " + owner.name().child(target.name()));
      Effect given = new Effect.Assign(target, new Term.Constant(own), at);
      Term object = new Term.Constant(owner.ref());
      if (target.owner().equals(object)) {
        return List.of(given);
      }
      cases.add(
          new Effect.When(
              new Formula.Compare(target.owner(), Comparison.EQUAL, object, at),
              List.of(given),
              at));
      known.add(owner.ref());
    }
    // With any other owner the target is no variable, and the effect blocks its step as written.
    Formula isKnown =
        new Formula.Has(new Term.Constant(new Value.SetOf(known)), target.owner(), at);
    cases.add(new Effect.When(new Formula.Not(isKnown), List.of(assign), at));
    return cases;
  }
}
