package dev.sfpc.eval;

import com.carrotsearch.hppc.LongArrayList;
import dev.sfpc.eval.node.FormulaNode;
import dev.sfpc.eval.node.NodeCompiler;
import dev.sfpc.eval.node.SlotScope;
import dev.sfpc.eval.node.Subgoal;
import dev.sfpc.eval.node.WriteSet;
import dev.sfpc.eval.store.Proposition;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.eval.store.VariableStore;
import dev.sfpc.source.Span;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Effect;
import dev.sfpc.task.Range;
import dev.sfpc.task.Term;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The compiled effects of a procedure: a tree to run, and its leaves to choose achievers from. */
final class EffectProgram
    implements Effect.EffectVisitor<EffectProgram.Nesting, EffectProgram.Instruction> {
  /** Adds its writes; false if the step cannot run. */
  interface Instruction {
    boolean run(long[] frame, Execution execution);
  }

  /**
   * What stands around an effect.
   *
   * @param guards the conditions under which it happens for a member of each loop
   */
  record Nesting(SlotScope scope, List<FormulaNode> guards, List<EffectSchema.Loop> loops) {}

  /** The writes of one call. The edits of each set are gathered first, and count as one write. */
  final class Execution {
    private final WriteSet writes = new WriteSet();
    private @Nullable Map<Integer, Map<Long, Boolean>> edits;

    private boolean edit(int variable, long member, boolean present) {
      edits = edits == null ? new LinkedHashMap<>() : edits;
      Boolean earlier =
          edits
              .computeIfAbsent(variable, unused -> new LinkedHashMap<>())
              .putIfAbsent(member, present);
      return earlier == null || earlier == present;
    }

    private boolean finish() {
      if (edits == null) {
        return true;
      }
      for (Map.Entry<Integer, Map<Long, Boolean>> edit : edits.entrySet()) {
        int variable = edit.getKey();
        long before = store.read(variable);
        Map<Long, Boolean> presence = edit.getValue();
        WriteSet.Origin origin = new MemberEdits(before, presence);
        if (!store.values().isSet(before)
            || !writes.put(variable, edited(before, presence), origin)) {
          return false;
        }
      }
      return true;
    }
  }

  private final ActionSchema action;
  private final VariableStore store;
  private final NodeCompiler compiler;
  private final List<EffectSchema> leaves = new ArrayList<>();
  private final Instruction body;

  EffectProgram(
      ActionSchema action, List<Effect> effects, VariableStore store, NodeCompiler compiler) {
    this.action = action;
    this.store = store;
    this.compiler = compiler;
    body = sequence(effects, new Nesting(action.scope(), List.of(), List.of()));
  }

  List<EffectSchema> leaves() {
    return leaves;
  }

  @Nullable WriteSet run(long[] frame) {
    Execution execution = new Execution();
    return body.run(frame, execution) && execution.finish() ? execution.writes : null;
  }

  @Override
  public Instruction assign(Effect.Assign assign, Nesting nesting) {
    EffectSchema leaf =
        leaf(assign.target(), EffectSchema.EditKind.ASSIGN, assign.value(), assign.at(), nesting);
    return (frame, execution) -> {
      int variable = leaf.target().variable(frame);
      long value = leaf.value().value(frame);
      if (variable < 0 || value == ValueTable.NONE) {
        return false;
      }
      long[] names = leaf.value().isStatic() || nesting.loops().isEmpty() ? frame : frame.clone();
      return execution.writes.put(
          variable,
          value,
          leaf.value().isStatic() ? WriteSet.FIXED : after -> leaf.regress(after, names));
    };
  }

  @Override
  public Instruction include(Effect.Include include, Nesting nesting) {
    EffectSchema.EditKind kind =
        include.present() ? EffectSchema.EditKind.ADD : EffectSchema.EditKind.REMOVE;
    EffectSchema leaf = leaf(include.target(), kind, include.member(), include.at(), nesting);
    return (frame, execution) -> {
      int variable = leaf.target().variable(frame);
      long member = leaf.value().value(frame);
      return variable >= 0
          && member != ValueTable.NONE
          && execution.edit(variable, member, include.present());
    };
  }

  @Override
  public Instruction forEach(Effect.ForEach each, Nesting nesting) {
    SlotScope inner = nesting.scope().with(each.name());
    EffectSchema.Loop loop;
    if (each.range() instanceof Range.MembersOf set) {
      loop = new EffectSchema.Loop(inner.slot(), null, compiler.term(set.group(), nesting.scope()));
    } else {
      long[] instances = compiler.encode(((Range.Instances) each.range()).objects());
      loop = new EffectSchema.Loop(inner.slot(), new ArgumentDomain(instances), null);
    }
    Instruction repeated =
        sequence(each.body(), new Nesting(inner, nesting.guards(), append(nesting.loops(), loop)));
    return (frame, execution) -> {
      long[] members = loop.members(frame, store.values());
      store.work().spend(members == null ? 0 : members.length);
      for (int i = 0; members != null && i < members.length; i++) {
        frame[loop.slot()] = members[i];
        if (!repeated.run(frame, execution)) {
          return false;
        }
      }
      return members != null;
    };
  }

  @Override
  public Instruction when(Effect.When when, Nesting nesting) {
    FormulaNode condition = compiler.formula(when.condition(), nesting.scope());
    Instruction guarded =
        sequence(
            when.body(),
            new Nesting(nesting.scope(), append(nesting.guards(), condition), nesting.loops()));
    return (frame, execution) -> !condition.holds(frame) || guarded.run(frame, execution);
  }

  private Instruction sequence(List<Effect> effects, Nesting nesting) {
    Instruction[] parts = new Instruction[effects.size()];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = effects.get(i).accept(this, nesting);
    }
    return (frame, execution) -> {
      for (Instruction part : parts) {
        if (!part.run(frame, execution)) {
          return false;
        }
      }
      return true;
    };
  }

  private EffectSchema leaf(
      Term target, EffectSchema.EditKind kind, Term value, Span at, Nesting nesting) {
    EffectSchema leaf =
        new EffectSchema(
            action,
            new EffectSchema.EffectSource(target, kind, value, at),
            nesting,
            store,
            compiler);
    leaves.add(leaf);
    return leaf;
  }

  private long edited(long set, Map<Long, Boolean> presence) {
    LongArrayList members = new LongArrayList();
    for (long member : store.values().members(set)) {
      if (presence.getOrDefault(member, true)) {
        members.add(member);
      }
    }
    presence.forEach(
        (member, present) -> {
          if (present) {
            members.add(member);
          }
        });
    store.work().spend(members.size());
    return store.values().ofGroup(members.toArray(), false);
  }

  private static <T> List<T> append(List<T> list, T last) {
    List<T> longer = new ArrayList<>(list);
    longer.add(last);
    return longer;
  }

  /** What one step does to one set. */
  private final class MemberEdits implements WriteSet.SetEdit {
    private final long before;
    private final Map<Long, Boolean> presence;

    MemberEdits(long before, Map<Long, Boolean> presence) {
      this.before = before;
      this.presence = presence;
    }

    @Override
    public long before() {
      return before;
    }

    @Override
    public long applyTo(long set) {
      return edited(set, presence);
    }

    @Override
    public Subgoal regress(Proposition after) {
      if (after.relation() == null) {
        return presence.containsKey(after.operand())
            ? Subgoal.Trivial.HOPELESS
            : new Subgoal.Reach(after);
      }
      return new Subgoal.Redirect(
          store.proposition(after.variable(), Comparison.EQUAL, before, false),
          set -> after.allows(applyTo(set)) ? Subgoal.Trivial.MET : Subgoal.Trivial.HOPELESS);
    }
  }
}
