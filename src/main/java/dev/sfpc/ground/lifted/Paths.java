package dev.sfpc.ground.lifted;

import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntObjectHashMap;
import dev.sfpc.limits.SizeLimit;
import dev.sfpc.source.BadInput;
import dev.sfpc.task.Action;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Entity;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Member;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Subexpressions;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows terms through the objects of a task, and holds the domain of each variable. */
public final class Paths {
  private static final int MOST_ASSUMPTIONS = 8;

  /** Gathered values are sorted and kept, and a few variables among them give very many. */
  private static final int WORK_PER_ITEM = 32;

  private final PlanningTask task;
  private final Worklist worklist;
  private final IntObjectHashMap<Domain> domains = new IntObjectHashMap<>();
  private final IdentityHashMap<Term.Sum, Map<GroundScope, Domain>> sums = new IdentityHashMap<>();
  private final Set<Domain> filledSums = new HashSet<>();
  private final IdentityHashMap<Procedure, List<Write>> writes = new IdentityHashMap<>();
  private final Resolver resolver = new Resolver();

  /** What may be written: these variables, and every variable with one of these names. */
  private final IntHashSet ownTargets = new IntHashSet();

  private final Set<String> otherTargets = new HashSet<>();
  private final Set<String> wideAttributes = new HashSet<>();
  private Consumer<Domain> sumFiller = sum -> sum.add(Domain.ANY_INTEGER);
  private boolean frozen;
  private final IdentityHashMap<List<Value>, ValueList> distinctLists = new IdentityHashMap<>();

  /** Domains are made on demand, so a few actions among very many objects cost little. */
  public Paths(PlanningTask task, Worklist worklist) {
    this.task = task;
    this.worklist = worklist;
    task.actions().forEach(this::markTargets);
  }

  public Worklist worklist() {
    return worklist;
  }

  /** Says who is to give a sum's domain its values, when they are first needed. */
  public void fillSumsBy(Consumer<Domain> filler) {
    sumFiller = filler;
  }

  public List<Write> writes(Procedure procedure) {
    return writes.computeIfAbsent(procedure, Write::in);
  }

  /** The domains that are not constant, in the order of the task's variables. */
  public List<Domain> changing() {
    List<Domain> found = new ArrayList<>();
    for (int id : Arrays.stream(domains.keys().toArray()).sorted().toArray()) {
      if (!domains.get(id).isConstant()) {
        found.add(domains.get(id));
      }
    }
    return found;
  }

  /** Declares that no domain will grow again, so one with a single value is a constant. */
  public void freeze() {
    frozen = true;
    for (Domain domain : changing()) {
      domain.setConstant(domain.size() == 1 && !domain.isOpen());
      if (domain.isWide()) {
        wideAttributes.add(domain.attribute());
      }
    }
  }

  /** Once frozen, false only if the term is not a path to a wide variable. */
  public boolean mayEndWide(Term term) {
    return term instanceof Term.Select select && wideAttributes.contains(select.name());
  }

  public Place resolve(Term term, GroundScope scope) {
    return term.accept(resolver, scope);
  }

  /** Like {@link #resolve}, but leads to a variable itself, whatever it holds, or nowhere. */
  public Place locate(Term target, GroundScope scope) {
    if (!(target instanceof Term.Select select)) {
      return Place.Nowhere.NOWHERE;
    }
    Place owner = resolve(select.owner(), scope);
    return member(owner, select.name()) instanceof Variable variable
        ? new Place.Held(domainOf(variable, select.name()))
        : beyond(owner);
  }

  /** Visits each place where the term may end, with the assumptions that lead there. */
  public void forEachEnd(Term term, GroundScope scope, BiConsumer<Place, GroundScope> visitor) {
    Place place = resolve(term, scope);
    if (place instanceof Place.Depends depends) {
      split(depends.domain(), scope, assumed -> forEachEnd(term, assumed, visitor));
    } else {
      visitor.accept(place, scope);
    }
  }

  /** Visits each value that the term may have; null stands for leading nowhere. */
  public void forEachValue(
      Term term, GroundScope scope, BiConsumer<@Nullable Value, GroundScope> visitor) {
    forEachOutcome(
        term,
        scope,
        (place, assumed) -> {
          if (place instanceof Place.NumericPlace number) {
            throw unlisted(number);
          }
          visitor.accept(place instanceof Place.KnownPlace known ? known.value() : null, assumed);
        });
  }

  /** The same, as places that are known, numeric or missing. */
  public void forEachOutcome(Term term, GroundScope scope, BiConsumer<Place, GroundScope> visitor) {
    Place place = resolve(term, scope);
    Domain domain = place.domain();
    if (domain != null) {
      split(domain, scope, assumed -> forEachOutcome(term, assumed, visitor));
    } else {
      visitor.accept(place, scope);
    }
  }

  /**
   * Whether {@link #forEachValue} would make at most so many visits, all to listed values.
   *
   * @param throughSums whether it may go through the values of a sum
   */
  public boolean hasFewValues(Term term, GroundScope scope, int most, boolean throughSums) {
    return visitsLeft(term, scope, most, throughSums) >= 0;
  }

  private int visitsLeft(Term term, GroundScope scope, int allowed, boolean throughSums) {
    Place place = resolve(term, scope);
    Domain domain = place.domain();
    worklist.spend(1);
    if (domain == null) {
      return place instanceof Place.NumericPlace || place == Place.Nowhere.OVERFLOW
          ? -1
          : allowed - 1;
    } else if (domain.isOpen() || (domain.sum() != null && !throughSums)) {
      return -1;
    }
    List<Value> values = filled(domain).allValues();
    int left = values.size() > allowed ? -1 : allowed;
    for (int i = 0; i < values.size() && left >= 0; i++) {
      left = visitsLeft(term, scope.assume(domain, values.get(i)), left, throughSums);
    }
    return left;
  }

  /** The domain, with its values so far even if it is a sum's. */
  public Domain filled(Domain domain) {
    if (domain.sum() != null && filledSums.add(domain)) {
      sumFiller.accept(domain);
    }
    return domain;
  }

  /** Visits the scope once for each value of the variable, with that value assumed. */
  public void split(Domain domain, GroundScope scope, Consumer<GroundScope> visitor) {
    List<Value> values = filled(domain).allValues();
    for (int i = 0, size = values.size(); i < size; i++) {
      worklist.spend(1);
      visitor.accept(scope.assume(domain, values.get(i)));
    }
  }

  /**
   * Assumes the references and numbers that the condition fixes outright, such as {@code x = 1}.
   */
  public GroundScope assumeEqualities(Formula condition, GroundScope scope) {
    GroundScope result = scope;
    int made = 0;
    for (Formula part : Syntax.conjuncts(condition)) {
      if (made < MOST_ASSUMPTIONS
          && part instanceof Formula.Compare compare
          && compare.relation() == Comparison.EQUAL) {
        Place left = resolve(compare.left(), result);
        Place right = resolve(compare.right(), result);
        boolean leftIsHeld = left instanceof Place.Held;
        if ((leftIsHeld ? left : right) instanceof Place.Held held
            && (leftIsHeld ? right : left) instanceof Place.KnownPlace known
            && (known.value() instanceof Value.Ref || known.value() instanceof Value.Int)) {
          result = result.assume(held.domain(), known.value());
          made++;
        }
      }
    }
    return result;
  }

  /** The distinct members of a set or vector; any other value has none. */
  public List<Value> membersOf(Value value) {
    return value instanceof Value.Group group ? distinct(group.members()) : List.of();
  }

  /** The list without repeats and with quick look-up: the same object for the same list. */
  public ValueList distinct(List<Value> values) {
    return values instanceof ValueList ready
        ? ready
        : distinctLists.computeIfAbsent(values, ValueList::copyOf);
  }

  private Domain domainOf(Variable variable, String name) {
    Domain domain = domains.get(variable.id());
    if (domain == null) {
      boolean written =
          !frozen && (ownTargets.contains(variable.id()) || otherTargets.contains(name));
      domain = new Domain(variable, name, !written, worklist);
      domains.put(variable.id(), domain);
    }
    return domain;
  }

  private static BadInput unlisted(Place.NumericPlace number) {
    Variable variable = number.source().variable();
    return new BadInput(
        GroundMessage.UNLISTED_MEMBER.error(
            variable.at(), variable.path(), SizeLimit.ARITHMETIC_VALUES.template()));
  }

  private final class Resolver implements Term.TermVisitor<GroundScope, Place> {
    @Override
    public Place constant(Term.Constant constant, GroundScope scope) {
      return new Place.KnownPlace(constant.value());
    }

    @Override
    public Place bound(Term.Bound bound, GroundScope scope) {
      return Place.of(scope.lookUp(bound.name()));
    }

    @Override
    public Place select(Term.Select select, GroundScope scope) {
      Place owner = resolve(select.owner(), scope);
      Member member = member(owner, select.name());
      if (member instanceof Variable variable) {
        return scope.read(domainOf(variable, select.name()));
      }
      return member instanceof Member.Fixed fixed
          ? new Place.KnownPlace(fixed.value())
          : beyond(owner);
    }

    @Override
    public Place parent(Term.Parent parent, GroundScope scope) {
      Place child = resolve(parent.child(), scope);
      Entity entity = entityAt(child);
      return entity == null || entity.parent() == null
          ? beyond(child)
          : new Place.KnownPlace(new Value.Ref(entity.parent()));
    }

    @Override
    public Place gather(Term.Gather gather, GroundScope scope) {
      List<Value> items = new ArrayList<>(gather.items().size());
      for (Term item : gather.items()) {
        Place place = resolve(item, scope);
        if (place instanceof Place.NumericPlace number) {
          throw unlisted(number);
        }
        if (!(place instanceof Place.KnownPlace known)) {
          return beyond(place);
        }
        items.add(known.value());
      }
      worklist.spend((long) WORK_PER_ITEM * items.size());
      return new Place.KnownPlace(
          gather.ordered() ? new Value.ListOf(items) : new Value.SetOf(items));
    }

    @Override
    public Place operation(Term.Operation operation, GroundScope scope) {
      Place left = resolve(operation.left(), scope);
      Place right = isInteger(left) ? resolve(operation.right(), scope) : left;
      if (!isInteger(right)) {
        return beyond(right);
      } else if (left instanceof Place.KnownPlace a && right instanceof Place.KnownPlace b) {
        long operand = ((Value.Int) b.value()).value();
        try {
          return operation.operator().accepts(operand)
              ? new Place.KnownPlace(
                  new Value.Int(
                      operation.operator().apply(((Value.Int) a.value()).value(), operand)))
              : Place.Nowhere.NOWHERE;
        } catch (ArithmeticException overflow) {
          return Place.Nowhere.OVERFLOW;
        }
      }
      return left instanceof Place.NumericPlace ? left : right;
    }

    @Override
    public Place sum(Term.Sum sum, GroundScope scope) {
      GroundScope names = GroundScope.EMPTY;
      for (String name : Subexpressions.freeNames(sum)) {
        Value value = scope.lookUp(name);
        if (value == null) {
          return Place.Nowhere.UNCHOSEN;
        }
        names = names.bind(name, value);
      }
      return scope.read(
          sums.computeIfAbsent(sum, unused -> new HashMap<>())
              .computeIfAbsent(
                  names, key -> new Domain(new Domain.ScopedTerm(sum, key), worklist)));
    }

    private boolean isInteger(Place place) {
      return place instanceof Place.NumericPlace
          || (place instanceof Place.KnownPlace known && known.value() instanceof Value.Int);
    }
  }

  private @Nullable Member member(Place owner, String name) {
    Entity entity = entityAt(owner);
    return entity == null ? null : entity.members().get(name);
  }

  private @Nullable Entity entityAt(Place place) {
    return place instanceof Place.KnownPlace known && known.value() instanceof Value.Ref ref
        ? task.objects().get(ref.path())
        : null;
  }

  /** Where a path goes on to from a place that is not a known object with the next name. */
  private static Place beyond(Place place) {
    if (place instanceof Place.Held held) {
      return new Place.Depends(held.domain());
    }
    return place instanceof Place.KnownPlace || place instanceof Place.NumericPlace
        ? Place.Nowhere.NOWHERE
        : place;
  }

  // A target such as this.x is one variable; any other may be every variable of its name.
  private void markTargets(Action action) {
    Procedure procedure = action.procedure();
    boolean hidden =
        procedure.parameters().stream().anyMatch(each -> each.name().equals(Term.THIS));
    for (Write write : writes(procedure)) {
      String name = write.target().name();
      if (hidden || write.repeated() || !Syntax.isName(Term.THIS).test(write.target().owner())) {
        otherTargets.add(name);
      } else if (action.owner().members().get(name) instanceof Variable variable) {
        ownTargets.add(variable.id());
      }
    }
  }
}
