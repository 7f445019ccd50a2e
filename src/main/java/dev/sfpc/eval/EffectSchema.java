package dev.sfpc.eval;

import dev.sfpc.eval.node.BoundFormula;
import dev.sfpc.eval.node.Conjuncts;
import dev.sfpc.eval.node.FilteredRange;
import dev.sfpc.eval.node.FlawFinder;
import dev.sfpc.eval.node.FormulaNode;
import dev.sfpc.eval.node.NodeCompiler;
import dev.sfpc.eval.node.SlotScope;
import dev.sfpc.eval.node.Subgoal;
import dev.sfpc.eval.node.TermNode;
import dev.sfpc.eval.store.Proposition;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.eval.store.VariableStore;
import dev.sfpc.source.Span;
import dev.sfpc.task.Arithmetic;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Subexpressions;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One assignment, addition or removal of a procedure, seen as a way to change a variable. */
public final class EffectSchema {
  /** What is done to the target. */
  public enum EditKind {
    ASSIGN,
    ADD,
    REMOVE
  }

  /** The effect as it is written. */
  record EffectSource(Term target, EditKind kind, Term value, Span at) {}

  /** A loop around the effect, over instances or over the members of a set. */
  public record Loop(int slot, @Nullable ArgumentDomain instances, @Nullable TermNode group) {
    /** Null if the set's path leads nowhere. */
    public long @Nullable [] members(long[] frame, ValueTable values) {
      if (group == null) {
        return Objects.requireNonNull(instances).values();
      }
      long set = group.value(frame);
      return set == ValueTable.NONE ? null : values.members(set);
    }
  }

  /** The name, which no source can spell, of the object whose variable is to change. */
  private static final String SUBJECT = "";

  private final ActionSchema action;
  private final EffectSource text;
  private final VariableStore store;
  private final NodeCompiler compiler;
  private final List<Loop> loops;
  private final List<FormulaNode> guards;
  private final Term ownerTerm;
  private final TermNode owner;
  private final TermNode target;
  private final TermNode value;
  private final SlotScope subjectScope;
  private final FormulaNode reachesSubject;
  private final FormulaNode isDefined;
  private final int[] ownerSlots;
  private final int valueSlot;
  private final long constantValue;
  private final long requiredValue;
  private final boolean isRelative;
  private final @Nullable TermNode increment;
  private final Map<Long, FilteredRange> selections = new HashMap<>();

  EffectSchema(
      ActionSchema action,
      EffectSource text,
      EffectProgram.Nesting nesting,
      VariableStore store,
      NodeCompiler compiler) {
    this.action = action;
    this.text = text;
    this.store = store;
    this.compiler = compiler;
    loops = nesting.loops();
    guards = nesting.guards();
    SlotScope scope = nesting.scope();
    ownerTerm = text.target() instanceof Term.Select select ? select.owner() : Term.ONE;
    owner = compiler.term(ownerTerm, scope);
    target = compiler.term(text.target(), scope);
    value = compiler.term(text.value(), scope);
    subjectScope = scope.with(SUBJECT);
    reachesSubject = compiler.formula(equal(ownerTerm, new Term.Bound(SUBJECT)), subjectScope);
    isDefined =
        compiler.formula(
            new Formula.And(
                List.of(equal(text.target(), text.target()), equal(text.value(), text.value()))),
            scope);
    Set<String> names = Subexpressions.freeNames(ownerTerm);
    ownerSlots = new int[names.size()];
    int count = 0;
    for (String name : names) {
      ownerSlots[count++] = scope.slotOf(name);
    }
    int slot = text.value() instanceof Term.Bound name ? scope.slotOf(name.name()) : -1;
    valueSlot = slot < action.arity() ? slot : -1;
    constantValue =
        text.value() instanceof Term.Constant constant
            ? store.values().encode(constant.value())
            : ValueTable.UNKNOWN;
    requiredValue = findRequiredValue();
    isRelative =
        text.kind() != EditKind.ASSIGN
            || (text.value() instanceof Term.Operation operation && mentions(operation));
    increment = findIncrement(scope);
  }

  private @Nullable TermNode findIncrement(SlotScope scope) {
    if (text.kind() == EditKind.ASSIGN
        && text.value() instanceof Term.Operation operation
        && operation.left().equals(text.target())
        && (operation.operator() == Arithmetic.ADD
            || operation.operator() == Arithmetic.SUBTRACT)) {
      TermNode signed =
          compiler.term(
              new Term.Operation(Term.of(0), operation.operator(), operation.right()), scope);
      return signed.isStatic() ? signed : null;
    }
    return null;
  }

  /** What it adds to its target, if it only adds or subtracts something that no action changes. */
  public @Nullable TermNode increment() {
    return increment;
  }

  public ActionSchema action() {
    return action;
  }

  public EditKind kind() {
    return text.kind();
  }

  /** The name of the member that it changes; empty if its target is no member. */
  public String memberName() {
    return text.target() instanceof Term.Select select ? select.name() : "";
  }

  /** The object whose member it changes. */
  public TermNode owner() {
    return owner;
  }

  public Term ownerTerm() {
    return ownerTerm;
  }

  /** The slots of the names that {@link #owner} mentions. */
  public int[] ownerSlots() {
    return ownerSlots;
  }

  public TermNode target() {
    return target;
  }

  /** The value that is assigned, or the member that is added or removed. */
  public TermNode value() {
    return value;
  }

  Term valueTerm() {
    return text.value();
  }

  /** The slot of the argument that is the value, or -1 if the value is anything else. */
  public int valueSlot() {
    return valueSlot;
  }

  /** The value, if it is written out; else {@link ValueTable#UNKNOWN}. */
  public long constantValue() {
    return constantValue;
  }

  /** The value that the condition demands of the target itself; else {@link ValueTable#UNKNOWN}. */
  public long requiredValue() {
    return requiredValue;
  }

  private long findRequiredValue() {
    for (Formula conjunct : Conjuncts.of(action.procedure().condition())) {
      if (loops.isEmpty()
          && conjunct instanceof Formula.Compare compare
          && compare.relation() == Comparison.EQUAL
          && compare.right() instanceof Term.Constant constant
          && compare.left().equals(text.target())) {
        return store.values().encode(constant.value());
      }
    }
    return ValueTable.UNKNOWN;
  }

  /** Whether the new value is worked out from the old one, as by {@code +=} or {@code add}. */
  public boolean isRelative() {
    return isRelative;
  }

  /** 1 for {@code +=} and -1 for {@code -=}, taking an attribute to be positive; else 0. */
  public int direction() {
    if (!(text.value() instanceof Term.Operation operation)
        || !isRelative
        || !mentions(operation.left())) {
      return 0;
    }
    int sign =
        operation.right() instanceof Term.Constant constant
                && constant.value() instanceof Value.Int by
            ? Long.signum(by.value())
            : 1;
    return operation.operator() == Arithmetic.ADD
        ? sign
        : operation.operator() == Arithmetic.SUBTRACT ? -sign : 0;
  }

  private boolean mentions(Term term) {
    return term instanceof Term.Operation operation
        ? mentions(operation.left()) || mentions(operation.right())
        : term.equals(text.target());
  }

  public List<Loop> loops() {
    return loops;
  }

  /** The conditions of the conditional effects around it. */
  public List<FormulaNode> guards() {
    return guards;
  }

  /** A frame for changing a member of {@code object}, with the other names unknown. */
  public long[] newFrame(long object) {
    long[] frame = action.newFrame();
    frame[subjectScope.slot()] = object;
    if (ownerTerm instanceof Term.Bound) {
      frame[ownerSlots[0]] = object;
    }
    return frame;
  }

  /** Whether the frame's arguments, and each loop's member, are in their ranges as far as known. */
  public boolean isInRange(long[] frame) {
    for (int slot = 0; slot < action.arity(); slot++) {
      if (frame[slot] != ValueTable.UNKNOWN && !action.domain(slot).contains(frame[slot])) {
        return false;
      }
    }
    for (Loop loop : loops) {
      long member = frame[loop.slot()];
      if (member != ValueTable.UNKNOWN
          && loop.instances() != null
          && !loop.instances().contains(member)) {
        return false;
      }
    }
    return true;
  }

  /**
   * The values for an unknown argument that the condition allows, given those that are known.
   *
   * @param now whether to heed what actions can change too, so that only ready calls are left
   */
  public FilteredRange choices(int slot, long[] frame, boolean now) {
    long key = (knownSlots(frame) << 16) + 2L * slot + (now ? 1 : 0);
    FilteredRange selection = selections.get(key);
    if (selection == null) {
      selection = select(slot, frame, now);
      selections.put(key, selection);
    }
    return selection;
  }

  private long knownSlots(long[] frame) {
    long known = 0;
    for (int slot = 0; slot < Math.min(action.arity(), 48); slot++) {
      known |= frame[slot] != ValueTable.UNKNOWN ? 1L << slot : 0;
    }
    return known;
  }

  private FilteredRange select(int slot, long[] frame, boolean now) {
    List<String> names = new ArrayList<>(List.of(Term.THIS));
    action.procedure().parameters().forEach(parameter -> names.add(parameter.name()));
    Set<String> known = new HashSet<>(List.of(SUBJECT, names.get(slot)));
    for (int other = 0; other < Math.min(action.arity(), 48); other++) {
      if (frame[other] != ValueTable.UNKNOWN) {
        known.add(names.get(other));
      }
    }
    List<Formula> conjuncts = new ArrayList<>(Conjuncts.of(action.procedure().condition()));
    if (loops.isEmpty()) {
      conjuncts.add(equal(ownerTerm, new Term.Bound(SUBJECT)));
    }
    SlotScope scope =
        action.scope().alias(SUBJECT, subjectScope.slot()).alias(names.get(slot), slot);
    List<Formula> usable = new ArrayList<>();
    for (Formula conjunct : conjuncts) {
      Set<String> free = Subexpressions.freeNames(conjunct);
      if (free.contains(names.get(slot))
          && known.containsAll(free)
          && (now || compiler.formula(conjunct, scope).isStatic())) {
        usable.add(conjunct);
      }
    }
    for (Formula conjunct : usable) {
      if (conjunct instanceof Formula.Has has
          && has.member().equals(new Term.Bound(names.get(slot)))
          && !Subexpressions.freeNames(has.group()).contains(names.get(slot))) {
        return compiler.selectMembers(has.group(), new Formula.And(usable), scope);
      }
    }
    return compiler.select(
        names.get(slot), action.domain(slot).values(), new Formula.And(usable), scope);
  }

  /**
   * Binds the loops' names so that the effect changes the frame's object, as nearly as they can.
   * False if a loop's range never has a suitable member.
   */
  public boolean bindLoops(long[] frame) {
    return bindLoops(frame, 0);
  }

  private boolean bindLoops(long[] frame, int depth) {
    if (depth == loops.size()) {
      return !owner.isStatic() || reachesSubject.holds(frame);
    }
    Loop loop = loops.get(depth);
    if (ownerTerm instanceof Term.Bound && ownerSlots[0] == loop.slot()) {
      TermNode group = loop.group();
      return (group == null
              || !group.isStatic()
              || store.values().has(group.value(frame), frame[loop.slot()]))
          && bindLoops(frame, depth + 1);
    }
    long[] members = loop.members(frame, store.values());
    for (int i = 0; members != null && i < members.length; i++) {
      store.work().spend(1);
      frame[loop.slot()] = members[i];
      if (bindLoops(frame, depth + 1) && reachesSubject.holds(frame)) {
        return true;
      }
    }
    return false;
  }

  /** What must hold for the call to run, and for this effect to change the frame's object. */
  public Subgoal preconditions(long[] frame, FlawFinder finder) {
    Subgoal needs =
        Subgoal.both(
            finder.flaws(action.condition(), frame, true),
            finder.flaws(reachesSubject, frame, true));
    for (FormulaNode guard : guards) {
      needs = Subgoal.both(needs, finder.flaws(guard, frame, true));
    }
    for (Loop loop : loops) {
      TermNode group = loop.group();
      if (group != null && !store.values().has(group.value(frame), frame[loop.slot()])) {
        int set = group.variable(frame);
        needs =
            Subgoal.both(
                needs,
                set < 0
                    ? Subgoal.Trivial.HOPELESS
                    : new Subgoal.Reach(store.proposition(set, null, frame[loop.slot()], true)));
      }
    }
    return needs;
  }

  /** What would make the target and the value lead somewhere; met if they do, or are in a loop. */
  public Subgoal definedness(long[] frame, FlawFinder finder) {
    return loops.isEmpty() && guards.isEmpty()
        ? finder.flaws(isDefined, frame, true)
        : Subgoal.Trivial.MET;
  }

  /** What must hold before the step, so that the value which it assigns passes a test. */
  public Subgoal regress(Proposition after, long[] frame) {
    return new Subgoal.Satisfy(
        new BoundFormula(compiler.test(value, after), frame, after.isPositive()));
  }

  private Formula equal(Term left, Term right) {
    return new Formula.Compare(left, Comparison.EQUAL, right, text.at());
  }
}
