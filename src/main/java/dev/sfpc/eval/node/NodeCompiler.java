package dev.sfpc.eval.node;

import dev.sfpc.eval.store.Proposition;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.eval.store.VariableStore;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Range;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the task's formulas and terms into nodes. */
public final class NodeCompiler
    implements Formula.FormulaVisitor<SlotScope, FormulaNode>,
        Term.TermVisitor<SlotScope, TermNode> {
  private static final long[] NO_NAMES = {};

  /** A range up to this size is no slower to go through whole. */
  private static final int SPARSE_RANGE = 6;

  private final VariableStore store;
  private final ValueTable values;
  private final IndexPlanner indexes;

  public NodeCompiler(VariableStore store) {
    this.store = store;
    values = store.values();
    indexes = new IndexPlanner(store, this);
  }

  public FormulaNode formula(Formula formula, SlotScope scope) {
    return formula.accept(this, scope);
  }

  public TermNode term(Term term, SlotScope scope) {
    int slot = scope.slotStandingIn(term);
    return slot >= 0 ? new NameNode(slot) : term.accept(this, scope);
  }

  /**
   * That a term passes the test which a proposition puts to its variable, or fails it if negative.
   */
  public FormulaNode test(TermNode term, Proposition proposition) {
    Comparison relation = proposition.relation();
    TermNode operand = new ConstantNode(proposition.operand());
    return relation == null
        ? new MembershipNode(store, term, operand)
        : new ComparisonNode(store, term, relation, operand);
  }

  /** The codes of a list of values; a list that the task shares is encoded once. */
  public long[] encode(List<Value> range) {
    return indexes.encode(range);
  }

  /** The values of the scope's innermost name, {@code name}, that pass the filter. */
  public FilteredRange select(String name, long[] range, Formula filter, SlotScope scope) {
    return indexes.select(name, range, filter, Term.ONE, scope);
  }

  /** The same among the members of a set. */
  public FilteredRange selectMembers(Term group, Formula filter, SlotScope scope) {
    return new FilteredRange(
        store,
        scope.slot(),
        null,
        term(group, scope),
        formula(filter, scope),
        term(Term.ONE, scope),
        null);
  }

  public List<AggregateIndex> indexes() {
    return indexes.all();
  }

  @Override
  public FormulaNode compare(Formula.Compare compare, SlotScope scope) {
    return new ComparisonNode(
        store, term(compare.left(), scope), compare.relation(), term(compare.right(), scope));
  }

  @Override
  public FormulaNode has(Formula.Has has, SlotScope scope) {
    return new MembershipNode(store, term(has.group(), scope), term(has.member(), scope));
  }

  @Override
  public FormulaNode and(Formula.And and, SlotScope scope) {
    return junction(and.parts(), true, scope);
  }

  @Override
  public FormulaNode or(Formula.Or or, SlotScope scope) {
    return junction(or.parts(), false, scope);
  }

  @Override
  public FormulaNode not(Formula.Not not, SlotScope scope) {
    return new ConjunctionNode(
        new FormulaNode[] {formula(not.part(), scope)}, new boolean[] {false}, true);
  }

  @Override
  public FormulaNode implies(Formula.Implies implies, SlotScope scope) {
    FormulaNode[] parts = {formula(implies.premise(), scope), formula(implies.conclusion(), scope)};
    return new ConjunctionNode(parts, new boolean[] {true, false}, false);
  }

  @Override
  public FormulaNode forAll(Formula.ForAll all, SlotScope scope) {
    FilteredRange exceptions =
        select(
            all.name(),
            all.range(),
            new Formula.Not(all.body()),
            Term.ONE,
            scope,
            scope.with(all.name()));
    long[] range = fixedMembers(all.range(), scope);
    if (range != null && range.length > SPARSE_RANGE) {
      exceptions.narrowTo(SparseRange.of(all, range, scope, this));
    }
    return new UniversalNode(exceptions);
  }

  @Override
  public FormulaNode different(Formula.Different different, SlotScope scope) {
    SlotScope inner = scope.with(different.name());
    FilteredRange members =
        select(different.name(), different.range(), different.filter(), Term.ONE, scope, inner);
    long[] range = fixedMembers(different.range(), scope);
    return new DistinctNode(
        store,
        members,
        term(different.key(), inner),
        range == null ? null : indexes.byKey(different, range));
  }

  @Override
  public TermNode constant(Term.Constant constant, SlotScope scope) {
    return new ConstantNode(values.encode(constant.value()));
  }

  @Override
  public TermNode bound(Term.Bound bound, SlotScope scope) {
    return new NameNode(scope.slotOf(bound.name()));
  }

  @Override
  public TermNode select(Term.Select select, SlotScope scope) {
    TermNode owner = term(select.owner(), scope);
    PathNode path = new PathNode(owner, store.member(select.name()));
    if (!(owner instanceof ConstantNode)) {
      return path;
    }
    int variable = path.variable(NO_NAMES);
    return variable >= 0
        ? new VariableNode(store, variable)
        : new ConstantNode(path.value(NO_NAMES));
  }

  @Override
  public TermNode parent(Term.Parent parent, SlotScope scope) {
    TermNode child = term(parent.child(), scope);
    TermNode node = new ParentNode(values, child);
    return child instanceof ConstantNode ? new ConstantNode(node.value(NO_NAMES)) : node;
  }

  @Override
  public TermNode gather(Term.Gather gather, SlotScope scope) {
    List<TermNode> items = new ArrayList<>();
    boolean constant = true;
    for (Term item : gather.items()) {
      items.add(term(item, scope));
      constant &= items.get(items.size() - 1) instanceof ConstantNode;
    }
    TermNode node = new GatherNode(values, items, gather.ordered());
    return constant ? new ConstantNode(node.value(NO_NAMES)) : node;
  }

  @Override
  public TermNode operation(Term.Operation operation, SlotScope scope) {
    return new OperationNode(
        values,
        term(operation.left(), scope),
        operation.operator(),
        term(operation.right(), scope));
  }

  @Override
  public TermNode sum(Term.Sum sum, SlotScope scope) {
    SlotScope inner = scope.with(sum.name());
    FilteredRange members =
        select(sum.name(), sum.range(), sum.filter(), sum.weight(), scope, inner);
    return new SumNode(members, members.weight());
  }

  private FilteredRange select(
      String name, Range range, Formula filter, Term weight, SlotScope outer, SlotScope inner) {
    long[] members = fixedMembers(range, outer);
    if (members != null) {
      return indexes.select(name, members, filter, weight, inner);
    }
    TermNode group = term(((Range.MembersOf) range).group(), outer);
    return new FilteredRange(
        store, inner.slot(), null, group, formula(filter, inner), term(weight, inner), null);
  }

  /** The members of a range that is the same in every state and for every binding; else null. */
  private long @Nullable [] fixedMembers(Range range, SlotScope scope) {
    if (range instanceof Range.Instances instances) {
      return encode(instances.objects());
    }
    return term(((Range.MembersOf) range).group(), scope) instanceof ConstantNode set
            && set.code() != ValueTable.NONE
        ? values.members(set.code())
        : null;
  }

  private FormulaNode junction(List<Formula> formulas, boolean conjunctive, SlotScope scope) {
    if (formulas.size() == 1) {
      return formula(formulas.get(0), scope);
    }
    FormulaNode[] parts = new FormulaNode[formulas.size()];
    boolean[] signs = new boolean[parts.length];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = formula(formulas.get(i), scope);
      signs[i] = conjunctive;
    }
    return new ConjunctionNode(parts, signs, conjunctive);
  }
}
