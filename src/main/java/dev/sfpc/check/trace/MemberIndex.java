package dev.sfpc.check.trace;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.interpret.Scope;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Expression;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Subexpressions;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the members of a range that a formula can concern, such as the guests that are ever on one
 * host, so that a quantifier looks at no others. Statements that are alike share an index.
 */
final class MemberIndex {
  /** Stands for "leads nowhere", which makes a {@code !=} false whatever its other side is. */
  private static final Object NOWHERE = new Object();

  /** Gives the positions of the members that may pass, in any order; null for all of them. */
  private interface MemberLookup {
    @Nullable IntArrayList find(Collection<Value> members, Scope scope);
  }

  /**
   * What members are filed under: the values of a term in which only {@code name} is free or, if
   * {@code byMember}, the members of those values.
   */
  private record MembersByKey(String name, Term term, boolean byMember) {}

  /** The indexes of one range. */
  private record Files(
      List<Value> members, Map<MembersByKey, Map<Object, IntArrayList>> byFiling) {}

  private final TermTracer terms;
  private final IdentityHashMap<Expression, MemberLookup> lookups = new IdentityHashMap<>();
  private final IdentityHashMap<Collection<Value>, Files> files = new IdentityHashMap<>();

  MemberIndex(TermTracer terms) {
    this.terms = terms;
  }

  /** The members that may pass the filter of a sum, in their order. */
  Collection<Value> passing(Term.Sum sum, Collection<Value> members, Scope scope) {
    return find(sum, sum.name(), new Connective.Signed(sum.filter(), true), members, scope);
  }

  /** The members for which the body of a {@code forall} may be false, in their order. */
  Collection<Value> failing(Formula.ForAll all, Collection<Value> members, Scope scope) {
    return find(all, all.name(), new Connective.Signed(all.body(), false), members, scope);
  }

  /** The members that may pass the filter of a {@code :different}, in their order. */
  Collection<Value> passing(Formula.Different different, Collection<Value> members, Scope scope) {
    Connective.Signed filter = new Connective.Signed(different.filter(), true);
    return find(different, different.name(), filter, members, scope);
  }

  boolean contains(Collection<Value> members, Value value) {
    return members.size() <= SignalSum.SMALL
        ? members.contains(value)
        : index(members, new MembersByKey("", new Term.Bound(""), false)).containsKey(value);
  }

  private Collection<Value> find(
      Expression quantifier,
      String name,
      Connective.Signed test,
      Collection<Value> members,
      Scope scope) {
    if (members.size() <= SignalSum.SMALL) {
      return members;
    }
    IntArrayList hits =
        lookups.computeIfAbsent(quantifier, key -> lookup(name, test)).find(members, scope);
    if (hits == null) {
      return members;
    }
    int[] positions = hits.toArray();
    Arrays.sort(positions);
    List<Value> all = files(members).members();
    List<Value> found = new ArrayList<>(positions.length);
    for (int i = 0; i < positions.length; i++) {
      if (i == 0 || positions[i] != positions[i - 1]) {
        found.add(all.get(positions[i]));
      }
    }
    return found;
  }

  private MemberLookup lookup(String name, Connective.Signed test) {
    Connective connective = Connective.of(test.formula(), test.truth()).orElse(null);
    if (connective != null) {
      List<MemberLookup> parts =
          connective.parts().stream().map(part -> lookup(name, part)).toList();
      return connective.conjunction()
          ? (members, scope) -> fewest(parts, members, scope)
          : (members, scope) -> union(parts, members, scope);
    }
    Formula atom = test.formula();
    boolean inequality = atom instanceof Formula.Compare c && c.relation() == Comparison.NOT_EQUAL;
    boolean equality = atom instanceof Formula.Compare c && c.relation() == Comparison.EQUAL;
    boolean has = atom instanceof Formula.Has;
    if ((test.truth() ? equality || has : inequality) && OuterParts.isPlain(atom)) {
      List<? extends Expression> sides = Subexpressions.of(atom).outer();
      for (int side = 0; side < 2; side++) {
        Term inner = (Term) sides.get(side);
        Term outer = (Term) sides.get(1 - side);
        if (Subexpressions.freeNames(inner).equals(Set.of(name))
            && !Subexpressions.freeNames(outer).contains(name)) {
          MembersByKey filing = new MembersByKey(name, inner, has && side == 0);
          boolean byMember = has && side == 1;
          return (members, scope) ->
              matches(index(members, filing), keys(outer, byMember, scope), inequality);
        }
      }
    }
    return (members, scope) -> null;
  }

  private static @Nullable IntArrayList fewest(
      List<MemberLookup> parts, Collection<Value> members, Scope scope) {
    IntArrayList fewest = null;
    for (MemberLookup part : parts) {
      IntArrayList hits = part.find(members, scope);
      fewest = hits != null && (fewest == null || hits.size() < fewest.size()) ? hits : fewest;
    }
    return fewest;
  }

  private static @Nullable IntArrayList union(
      List<MemberLookup> parts, Collection<Value> members, Scope scope) {
    List<IntArrayList> all = new ArrayList<>();
    for (MemberLookup part : parts) {
      IntArrayList hits = part.find(members, scope);
      if (hits == null) {
        return null;
      }
      all.add(hits);
    }
    return concat(all);
  }

  private static @Nullable IntArrayList matches(
      Map<Object, IntArrayList> index, List<Object> keys, boolean inequality) {
    boolean nowhere = keys.removeIf(NOWHERE::equals);
    if (inequality && nowhere) {
      return null;
    } else if (inequality) {
      keys.add(NOWHERE);
    }
    List<IntArrayList> all = new ArrayList<>();
    for (Object key : keys) {
      IntArrayList hits = index.get(key);
      if (hits != null) {
        all.add(hits);
      }
    }
    return concat(all);
  }

  /** One list is not copied, since it may be a long one that a shorter is preferred to. */
  private static IntArrayList concat(List<IntArrayList> lists) {
    if (lists.size() == 1) {
      return lists.get(0);
    }
    IntArrayList all = new IntArrayList();
    lists.forEach(list -> all.add(list.buffer, 0, list.size()));
    return all;
  }

  private Files files(Collection<Value> members) {
    return files.computeIfAbsent(members, key -> new Files(List.copyOf(key), new HashMap<>()));
  }

  private Map<Object, IntArrayList> index(Collection<Value> members, MembersByKey filing) {
    Files own = files(members);
    return own.byFiling().computeIfAbsent(filing, key -> file(own.members(), key));
  }

  private Map<Object, IntArrayList> file(List<Value> members, MembersByKey filing) {
    Map<Object, IntArrayList> index = new HashMap<>();
    for (int i = 0; i < members.size(); i++) {
      Scope scope = Scope.EMPTY.with(filing.name(), members.get(i));
      for (Object key : keys(filing.term(), filing.byMember(), scope)) {
        index.computeIfAbsent(key, absent -> new IntArrayList()).add(i);
      }
    }
    return index;
  }

  private List<Object> keys(Term term, boolean byMember, Scope scope) {
    List<Object> keys = new ArrayList<>(2);
    for (Track.GuardedTrack branch : terms.track(term, scope).branches()) {
      if (byMember) {
        keys.addAll(terms.members(branch.track()).keySet());
      } else if (branch.track() instanceof Timeline timeline) {
        keys.addAll(timeline.equalities().keySet());
      } else {
        keys.add(Objects.requireNonNullElse(branch.value(), NOWHERE));
      }
    }
    return keys;
  }
}
