package dev.sfpc.workflow.trace;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.interpret.Scope;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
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
 * An index for a quantifier whose body compares each member with something outside, as in {@code
 * forall (Client as c) c.refer != this}. Only the members that ever match need a look of their own:
 * for all others, what remains of the body is a constant or, at least, the same in many scopes.
 */
final class Join {
  /** Stands for "leads nowhere", which unsettles a {@code !=} whatever its other side is. */
  private static final Object NOWHERE = new Object();

  private final Terms terms;
  private final Formula link;
  private final int innerSide;
  private final Formula remainder;
  private final List<Value> members;
  private final Map<Object, IntArrayList> positions = new HashMap<>();

  private final Map<Long, Formula> counts = new HashMap<>();

  private Join(Terms terms, Formula link, int innerSide, Formula remainder, List<Value> members) {
    this.terms = terms;
    this.link = link;
    this.innerSide = innerSide;
    this.remainder = remainder;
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
        if (joining) {
          joins.add(new Join(terms, link, side, unmatched(body, link), members).index(name));
        }
      }
    }
    return joins;
  }

  /** What the body comes to for a member that is not among the matches. */
  Formula remainder() {
    return remainder;
  }

  /** The truth of the remainder, if it is a constant. */
  @Nullable Boolean otherwise() {
    return truth(remainder);
  }

  /** "The remainder has this truth for at least so many members", as one formula for all scopes. */
  Formula remainderCount(Quantifier quantifier, boolean truth, long bound) {
    return counts.computeIfAbsent(
        2 * bound + (truth ? 1 : 0),
        key ->
            new Formula.Compare(
                new Term.Sum(
                    quantifier.name(),
                    quantifier.range(),
                    truth ? remainder : new Formula.Not(remainder),
                    Term.ONE,
                    quantifier.at()),
                Comparison.AT_LEAST,
                Term.of(bound),
                quantifier.at()));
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
    if (Quantifier.isAtom(formula)
        && (isEquality || isInequality(formula) || formula instanceof Formula.Has)) {
      return List.of(formula);
    }
    List<Formula> links = new ArrayList<>();
    Names.operands(formula).forEach(operand -> links.addAll(links(operand)));
    return links;
  }

  private static boolean isInequality(Formula formula) {
    return formula instanceof Formula.Compare compare && compare.relation() == Comparison.NOT_EQUAL;
  }

  /** What a formula comes to where the sides of the link do not match. */
  private static Formula unmatched(Formula formula, Formula link) {
    List<Formula> operands = Names.operands(formula);
    if (operands.isEmpty()) {
      return formula.equals(link) ? constant(isInequality(link)) : formula;
    }
    boolean decisive = !(formula instanceof Formula.And);
    List<Formula> open = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      Formula rest = unmatched(operands.get(i), link);
      Boolean truth = truth(rest);
      boolean negated =
          formula instanceof Formula.Not || (formula instanceof Formula.Implies && i == 0);
      if (truth == null) {
        open.add(negated ? new Formula.Not(rest) : rest);
      } else if ((truth != negated) == decisive) {
        return constant(decisive);
      }
    }
    return decisive ? new Formula.Or(open) : new Formula.And(open);
  }

  private static Formula constant(boolean truth) {
    return truth ? new Formula.And(List.of()) : new Formula.Or(List.of());
  }

  private static @Nullable Boolean truth(Formula formula) {
    boolean isJunction = formula instanceof Formula.And || formula instanceof Formula.Or;
    return (isJunction && Names.operands(formula).isEmpty())
        ? formula instanceof Formula.And
        : null;
  }
}
