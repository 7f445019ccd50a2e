package dev.sfpc.check.trace;

import dev.sfpc.interpret.Scope;
import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.SizeLimit;
import dev.sfpc.source.Span;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Expression;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Range;
import dev.sfpc.task.Subexpressions;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Builds the signals of quantifiers and the amounts of sums, once for scopes that agree. */
final class QuantifierTracer {
  /**
   * The members that a range has while a guard holds.
   *
   * @param presence when each is a member; null if all always are
   */
  private record TracedMembers(
      Collection<Value> values, @Nullable Map<Value, FactSignal> presence) {
    Signal present(Value member) {
      return presence == null ? FactSignal.TRUE : presence.getOrDefault(member, FactSignal.FALSE);
    }
  }

  /** A sum over all members but one: {@code whole}, less the share of {@code excluded}. */
  private record Exclusion(Term excluded, Term.Sum whole) {}

  /** What is known of one quantifier in the source, and what was built for it. */
  private record Site(
      List<Expression> outer, @Nullable Exclusion exclusion, Map<List<Object>, Object> built) {}

  private final FormulaTracer formulas;
  private final TermTracer terms;
  private final ArithmeticTracer arithmetic;
  private final MemberIndex index;
  private final Deadline deadline;
  private final IdentityHashMap<Expression, Site> sites = new IdentityHashMap<>();
  private int nesting;
  private long bindings;
  private long bindingsBeforeOutermost;

  QuantifierTracer(
      FormulaTracer formulas, TermTracer terms, ArithmeticTracer arithmetic, Deadline deadline) {
    this.formulas = formulas;
    this.terms = terms;
    this.arithmetic = arithmetic;
    this.index = new MemberIndex(terms);
    this.deadline = deadline;
  }

  /** How many members all quantifiers together have gone through. */
  long bindings() {
    return bindings;
  }

  Signal forAll(Formula.ForAll all, Scope scope) {
    Site site =
        site(
            all,
            () ->
                exclusion(
                    new Term.Sum(
                        all.name(), all.range(), new Formula.Not(all.body()), Term.ONE, all.at())));
    return (Signal)
        shared(
            site,
            scope,
            () -> over(all.range(), scope, members -> each(all, site, members, scope)));
  }

  Signal different(Formula.Different different, Scope scope) {
    return (Signal)
        shared(
            site(different, () -> null),
            scope,
            () -> over(different.range(), scope, members -> distinct(different, members, scope)));
  }

  Amount total(Term.Sum sum, Scope scope) {
    Site site = site(sum, () -> exclusion(sum));
    Amount total = (Amount) shared(site, scope, () -> total(sum, site, scope));
    boolean common =
        total.size() > ArithmeticTracer.LARGE
            && site.exclusion() == null
            && !scope.equals(Scope.EMPTY)
            && site.outer().stream().noneMatch(Term.Bound.class::isInstance);
    return common ? total.asCommon() : total;
  }

  /** The members for which the body of a {@code forall} can be false, and perhaps more. */
  Collection<Value> suspects(Formula.ForAll all, Scope scope) {
    Set<Value> suspects = new LinkedHashSet<>();
    for (Track.GuardedTrack branch : branches(all.range(), scope)) {
      suspects.addAll(index.failing(all, members(all.range(), branch).values(), scope));
    }
    return suspects;
  }

  private Site site(Expression quantifier, Supplier<@Nullable Exclusion> exclusion) {
    Site site = sites.get(quantifier);
    if (site == null) {
      site = new Site(OuterParts.of(quantifier), exclusion.get(), new HashMap<>());
      sites.put(quantifier, site);
    }
    return site;
  }

  private Object shared(Site site, Scope scope, Supplier<Object> builder) {
    List<Object> key = new ArrayList<>(site.outer().size());
    for (Expression part : site.outer()) {
      key.add(
          part instanceof Term term
              ? terms.track(term, scope)
              : formulas.signal((Formula) part, scope));
    }
    Object built = site.built().get(key);
    if (built == null) {
      deadline.check();
      bindingsBeforeOutermost = nesting++ == 0 ? bindings : bindingsBeforeOutermost;
      try {
        built = builder.get();
      } finally {
        nesting--;
      }
      site.built().put(key, built);
    }
    return built;
  }

  private Collection<Value> counted(Collection<Value> members, Span at) {
    bindings += members.size();
    SizeLimit.GROUND_SIZE.check(bindings - bindingsBeforeOutermost, at);
    return members;
  }

  /** The ways of a range's path; a schema has one, whose track means nothing. */
  private List<Track.GuardedTrack> branches(Range range, Scope scope) {
    return terms
        .track(range instanceof Range.MembersOf set ? set.group() : Term.ROOT, scope)
        .branches();
  }

  private TracedMembers members(Range range, Track.GuardedTrack branch) {
    if (range instanceof Range.Instances instances) {
      return new TracedMembers(instances.objects(), null);
    }
    Map<Value, FactSignal> presence = terms.members(branch.track());
    return new TracedMembers(
        presence.keySet(), branch.track() instanceof Timeline ? presence : null);
  }

  private Signal over(Range range, Scope scope, Function<TracedMembers, Signal> statement) {
    List<Signal> guards = new ArrayList<>(1);
    List<Signal> results = new ArrayList<>(1);
    for (Track.GuardedTrack branch : branches(range, scope)) {
      guards.add(branch.guard());
      results.add(
          branch.track().equals(Track.Unchanging.NOWHERE)
              ? FactSignal.FALSE
              : statement.apply(members(range, branch)));
    }
    return results.size() == 1 ? results.get(0) : ThresholdSignal.select(guards, results);
  }

  private Signal each(Formula.ForAll all, Site site, TracedMembers members, Scope scope) {
    Collection<Value> suspects = index.failing(all, members.values(), scope);
    Amount exceptions = suspects.size() > ArithmeticTracer.LARGE ? allButOne(site, scope) : null;
    if (exceptions != null) {
      return arithmetic.relate(exceptions, Comparison.AT_MOST, Amount.ZERO);
    }
    List<Signal> open = new ArrayList<>();
    for (Value member : counted(suspects, all.at())) {
      Signal body = formulas.signal(all.body(), scope.with(all.name(), member));
      if (!body.isAlways(true)) {
        open.add(ThresholdSignal.either(members.present(member).negate(), body));
      }
    }
    return ThresholdSignal.all(open);
  }

  private Amount total(Term.Sum sum, Site site, Scope scope) {
    Amount others = allButOne(site, scope);
    if (others != null) {
      return others;
    }
    Amount.Accumulator total = new Amount.Accumulator();
    for (Track.GuardedTrack branch : branches(sum.range(), scope)) {
      if (branch.track().equals(Track.Unchanging.NOWHERE)) {
        total.add(Amount.UNDEFINED, branch.guard());
        continue;
      }
      TracedMembers members = members(sum.range(), branch);
      for (Value member : counted(index.passing(sum, members.values(), scope), sum.at())) {
        add(
            sum,
            member,
            ThresholdSignal.both(branch.guard(), members.present(member)),
            scope,
            total);
      }
    }
    return total.total();
  }

  private void add(
      Term.Sum sum, Value member, Signal present, Scope scope, Amount.Accumulator total) {
    Scope inner = scope.with(sum.name(), member);
    Signal passes = ThresholdSignal.both(present, formulas.signal(sum.filter(), inner));
    if (!passes.isAlways(false)) {
      total.add(arithmetic.amount(sum.weight(), inner), passes);
    }
  }

  /** A sum such as "the others that run", from the one over all members, which they can share. */
  private @Nullable Amount allButOne(Site site, Scope scope) {
    Exclusion exclusion = site.exclusion();
    if (exclusion == null
        || !(terms.track(exclusion.excluded(), scope) instanceof Track.Unchanging one)) {
      return null;
    }
    Term.Sum sum = exclusion.whole();
    List<Track.GuardedTrack> branches = branches(sum.range(), scope);
    Value member = one.value();
    if (member == null || branches.size() > 1) {
      return null;
    }
    Amount whole = total(sum, scope);
    if (!whole.defined().isAlways(true)) {
      return null;
    }
    TracedMembers members = members(sum.range(), branches.get(0));
    Amount.Accumulator share = new Amount.Accumulator();
    if (index.contains(members.values(), member)) {
      add(sum, member, members.present(member), scope, share);
    }
    return whole.asCommon().minus(share.total());
  }

  /** Null unless the filter says that the member is not some object from outside. */
  private static @Nullable Exclusion exclusion(Term.Sum sum) {
    List<Connective.Signed> conjuncts = Connective.conjuncts(sum.filter(), true);
    Term member = new Term.Bound(sum.name());
    for (int i = 0; i < conjuncts.size(); i++) {
      Comparison differs = conjuncts.get(i).truth() ? Comparison.NOT_EQUAL : Comparison.EQUAL;
      if (conjuncts.get(i).formula() instanceof Formula.Compare compare
          && compare.relation() == differs) {
        Term other = compare.left().equals(member) ? compare.right() : compare.left();
        Set<String> names = Subexpressions.freeNames(other);
        if ((compare.left().equals(member) || compare.right().equals(member))
            && !names.isEmpty()
            && !names.contains(sum.name())) {
          List<Formula> rest = new ArrayList<>();
          conjuncts.forEach(
              part -> rest.add(part.truth() ? part.formula() : new Formula.Not(part.formula())));
          rest.remove(i);
          return new Exclusion(
              other,
              new Term.Sum(sum.name(), sum.range(), new Formula.And(rest), sum.weight(), sum.at()));
        }
      }
    }
    return null;
  }

  // No value is the key of two members, and no member lacks a key unless it is the only one.
  private Signal distinct(Formula.Different different, TracedMembers members, Scope scope) {
    Map<Value, List<Signal>> holders = new LinkedHashMap<>();
    List<Signal> keyless = new ArrayList<>();
    List<Signal> passing = new ArrayList<>();
    for (Value member :
        counted(index.passing(different, members.values(), scope), different.at())) {
      Scope inner = scope.with(different.name(), member);
      Signal passes =
          ThresholdSignal.both(members.present(member), formulas.signal(different.filter(), inner));
      passing.add(passes);
      for (Track.GuardedTrack key : terms.track(different.key(), inner).byValue()) {
        Value value = key.value();
        List<Signal> rivals =
            value == null ? keyless : holders.computeIfAbsent(value, absent -> new ArrayList<>());
        rivals.add(ThresholdSignal.both(passes, key.guard()));
      }
    }
    List<Signal> rules = new ArrayList<>();
    holders.values().forEach(rivals -> rules.add(atMostOne(rivals)));
    rules.add(ThresholdSignal.either(ThresholdSignal.any(keyless).negate(), atMostOne(passing)));
    return ThresholdSignal.all(rules);
  }

  private Signal atMostOne(List<Signal> signals) {
    if (signals.size() <= 1) {
      return FactSignal.TRUE;
    }
    Amount.Accumulator count = new Amount.Accumulator();
    signals.forEach(signal -> count.add(1, signal));
    return arithmetic.relate(count.total(), Comparison.AT_MOST, Amount.of(1));
  }
}
