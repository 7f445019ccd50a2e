package dev.sfpc.eval;

import dev.sfpc.eval.node.Conjuncts;
import dev.sfpc.eval.node.FormulaNode;
import dev.sfpc.eval.node.NodeCompiler;
import dev.sfpc.eval.node.SlotScope;
import dev.sfpc.eval.node.TermNode;
import dev.sfpc.eval.node.WriteSet;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.eval.store.VariableStore;
import dev.sfpc.eval.store.WorkMeter;
import dev.sfpc.task.Action;
import dev.sfpc.task.Call;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Expression;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Subexpressions;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A compiled procedure, with all the objects that own it. Slot 0 is {@code this}. */
public final class ActionSchema {
  /** A part of the condition, with the slots of the arguments that it mentions. */
  private record Conjunct(FormulaNode node, List<Integer> slots) {}

  /** A fixed attribute of an argument that the procedure reads. */
  private record IntegerAttribute(TermNode node, int slot) {}

  private final int number;
  private final ValueTable values;
  private final Procedure procedure;
  private final List<Action> actions;
  private final List<ArgumentDomain> domains;
  private final List<SlotScope> scopes = new ArrayList<>();
  private final FormulaNode condition;
  private final List<Conjunct> conjuncts = new ArrayList<>();
  private final List<IntegerAttribute> attributes = new ArrayList<>();
  private final BitSet slotsWithMargins = new BitSet();
  private final TermNode cost;
  private final TermNode duration;
  private final EffectProgram effects;

  ActionSchema(
      int number,
      List<Action> actions,
      List<ArgumentDomain> domains,
      VariableStore store,
      NodeCompiler compiler) {
    this.number = number;
    this.actions = actions;
    this.domains = domains;
    values = store.values();
    procedure = actions.get(0).procedure();
    scopes.add(new SlotScope().with(Term.THIS));
    for (Procedure.Parameter parameter : procedure.parameters()) {
      scopes.add(scope().with(parameter.name()));
    }
    condition = compiler.formula(procedure.condition(), scope());
    cost = compiler.term(procedure.cost(), scope());
    duration =
        compiler.term(procedure.duration() == null ? Term.ONE : procedure.duration(), scope());
    effects = new EffectProgram(this, procedure.effects(), store, compiler);
    if (arity() > 1) {
      surveyArguments(compiler);
    }
  }

  private void surveyArguments(NodeCompiler compiler) {
    Set<Term> read = new LinkedHashSet<>();
    Consumer<Expression> collect =
        part -> {
          if (part instanceof Term.Select select && select.owner() instanceof Term.Bound) {
            read.add(select);
          }
        };
    for (Formula part : Conjuncts.of(procedure.condition())) {
      List<Integer> slots = Subexpressions.freeNames(part).stream().map(scope()::slotOf).toList();
      FormulaNode node = compiler.formula(part, scope());
      if (slots.size() < arity()) {
        conjuncts.add(new Conjunct(node, slots));
      }
      if (part instanceof Formula.Compare compare
          && compare.relation() != Comparison.EQUAL
          && compare.relation() != Comparison.NOT_EQUAL
          && !node.isStatic()) {
        slots.forEach(slotsWithMargins::set);
        Subexpressions.walk(part, collect);
      }
    }
    for (EffectSchema effect : effects.leaves()) {
      if (effect.isRelative() && effect.loops().isEmpty()) {
        Arrays.stream(effect.ownerSlots()).forEach(slotsWithMargins::set);
        Subexpressions.walk(effect.valueTerm(), collect);
      }
    }
    List<String> names = new ArrayList<>(List.of(Term.THIS));
    procedure.parameters().forEach(parameter -> names.add(parameter.name()));
    for (Term term : read) {
      int slot = names.lastIndexOf(Subexpressions.freeNames(term).iterator().next());
      TermNode node = slot < 0 ? null : compiler.term(term, scope());
      if (node != null && node.isStatic()) {
        attributes.add(new IntegerAttribute(node, slot));
      }
    }
  }

  /**
   * Whether the one argument left to choose has a counter or set that the call tests or adds to.
   */
  public boolean hasMargins(int slot, long[] frame) {
    for (int other = 0; other < arity(); other++) {
      if (other != slot && frame[other] == ValueTable.UNKNOWN) {
        return false;
      }
    }
    return slotsWithMargins.get(slot);
  }

  /** A measure of the fixed amounts that the arguments other than {@code slot} bring. */
  public double bulk(long[] frame, int slot) {
    double bulk = 0;
    for (IntegerAttribute attribute : attributes) {
      long code = attribute.slot() == slot ? ValueTable.NONE : attribute.node().value(frame);
      bulk +=
          ValueTable.isInteger(code) ? Math.log1p(Math.abs((double) ValueTable.integer(code))) : 0;
    }
    return bulk;
  }

  /** Schemas are numbered from 0 in the order of the source. */
  public int number() {
    return number;
  }

  public Procedure procedure() {
    return procedure;
  }

  /** The number of parameters, the owner included. */
  public int arity() {
    return domains.size();
  }

  public ArgumentDomain domain(int slot) {
    return domains.get(slot);
  }

  public FormulaNode condition() {
    return condition;
  }

  /** Whether the condition is false now, whatever the arguments that are still unknown. */
  public boolean isBlocked(long[] frame) {
    for (Conjunct conjunct : conjuncts) {
      boolean isSettled = true;
      for (int slot : conjunct.slots()) {
        isSettled &= frame[slot] != ValueTable.UNKNOWN;
      }
      if (isSettled && !conjunct.node().holds(frame)) {
        return true;
      }
    }
    return false;
  }

  /** Every assignment, addition and removal, however deep in loops and conditions. */
  public List<EffectSchema> effects() {
    return effects.leaves();
  }

  /** A frame in which every name is unknown. */
  public long[] newFrame() {
    long[] frame = new long[scope().frameSize()];
    Arrays.fill(frame, ValueTable.UNKNOWN);
    return frame;
  }

  /** Whether every call costs the same. */
  public boolean hasFixedCost() {
    return procedure.cost() instanceof Term.Constant;
  }

  /** A copy of a frame, with room for what has been compiled since it was made. */
  public long[] copy(long[] frame) {
    return Arrays.copyOf(frame, scope().frameSize());
  }

  /** The least that a call can cost whose arguments are only partly known. */
  public long leastCost(long[] frame, PartialState known) {
    return Math.max(0, amount(cost.value(frame, known)));
  }

  /**
   * Binds arguments from {@code slot} on until the cost is known, while work is short of {@code
   * end}.
   */
  boolean hasCostOutOfRange(long[] frame, int slot, PartialState blank, WorkMeter work, long end) {
    work.spend(1);
    long code = cost.value(frame, blank);
    blank.retract(0);
    if (code != ValueTable.UNKNOWN || slot == arity()) {
      return ValueTable.isInteger(code) && amount(code) < 0;
    }
    long[] arguments = domain(slot).values();
    for (int i = 0; i < arguments.length && work.spent() < end; i++) {
      frame[slot] = arguments[i];
      if (hasCostOutOfRange(frame, slot + 1, blank, work, end)) {
        return true;
      }
    }
    frame[slot] = ValueTable.UNKNOWN;
    return false;
  }

  SlotScope scope() {
    return scopes.get(scopes.size() - 1);
  }

  long cost(long[] frame) {
    return amount(cost.value(frame));
  }

  long duration(long[] frame) {
    return Math.max(0, amount(duration.value(frame)));
  }

  @Nullable WriteSet writes(long[] frame) {
    return effects.run(frame);
  }

  Call toCall(long[] frame) {
    List<Value> arguments = new ArrayList<>(arity() - 1);
    for (int slot = 1; slot < arity(); slot++) {
      arguments.add(
          procedure.parameters().get(slot - 1).values().get(domain(slot).placeOf(frame[slot])));
    }
    return new Call(actions.get(domain(0).placeOf(frame[0])), List.copyOf(arguments));
  }

  GroundCall fromCall(Call call) {
    long[] frame = newFrame();
    frame[0] = values.ofPath(call.action().owner().path());
    for (int slot = 1; slot < arity(); slot++) {
      frame[slot] = values.encode(call.arguments().get(slot - 1));
    }
    return new GroundCall(this, frame);
  }

  private static long amount(long code) {
    return ValueTable.isInteger(code) && ValueTable.integer(code) <= Integer.MAX_VALUE
        ? ValueTable.integer(code)
        : -1;
  }
}
