package dev.sfpc.ground.reach;

import dev.sfpc.ground.lifted.Domain;
import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.ground.lifted.NormalForm;
import dev.sfpc.ground.lifted.Paths;
import dev.sfpc.ground.lifted.Place;
import dev.sfpc.ground.lifted.Syntax;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Range;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Narrows a parameter or a quantified name to the values for which a formula may hold, by look-up
 * instead of trial. With {@code x.zone = this.zone}, only the objects of that zone are visited.
 */
public final class Joins {
  /**
   * A search for the values of a subject.
   *
   * @param scope one in which the subject is yet to be chosen
   * @param isSubject recognises the term that stands for it
   * @param changing the name of an attribute whose present values say nothing, or null
   */
  private record Query(
      List<Value> list, GroundScope scope, Predicate<Term> isSubject, @Nullable String changing) {
    Picks all() {
      return Picks.all(list.size());
    }
  }

  private final Paths paths;
  private final IdentityHashMap<List<Value>, Map<List<Object>, Index>> indexes =
      new IdentityHashMap<>();

  Joins(Paths paths) {
    this.paths = paths;
  }

  /** At least the positions of the values of {@code name} for which the formula may hold. */
  public Picks pick(String name, List<Value> list, Formula formula, GroundScope scope) {
    return pick(formula, new Query(list, scope.bind(name, null), Syntax.isName(name), null));
  }

  /** The same for the value that a step is to give to a variable, whose name is {@code name}. */
  Picks pickNext(
      Domain variable, String name, List<Value> list, Formula formula, GroundScope scope) {
    Predicate<Term> isSubject =
        term -> paths.resolve(term, scope) instanceof Place.Held held && held.domain() == variable;
    return pick(formula, new Query(list, scope.assume(variable, null), isSubject, name));
  }

  /** The members of a range; null unless they are the same in every state. */
  public @Nullable List<Value> fixedMembers(Range range, GroundScope scope) {
    if (range instanceof Range.Instances instances) {
      return instances.objects();
    }
    return paths.resolve(((Range.MembersOf) range).group(), scope) instanceof Place.KnownPlace known
        ? paths.membersOf(known.value())
        : null;
  }

  // Any form that is not looked into here lets every value through.
  private Picks pick(Formula formula, Query query) {
    NormalForm form = NormalForm.of(formula, true);
    if (form instanceof NormalForm.Test test) {
      return Possibility.mayBeMet(test, query.scope(), paths)
          ? pickByTest(test, query)
          : Picks.NONE;
    }
    Picks best = query.all();
    if (form instanceof NormalForm.Junction junction) {
      List<Picks> parts = new ArrayList<>();
      junction.parts().forEach(part -> parts.add(pick(part, query)));
      for (Picks option : junction.all() ? parts : List.of(Picks.union(parts))) {
        best = best.orFewer(option);
      }
    }
    return best;
  }

  private Picks pickByTest(NormalForm.Test test, Query query) {
    boolean truth = test.truth();
    List<Term> operands = List.of(test.left(), test.right());
    for (int side = 0; side < 2; side++) {
      Term key = pathFromSubject(operands.get(side), query);
      if (key != null) {
        Outcomes other = Outcomes.roughly(operands.get(1 - side), query.scope(), paths);
        if (other.vague() || (!truth && other.nowhere())) {
          break;
        } else if (test.relation() != null && other.isListed()) {
          return pickByComparison(test, key, side == 0, other.values(), query);
        } else if (test.relation() == null && truth && side == 1) {
          return Picks.union(
              other.memberLists(paths).stream().map(index(query, key, false)::find).toList());
        } else if (test.relation() == null && truth && other.isListed()) {
          return index(query, key, true).find(other.values());
        }
      }
    }
    return query.all();
  }

  private Picks pickByComparison(
      NormalForm.Test test, Term key, boolean keyIsLeft, List<Value> others, Query query) {
    Index index = index(query, key, false);
    List<Value> wanted = others;
    if (!test.meansEqual()) {
      if ((long) index.keys().size() * others.size() > Outcomes.WIDE) {
        return query.all();
      }
      wanted = new ArrayList<>();
      for (Value own : index.keys()) {
        for (Value other : others) {
          if (test.isMetBy(keyIsLeft ? own : other, keyIsLeft ? other : own)) {
            wanted.add(own);
            break;
          }
        }
      }
    }
    Picks found = index.find(wanted);
    return test.truth() ? found : Picks.union(List.of(found, index.findNowhere()));
  }

  /** The term as a path from {@link Index#SUBJECT}; null if it does not start at the subject. */
  private static @Nullable Term pathFromSubject(Term term, Query query) {
    if (query.isSubject().test(term)) {
      return Index.SUBJECT;
    } else if (term instanceof Term.Select select && !select.name().equals(query.changing())) {
      Term owner = pathFromSubject(select.owner(), query);
      return owner == null ? null : new Term.Select(owner, select.name());
    } else if (term instanceof Term.Parent parent) {
      Term child = pathFromSubject(parent.child(), query);
      return child == null ? null : new Term.Parent(child);
    }
    return null;
  }

  private Index index(Query query, Term key, boolean byMember) {
    return indexes
        .computeIfAbsent(query.list(), list -> new HashMap<>())
        .computeIfAbsent(
            List.of(Syntax.spell(key, GroundScope.EMPTY), byMember),
            unused -> new Index(query.list(), key, byMember, paths));
  }
}
