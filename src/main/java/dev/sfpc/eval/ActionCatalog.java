package dev.sfpc.eval;

import com.carrotsearch.hppc.LongArrayList;
import dev.sfpc.eval.node.NodeCompiler;
import dev.sfpc.eval.store.MemberTable;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.eval.store.VariableStore;
import dev.sfpc.task.Action;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The actions of a task, and an index from each variable to the effects that may change it. */
public final class ActionCatalog {
  /**
   * An effect that may change some variable.
   *
   * @param slot an argument that must then be {@code argument}; -1 if none is singled out
   */
  public record Writer(EffectSchema effect, int slot, long argument) {
    /** A frame for changing a member of {@code object}, with what is known of the arguments. */
    public long[] newFrame(long object) {
      long[] frame = effect.newFrame(object);
      if (slot >= 0) {
        frame[slot] = argument;
      }
      return frame;
    }
  }

  /** The effects on one member name. */
  private static final class MemberWriters {
    final List<EffectSchema> effects = new ArrayList<>();

    /** Those whose target depends on the state or on several arguments, and so may be any. */
    final List<Writer> roaming = new ArrayList<>();

    boolean indexed;
  }

  private static final long MOST_COSTS_TRIED = 300_000;

  private final VariableStore store;
  private final List<ActionSchema> schemas = new ArrayList<>();
  private final IdentityHashMap<Procedure, ActionSchema> byProcedure = new IdentityHashMap<>();
  private final Map<String, MemberWriters> byMember = new HashMap<>();
  private final List<@Nullable List<Writer>> byVariable;

  ActionCatalog(PlanningTask task, VariableStore store, NodeCompiler compiler) {
    this.store = store;
    byVariable = new ArrayList<>(Collections.nCopies(store.variableCount(), null));
    IdentityHashMap<Procedure, List<Action>> owned = new IdentityHashMap<>();
    List<List<Action>> groups = new ArrayList<>();
    for (Action action : task.actions()) {
      List<Action> group = owned.get(action.procedure());
      if (group == null) {
        group = new ArrayList<>();
        owned.put(action.procedure(), group);
        groups.add(group);
      }
      group.add(action);
    }
    IdentityHashMap<long[], ArgumentDomain> shared = new IdentityHashMap<>();
    for (List<Action> group : groups) {
      long[] owners = new long[group.size()];
      for (int i = 0; i < owners.length; i++) {
        owners[i] = store.values().ofPath(group.get(i).owner().path());
      }
      List<ArgumentDomain> domains = new ArrayList<>(List.of(new ArgumentDomain(owners)));
      for (Procedure.Parameter parameter : group.get(0).procedure().parameters()) {
        domains.add(
            shared.computeIfAbsent(compiler.encode(parameter.values()), ArgumentDomain::new));
      }
      add(new ActionSchema(schemas.size(), group, domains, store, compiler));
    }
  }

  public List<ActionSchema> schemas() {
    return schemas;
  }

  /** Whether some call, runnable or not, is seen to have a cost that is out of range. */
  public boolean hasCostOutOfRange() {
    PartialState blank = new PartialState(store);
    long end = store.work().spent() + MOST_COSTS_TRIED;
    return schemas.stream()
        .anyMatch(
            schema -> schema.hasCostOutOfRange(schema.newFrame(), 0, blank, store.work(), end));
  }

  /**
   * Every value that a variable can ever have; null if they are not plain, or more than so many.
   */
  public long @Nullable [] possibleValues(int variable, int most) {
    LongArrayList values = LongArrayList.from(store.initial(variable));
    for (Writer writer : writers(variable)) {
      EffectSchema effect = writer.effect();
      long[] assigned =
          effect.valueSlot() < 0
              ? new long[] {effect.constantValue()}
              : effect.action().domain(effect.valueSlot()).values();
      for (long value : assigned) {
        if (effect.kind() != EffectSchema.EditKind.ASSIGN
            || value == ValueTable.UNKNOWN
            || values.size() > most) {
          return null;
        } else if (!values.contains(value)) {
          values.add(value);
        }
      }
    }
    return values.size() > most ? null : values.toArray();
  }

  public GroundCall encode(Call call) {
    return Objects.requireNonNull(byProcedure.get(call.action().procedure())).fromCall(call);
  }

  /** The effects that assign any variable of this name. */
  public List<EffectSchema> effectsOn(String member) {
    MemberWriters writers = byMember.get(member);
    return writers == null ? List.of() : writers.effects;
  }

  /** Every effect that can change a variable, each once, and perhaps some that cannot. */
  public List<Writer> writers(int variable) {
    MemberTable member = store.memberOf(variable);
    MemberWriters writers = member == null ? null : byMember.get(member.name());
    if (writers == null) {
      return List.of();
    } else if (!writers.indexed) {
      writers.indexed = true;
      for (EffectSchema effect : writers.effects) {
        index(effect, writers);
      }
    }
    List<Writer> own = byVariable.get(variable);
    if (own == null || writers.roaming.isEmpty()) {
      return own == null ? writers.roaming : own;
    }
    List<Writer> all = new ArrayList<>(own);
    all.addAll(writers.roaming);
    return all;
  }

  /** Whether the index knows of each variable that the effect can change, whatever the state. */
  private static boolean isIndexed(EffectSchema effect) {
    if (!effect.owner().isStatic()) {
      return false;
    }
    for (EffectSchema.Loop loop : effect.loops()) {
      if (loop.group() != null && !loop.group().isStatic()) {
        return false;
      }
    }
    return effect.loops().isEmpty()
        ? effect.ownerSlots().length <= 1
        : effect.action().arity() == 1;
  }

  private void add(ActionSchema schema) {
    schemas.add(schema);
    byProcedure.put(schema.procedure(), schema);
    for (EffectSchema effect : schema.effects()) {
      byMember
          .computeIfAbsent(effect.memberName(), name -> new MemberWriters())
          .effects
          .add(effect);
    }
  }

  private void index(EffectSchema effect, MemberWriters writers) {
    long[] frame = effect.action().newFrame();
    Writer open = new Writer(effect, -1, 0);
    boolean overSets = false;
    for (EffectSchema.Loop loop : effect.loops()) {
      overSets |= loop.group() != null;
    }
    int slot = overSets ? 0 : effect.ownerSlots().length == 0 ? -1 : effect.ownerSlots()[0];
    if (!isIndexed(effect) || (!overSets && effect.ownerSlots().length > 1)) {
      writers.roaming.add(open);
    } else if (slot < 0 || slot >= effect.action().arity()) {
      indexLoops(open, open, frame, 0);
    } else {
      // An argument that is the target's owner is known from the variable, and needs no writer of
      // its own.
      boolean implied = !overSets && effect.ownerTerm() instanceof Term.Bound;
      for (long argument : effect.action().domain(slot).values()) {
        frame[slot] = argument;
        indexLoops(implied ? open : new Writer(effect, slot, argument), open, frame, 0);
      }
    }
  }

  private void indexLoops(Writer writer, Writer open, long[] frame, int depth) {
    EffectSchema effect = writer.effect();
    store.work().spend(1);
    if (depth < effect.loops().size()) {
      EffectSchema.Loop loop = effect.loops().get(depth);
      long[] members = loop.members(frame, store.values());
      for (int i = 0; members != null && i < members.length; i++) {
        frame[loop.slot()] = members[i];
        indexLoops(writer, open, frame, depth + 1);
      }
      return;
    }
    int variable = effect.target().variable(frame);
    if (variable < 0) {
      return;
    }
    List<Writer> writers = byVariable.get(variable);
    if (writers == null) {
      writers = new ArrayList<>(2);
      byVariable.set(variable, writers);
    }
    Writer last = writers.isEmpty() ? null : writers.get(writers.size() - 1);
    if (last == null || last.effect() != effect) {
      writers.add(writer);
    } else if (last.argument() != writer.argument()) {
      writers.set(writers.size() - 1, open);
    }
  }
}
