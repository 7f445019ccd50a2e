package dev.sfpc.eval.node;

import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.eval.store.VariableStore;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Expression;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Subexpressions;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Chooses the index through which a quantifier is answered, as a database plans a query. */
final class IndexPlanner {
  /** Going through this many members is no slower than keeping them sorted. */
  private static final int SMALL_RANGE = 6;

  /** Past this many entries in all, further quantifiers go through their ranges. */
  private static final long MOST_ENTRIES = 8_000_000;

  private final VariableStore store;
  private final NodeCompiler compiler;
  private final IdentityHashMap<List<Value>, long[]> ranges = new IdentityHashMap<>();
  private final IdentityHashMap<long[], Map<List<Object>, AggregateIndex>> byRange =
      new IdentityHashMap<>();
  private final IdentityHashMap<long[], Map<String, Boolean>> totalMembers =
      new IdentityHashMap<>();
  private final List<AggregateIndex> all = new ArrayList<>();
  private long entries;

  /** The conjuncts of a filter, by what they mention. */
  private static final class Split {
    final List<Formula> ofMemberAlone = new ArrayList<>();
    final List<Formula> withoutMember = new ArrayList<>();
    final List<Formula> mixed = new ArrayList<>();
    final List<Term> keys = new ArrayList<>();
    final List<Term> probes = new ArrayList<>();
  }

  IndexPlanner(VariableStore store, NodeCompiler compiler) {
    this.store = store;
    this.compiler = compiler;
  }

  List<AggregateIndex> all() {
    return all;
  }

  long[] encode(List<Value> range) {
    long[] codes = ranges.get(range);
    if (codes == null) {
      codes = store.values().encode(range);
      ranges.put(range, codes);
    }
    return codes;
  }

  FilteredRange select(String name, long[] range, Formula filter, Term weight, SlotScope scope) {
    FilteredRange.Access access =
        range.length <= SMALL_RANGE ? null : access(name, range, filter, weight, scope);
    return new FilteredRange(
        store,
        scope.slot(),
        range,
        null,
        compiler.formula(filter, scope),
        compiler.term(weight, scope),
        access);
  }

  @Nullable AggregateIndex byKey(Formula.Different different, long[] range) {
    String name = different.name();
    if (range.length <= SMALL_RANGE
        || !mentionsAtMost(different.filter(), name)
        || !mentionsAtMost(different.key(), name)) {
      return null;
    }
    AggregateIndex index =
        index(name, range, Conjuncts.of(different.filter()), List.of(different.key()), Term.ONE);
    if (index != null) {
      index.trackCrowding();
    }
    return index;
  }

  private FilteredRange.@Nullable Access access(
      String name, long[] range, Formula filter, Term weight, SlotScope scope) {
    Split split = new Split();
    for (Formula conjunct : Conjuncts.of(filter)) {
      if (!Subexpressions.freeNames(conjunct).contains(name)) {
        split.withoutMember.add(conjunct);
      } else if (!addKey(conjunct, name, range, split)) {
        (mentionsAtMost(conjunct, name) ? split.ofMemberAlone : split.mixed).add(conjunct);
      }
    }
    boolean weighed = mentionsAtMost(weight, name);
    List<Term> groups =
        weighed && split.keys.isEmpty() ? groupingTerms(split.mixed, name) : List.of();
    AggregateIndex index =
        index(
            name,
            range,
            split.ofMemberAlone,
            groups.isEmpty() ? split.keys : groups,
            weighed ? weight : Term.ONE);
    if (index == null) {
      return null;
    }
    SlotScope inner = scope;
    int[] groupSlots = new int[groups.size()];
    for (int i = 0; i < groupSlots.length; i++) {
      inner = inner.standingIn(groups.get(i));
      groupSlots[i] = inner.slot();
    }
    return new FilteredRange.Access(
        index,
        compile(split.probes, scope).toArray(new TermNode[0]),
        compiler.formula(new Formula.And(split.withoutMember), scope),
        split.mixed.isEmpty() ? null : compiler.formula(new Formula.And(split.mixed), inner),
        groupSlots,
        weighed);
  }

  /** Takes a conjunct that equates something of the member with something that is not. */
  private boolean addKey(Formula conjunct, String name, long[] range, Split split) {
    boolean negated = conjunct instanceof Formula.Not;
    if (!((conjunct instanceof Formula.Not not ? not.part() : conjunct)
            instanceof Formula.Compare compare)
        || compare.relation() != (negated ? Comparison.NOT_EQUAL : Comparison.EQUAL)) {
      return false;
    }
    boolean onLeft = Subexpressions.freeNames(compare.left()).contains(name);
    Term key = onLeft ? compare.left() : compare.right();
    Term probe = onLeft ? compare.right() : compare.left();
    // "Not unequal" is also true where the key has no value, which a look-up would miss.
    if (!mentionsAtMost(key, name)
        || Subexpressions.freeNames(probe).contains(name)
        || (probe instanceof Term.Constant constant && constant.value() instanceof Value.Bool)
        || (negated && !alwaysHasValue(key, range))) {
      return false;
    }
    split.keys.add(key);
    split.probes.add(probe);
    return true;
  }

  private boolean alwaysHasValue(Term key, long[] range) {
    if (!(key instanceof Term.Select select && select.owner() instanceof Term.Bound)) {
      return key instanceof Term.Bound;
    }
    return totalMembers
        .computeIfAbsent(range, unused -> new HashMap<>())
        .computeIfAbsent(
            select.name(),
            member ->
                Arrays.stream(range)
                    .allMatch(object -> store.member(member).value(object) != ValueTable.NONE));
  }

  /** The terms through which alone the conjuncts see the member; none if they see it whole. */
  private static List<Term> groupingTerms(List<Formula> conjuncts, String name) {
    List<Term> terms = new ArrayList<>();
    return addGroupingTerms(new Formula.And(conjuncts), name, terms) ? terms : List.of();
  }

  private static boolean addGroupingTerms(Expression expression, String name, List<Term> terms) {
    if (!Subexpressions.freeNames(expression).contains(name)) {
      return true;
    } else if (expression instanceof Term term && mentionsAtMost(term, name)) {
      terms.add(term);
      return !(term instanceof Term.Bound);
    }
    Subexpressions parts = Subexpressions.of(expression);
    boolean grouped = parts.binder() == null;
    for (Expression part : parts.outer()) {
      grouped &= addGroupingTerms(part, name, terms);
    }
    return grouped;
  }

  private @Nullable AggregateIndex index(
      String name, long[] range, List<Formula> filter, List<Term> keys, Term weight) {
    List<Object> signature = new Signature(name, this).of(filter, keys, weight);
    Map<List<Object>, AggregateIndex> known =
        byRange.computeIfAbsent(range, unused -> new HashMap<>());
    AggregateIndex index = known.get(signature);
    if (index != null || entries + range.length > MOST_ENTRIES) {
      return index;
    }
    entries += range.length;
    SlotScope scope = new SlotScope().with(name);
    List<Formula> fixed = new ArrayList<>();
    List<Formula> changing = new ArrayList<>();
    for (Formula conjunct : filter) {
      (compiler.formula(conjunct, scope).isStatic() ? fixed : changing).add(conjunct);
    }
    AggregateIndex.Definition definition =
        new AggregateIndex.Definition(
            compiler.formula(new Formula.And(fixed), scope),
            compiler.formula(new Formula.And(changing), scope),
            compile(keys, scope),
            compiler.term(weight, scope),
            keys.size() == 1
                && keys.get(0) instanceof Term.Select select
                && select.owner() instanceof Term.Bound,
            scope.frameSize());
    index = new AggregateIndex(store, range, definition);
    known.put(signature, index);
    all.add(index);
    return index;
  }

  private List<TermNode> compile(List<Term> terms, SlotScope scope) {
    List<TermNode> nodes = new ArrayList<>();
    for (Term term : terms) {
      nodes.add(compiler.term(term, scope));
    }
    return nodes;
  }

  private static boolean mentionsAtMost(Expression expression, String name) {
    Set<String> free = Subexpressions.freeNames(expression);
    return free.isEmpty() || (free.size() == 1 && free.contains(name));
  }
}
