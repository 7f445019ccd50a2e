package dev.sfpc.ground.lifted;

import dev.sfpc.task.Action;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Effect;
import dev.sfpc.task.Entity;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Member;
import dev.sfpc.task.Task;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows terms through the objects of a task, and holds the domain of each variable. */
public final class Paths {
  private static final int MOST_ASSUMPTIONS = 8;

  /** Gathered values are sorted and kept, and a few variables among them give very many. */
  private static final int WORK_PER_ITEM = 32;

  private final Task task;
  private final Agenda agenda;
  private final List<Domain> domains = new ArrayList<>();
  private final IdentityHashMap<List<Value>, ValueList> distinctLists = new IdentityHashMap<>();

  /** Starts with each variable's initial value alone. */
  public Paths(Task task, Agenda agenda) {
    this.task = task;
    this.agenda = agenda;
    for (Variable variable : task.variables()) {
      domains.add(new Domain(variable, agenda));
    }
    markTargets();
  }

  public Agenda agenda() {
    return agenda;
  }

  /** In the order of the task's variables. */
  public List<Domain> domains() {
    return domains;
  }

  /** Declares that no domain will grow again, so one with a single value is a constant. */
  public void freeze() {
    for (Domain domain : domains) {
      domain.setConstant(domain.values().size() == 1 && !domain.isOpen());
    }
  }

  public Place resolve(Term term, Scope scope) {
    if (term instanceof Term.Select select) {
      return step(resolve(select.owner(), scope), select.name(), scope);
    } else if (term instanceof Term.Bound bound) {
      return Place.of(scope.lookUp(bound.name()));
    } else if (term instanceof Term.Constant constant) {
      return new Place.Known(constant.value());
    } else if (term instanceof Term.Parent parent) {
      Place child = resolve(parent.child(), scope);
      Entity entity = entityAt(child);
      return entity == null || entity.parent() == null
          ? beyond(child)
          : new Place.Known(new Value.Ref(entity.parent()));
    }
    return gather((Term.Gather) term, scope);
  }

  /** Like {@link #resolve}, but leads to a variable itself, whatever it holds, or nowhere. */
  public Place locate(Term target, Scope scope) {
    if (!(target instanceof Term.Select select)) {
      return Place.Missing.NOWHERE;
    }
    Place owner = resolve(select.owner(), scope);
    return member(owner, select.name()) instanceof Variable variable
        ? new Place.Held(domains.get(variable.id()))
        : beyond(owner);
  }

  /** Visits each place where the term may end, with the assumptions that lead there. */
  public void forEachEnd(Term term, Scope scope, BiConsumer<Place, Scope> visitor) {
    Place place = resolve(term, scope);
    if (place instanceof Place.Depends depends) {
      split(depends.domain(), scope, assumed -> forEachEnd(term, assumed, visitor));
    } else {
      visitor.accept(place, scope);
    }
  }

  /** Visits each value that the term may have; null stands for leading nowhere. */
  public void forEachValue(Term term, Scope scope, BiConsumer<@Nullable Value, Scope> visitor) {
    Place place = resolve(term, scope);
    Domain domain = place.domain();
    if (domain != null) {
      split(domain, scope, assumed -> forEachValue(term, assumed, visitor));
    } else {
      visitor.accept(place instanceof Place.Known known ? known.value() : null, scope);
    }
  }

  /** Visits the scope once for each value of the variable, with that value assumed. */
  public void split(Domain domain, Scope scope, Consumer<Scope> visitor) {
    List<Value> values = domain.allValues();
    for (int i = 0, size = values.size(); i < size; i++) {
      agenda.spend(1);
      visitor.accept(scope.assume(domain, values.get(i)));
    }
  }

  /**
   * Assumes the references and numbers that the condition fixes outright, such as {@code x = 1}.
   */
  public Scope assumeEqualities(Formula condition, Scope scope) {
    Scope result = scope;
    int made = 0;
    for (Formula part : Syntax.conjuncts(condition)) {
      if (made < MOST_ASSUMPTIONS
          && part instanceof Formula.Compare compare
          && compare.relation() == Comparison.EQUAL) {
        Place left = resolve(compare.left(), result);
        Place right = resolve(compare.right(), result);
        boolean leftIsHeld = left instanceof Place.Held;
        if ((leftIsHeld ? left : right) instanceof Place.Held held
            && (leftIsHeld ? right : left) instanceof Place.Known known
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

  private Place step(Place owner, String name, Scope scope) {
    Member member = member(owner, name);
    if (member instanceof Variable variable) {
      return scope.read(domains.get(variable.id()));
    }
    return member instanceof Member.Fixed fixed ? new Place.Known(fixed.value()) : beyond(owner);
  }

  private Place gather(Term.Gather gather, Scope scope) {
    List<Value> items = new ArrayList<>(gather.items().size());
    for (Term item : gather.items()) {
      Place place = resolve(item, scope);
      if (!(place instanceof Place.Known known)) {
        return beyond(place);
      }
      items.add(known.value());
    }
    agenda.spend((long) WORK_PER_ITEM * items.size());
    return new Place.Known(gather.ordered() ? new Value.ListOf(items) : new Value.SetOf(items));
  }

  private @Nullable Member member(Place owner, String name) {
    Entity entity = entityAt(owner);
    return entity == null ? null : entity.members().get(name);
  }

  private @Nullable Entity entityAt(Place place) {
    return place instanceof Place.Known known && known.value() instanceof Value.Ref ref
        ? task.objects().get(ref.path())
        : null;
  }

  /** Where a path goes on to from a place that is not a known object with the next name. */
  private static Place beyond(Place place) {
    if (place instanceof Place.Held held) {
      return new Place.Depends(held.domain());
    }
    return place instanceof Place.Known ? Place.Missing.NOWHERE : place;
  }

  // A target such as this.x is one variable; any other may be every variable of its name.
  private void markTargets() {
    Set<String> anywhere = new HashSet<>();
    for (Action action : task.actions()) {
      for (Effect effect : action.procedure().effects()) {
        if (Syntax.target(effect) instanceof Term.Select select
            && select.owner() instanceof Term.Bound bound
            && bound.name().equals(Term.THIS)) {
          markVariable(action.owner().members().get(select.name()));
        } else {
          Syntax.forEachWrite(effect, (write, name) -> anywhere.add(name));
        }
      }
    }
    for (Entity entity : task.objects().values()) {
      entity
          .members()
          .forEach((name, member) -> markVariable(anywhere.contains(name) ? member : null));
    }
  }

  private void markVariable(@Nullable Member member) {
    if (member instanceof Variable variable) {
      domains.get(variable.id()).setConstant(false);
    }
  }
}
