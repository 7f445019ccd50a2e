package dev.sfpc.workflow.trace;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.interpret.Scope;
import dev.sfpc.normalize.task.Comparison;
import dev.sfpc.normalize.task.Formula;
import dev.sfpc.normalize.task.Term;
import dev.sfpc.normalize.task.Value;
import dev.sfpc.workflow.trace.Cases.Case;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An index for a quantifier whose body is settled unless a member matches something outside, as in
 * {@code forall (Client as c) c.refer != this}. Only the members that ever match need a look.
 */
final class Join {
  /** Stands for "leads nowhere", which unsettles a {@code !=} whatever its other side is. */
  private static final Object NOWHERE = new Object();

  private final Terms terms;
  private final Formula link;
  private final int innerSide;
  private final boolean otherwise;
  private final List<Value> members;
  private final Map<Object, IntArrayList> positions = new HashMap<>();

  private Join(Terms terms, Formula link, int innerSide, boolean otherwise, List<Value> members) {
    this.terms = terms;
    this.link = link;
    this.innerSide = innerSide;
    this.otherwise = otherwise;
    this.members = members;
  }

  /** An index for each comparison in the body that can serve as one. */
  static List<Join> find(Terms terms, String name, List<Value> members, Formula body) {
    List<Join> joins = new ArrayList<>();
    for (Formula link : links(body)) {
      List<Term> sides = Names.sides(link);
      for (int side = 0; side < sides.size(); side++) {
        Set<String> outer = Names.in(sides.get(1 - side));
        boolean joining =
            Names.in(sides.get(side)).equals(Set.of(name))
                && !outer.isEmpty()
                && !outer.contains(name);
        Boolean otherwise = joining ? settled(body, link) : null;
        if (otherwise != null) {
          joins.add(new Join(terms, link, side, otherwise, members).index(name));
        }
      }
    }
    return joins;
  }

  /** The truth of the body, at all times, for a member that is not among the matches. */
  boolean otherwise() {
    return otherwise;
  }

  /** About how many members match in a scope. */
  int estimate(Scope scope) {
    List<IntArrayList> hits = hits(scope);
    return hits == null ? members.size() : hits.stream().mapToInt(IntArrayList::size).sum();
  }

  /** The members that match at some time, in their order. */
  List<Value> matches(Scope scope) {
    List<IntArrayList> hits = hits(scope);
    if (hits == null) {
      return members;
    }
    IntArrayList all = new IntArrayList();
    hits.forEach(hit -> all.add(hit.buffer, 0, hit.size()));
    int[] sorted = all.toArray();
    Arrays.sort(sorted);
    List<Value> matches = new ArrayList<>();
    for (int i = 0; i < sorted.length; i++) {
      if (i == 0 || sorted[i] != sorted[i - 1]) {
        matches.add(members.get(sorted[i]));
      }
    }
    return matches;
  }

  private Join index(String name) {
    for (int i = 0; i < members.size(); i++) {
      for (Object key : keys(innerSide, Scope.EMPTY.with(name, members.get(i)))) {
        positions.computeIfAbsent(key, absent -> new IntArrayList()).add(i);
      }
    }
    return this;
  }

  private @Nullable List<IntArrayList> hits(Scope scope) {
    Set<Object> keys = keys(1 - innerSide, scope);
    if (!keys.add(NOWHERE)) {
      return null;
    }
    List<IntArrayList> hits = new ArrayList<>();
    for (Object key : keys) {
      IntArrayList hit = positions.get(key);
      if (hit != null) {
        hits.add(hit);
      }
    }
    return hits;
  }

  private Set<Object> keys(int side, Scope scope) {
    Set<Object> keys = new HashSet<>();
    for (Case each : terms.cases(Names.sides(link).get(side), scope).list()) {
      if (link instanceof Formula.Has && side == 0) {
        keys.addAll(terms.members(each).keySet());
      } else if (each.timeline() != null) {
        keys.addAll(each.timeline().equalities().keySet());
      } else if (each.value() != null) {
        keys.add(each.value());
      } else if (isInequality(link)) {
        keys.add(NOWHERE);
      }
    }
    return keys;
  }

  private static List<Formula> links(Formula formula) {
    boolean isEquality =
        formula instanceof Formula.Compare compare && compare.relation() == Comparison.EQUAL;
    if (isEquality || isInequality(formula) || formula instanceof Formula.Has) {
      return List.of(formula);
    }
    List<Formula> links = new ArrayList<>();
    Names.operands(formula).forEach(operand -> links.addAll(links(operand)));
    return links;
  }

  private static boolean isInequality(Formula formula) {
    return formula instanceof Formula.Compare compare && compare.relation() == Comparison.NOT_EQUAL;
  }

  /**
   * The truth of a formula where the sides of the link do not match; null if that leaves it open.
   */
  private static @Nullable Boolean settled(Formula formula, Formula link) {
    List<Formula> operands = Names.operands(formula);
    if (operands.isEmpty()) {
      return formula.equals(link) ? isInequality(link) : null;
    }
    boolean decisive = !(formula instanceof Formula.And);
    boolean open = false;
    for (int i = 0; i < operands.size(); i++) {
      Boolean truth = settled(operands.get(i), link);
      boolean negated =
          formula instanceof Formula.Not || (formula instanceof Formula.Implies && i == 0);
      if (truth == null) {
        open = true;
      } else if ((truth != negated) == decisive) {
        return decisive;
      }
    }
    return open ? null : !decisive;
  }
}
