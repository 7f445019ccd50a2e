package dev.sfpc.translators.lifted.vocabulary;

import static dev.sfpc.translators.lifted.syntax.PddlLogic.and;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.implies;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.not;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.or;

import dev.sfpc.limits.SizeLimit;
import dev.sfpc.task.Effect;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Range;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import dev.sfpc.translators.lifted.vocabulary.ValueShape.Holding;
import dev.sfpc.translators.lifted.vocabulary.ValueShape.Plain;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Finds all shapes that each attribute may come to hold, as a least fixed point over the effects,
 * and marks the attributes that take part in arithmetic. The context of a visit gives the shapes of
 * the bound names; the result is those of a term, and empty for anything else.
 */
public final class ShapeInference
    implements Formula.FormulaVisitor<Map<String, Set<ValueShape>>, Set<ValueShape>>,
        Term.TermVisitor<Map<String, Set<ValueShape>>, Set<ValueShape>>,
        Effect.EffectVisitor<Map<String, Set<ValueShape>>, Set<ValueShape>> {
  private static final Set<ValueShape> NONE = Set.of();
  private static final Set<ValueShape> NUMBER =
      new LinkedHashSet<>(List.of(Plain.INTEGER, Plain.COMPUTED));

  private final ObjectUniverse universe;
  private final AttributeTable attributes;
  private final ChangingNames changing;
  private final IdentityHashMap<List<Value>, Set<ValueShape>> ranges = new IdentityHashMap<>();
  private boolean grew;

  public ShapeInference(
      ObjectUniverse universe, AttributeTable attributes, ChangingNames changing) {
    this.universe = universe;
    this.attributes = attributes;
    this.changing = changing;
  }

  /** Widens the attributes until the procedures and the formulas add nothing. */
  public void run(List<SharedProcedure> procedures, List<Formula> formulas) {
    do {
      grew = false;
      for (SharedProcedure shared : procedures) {
        Map<String, Set<ValueShape>> names = new HashMap<>();
        names.put(Term.THIS, shapesOf(shared.owners()));
        for (Procedure.Parameter parameter : shared.procedure().parameters()) {
          names.put(parameter.name(), shapesOf(parameter.values()));
        }
        shared.procedure().condition().accept(this, names);
        effects(shared.procedure().effects(), names);
      }
      formulas(formulas, Map.of());
    } while (grew);
  }

  @Override
  public Set<ValueShape> assign(Effect.Assign assign, Map<String, Set<ValueShape>> names) {
    Set<ValueShape> value = assign.value().accept(this, names);
    for (AttributeSymbols target : variablesAt(assign.target(), names)) {
      grew |= target.admit(value);
      if (target.isNumeric()) {
        compute(assign.value(), names);
      }
    }
    return NONE;
  }

  @Override
  public Set<ValueShape> include(Effect.Include include, Map<String, Set<ValueShape>> names) {
    Set<ValueShape> held = holding(include.member().accept(this, names));
    for (AttributeSymbols target : variablesAt(include.target(), names)) {
      grew |= include.present() && target.admit(held);
    }
    return NONE;
  }

  @Override
  public Set<ValueShape> forEach(Effect.ForEach each, Map<String, Set<ValueShape>> names) {
    return effects(each.body(), bind(each.name(), each.range(), names));
  }

  @Override
  public Set<ValueShape> when(Effect.When when, Map<String, Set<ValueShape>> names) {
    when.condition().accept(this, names);
    return effects(when.body(), names);
  }

  @Override
  public Set<ValueShape> compare(Formula.Compare compare, Map<String, Set<ValueShape>> names) {
    BoundedCount bounded = BoundedCount.of(compare, changing);
    if (bounded != null) {
      bounded.count().accept(this, names);
      Term size = bounded.size();
      if (size != null) {
        size.accept(this, names);
      }
      return NONE;
    }
    Set<ValueShape> left = compare.left().accept(this, names);
    Set<ValueShape> right = compare.right().accept(this, names);
    if (left.contains(Plain.COMPUTED) || right.contains(Plain.COMPUTED)) {
      compute(compare.left(), names);
      compute(compare.right(), names);
    }
    return NONE;
  }

  @Override
  public Set<ValueShape> has(Formula.Has has, Map<String, Set<ValueShape>> names) {
    has.group().accept(this, names);
    has.member().accept(this, names);
    return NONE;
  }

  @Override
  public Set<ValueShape> and(Formula.And and, Map<String, Set<ValueShape>> names) {
    return formulas(and.parts(), names);
  }

  @Override
  public Set<ValueShape> or(Formula.Or or, Map<String, Set<ValueShape>> names) {
    return formulas(or.parts(), names);
  }

  @Override
  public Set<ValueShape> not(Formula.Not not, Map<String, Set<ValueShape>> names) {
    return not.part().accept(this, names);
  }

  @Override
  public Set<ValueShape> implies(Formula.Implies implies, Map<String, Set<ValueShape>> names) {
    return formulas(List.of(implies.premise(), implies.conclusion()), names);
  }

  @Override
  public Set<ValueShape> forAll(Formula.ForAll all, Map<String, Set<ValueShape>> names) {
    return all.body().accept(this, bind(all.name(), all.range(), names));
  }

  @Override
  public Set<ValueShape> different(Formula.Different all, Map<String, Set<ValueShape>> names) {
    Map<String, Set<ValueShape>> inner = bind(all.name(), all.range(), names);
    all.key().accept(this, inner);
    return all.filter().accept(this, inner);
  }

  @Override
  public Set<ValueShape> constant(Term.Constant constant, Map<String, Set<ValueShape>> names) {
    return universe.shapesOf(List.of(constant.value()));
  }

  @Override
  public Set<ValueShape> bound(Term.Bound bound, Map<String, Set<ValueShape>> names) {
    return Objects.requireNonNull(names.get(bound.name()));
  }

  @Override
  public Set<ValueShape> select(Term.Select select, Map<String, Set<ValueShape>> names) {
    return heldBy(attributesAt(select, names));
  }

  @Override
  public Set<ValueShape> parent(Term.Parent parent, Map<String, Set<ValueShape>> names) {
    return heldBy(
        parent.child().accept(this, names).stream()
            .map(attributes::parent)
            .filter(Objects::nonNull)
            .toList());
  }

  @Override
  public Set<ValueShape> gather(Term.Gather gather, Map<String, Set<ValueShape>> names) {
    Set<ValueShape> shapes = new LinkedHashSet<>();
    shapes.add(gather.ordered() ? Plain.VECTOR : Plain.SET);
    gather.items().forEach(item -> shapes.addAll(holding(item.accept(this, names))));
    return shapes;
  }

  @Override
  public Set<ValueShape> operation(Term.Operation operation, Map<String, Set<ValueShape>> names) {
    for (Term operand : List.of(operation.left(), operation.right())) {
      operand.accept(this, names);
      compute(operand, names);
    }
    return NUMBER;
  }

  @Override
  public Set<ValueShape> sum(Term.Sum sum, Map<String, Set<ValueShape>> names) {
    Map<String, Set<ValueShape>> inner = bind(sum.name(), sum.range(), names);
    sum.filter().accept(this, inner);
    sum.weight().accept(this, inner);
    compute(sum.weight(), inner);
    return BoundedCount.isCount(sum)
        ? new LinkedHashSet<>(List.of(Plain.INTEGER, Plain.COUNTED))
        : NUMBER;
  }

  /** Makes numeric the attribute at which a term ends, if it ends at one that holds integers. */
  private void compute(Term term, Map<String, Set<ValueShape>> names) {
    for (AttributeSymbols attribute : variablesAt(term, names)) {
      grew |= attribute.shapes().contains(Plain.INTEGER) && attribute.admit(NUMBER);
    }
  }

  private List<AttributeSymbols> variablesAt(Term term, Map<String, Set<ValueShape>> names) {
    return term instanceof Term.Select select
        ? attributesAt(select, names).stream()
            .filter(attribute -> attribute.role() == AttributeSymbols.SymbolRole.VARIABLE)
            .toList()
        : List.of();
  }

  private List<AttributeSymbols> attributesAt(
      Term.Select select, Map<String, Set<ValueShape>> names) {
    return select.owner().accept(this, names).stream()
        .map(owner -> attributes.member(owner, select.name()))
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  private static Set<ValueShape> heldBy(List<AttributeSymbols> holders) {
    Set<ValueShape> shapes = new LinkedHashSet<>();
    holders.forEach(holder -> shapes.addAll(holder.shapes()));
    return shapes;
  }

  // A set that is put into itself would nest for ever, and is refused later.
  private static Set<ValueShape> holding(Set<ValueShape> members) {
    return members.stream()
        .filter(member -> depth(member) < SizeLimit.NESTING.most())
        .map(Holding::new)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private static int depth(ValueShape shape) {
    return shape instanceof Holding holding ? 1 + depth(holding.member()) : 0;
  }

  private Map<String, Set<ValueShape>> bind(
      String name, Range range, Map<String, Set<ValueShape>> names) {
    Map<String, Set<ValueShape>> inner = new HashMap<>(names);
    inner.put(
        name,
        range instanceof Range.Instances instances
            ? shapesOf(instances.objects())
            : ValueShape.membersOf(((Range.MembersOf) range).group().accept(this, names)));
    return inner;
  }

  private Set<ValueShape> shapesOf(List<Value> values) {
    return ranges.computeIfAbsent(values, universe::shapesOf);
  }

  private Set<ValueShape> formulas(List<Formula> parts, Map<String, Set<ValueShape>> names) {
    parts.forEach(part -> part.accept(this, names));
    return NONE;
  }

  private Set<ValueShape> effects(List<Effect> effects, Map<String, Set<ValueShape>> names) {
    effects.forEach(effect -> effect.accept(this, names));
    return NONE;
  }
}
