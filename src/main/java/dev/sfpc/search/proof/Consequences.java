package dev.sfpc.search.proof;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.eval.ConstraintInstance;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.MentionIndex;
import dev.sfpc.eval.node.FormulaNode;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.Proposition;
import dev.sfpc.eval.store.Truth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What follows for one state, by unit propagation, from formulas that must all hold in it. It keeps
 * the reason for each fact, so that a proof can name the statements that it used.
 */
final class Consequences {
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and read in hot loops.
  private record Reason(ConstraintInstance instance, int[] variables, @Nullable Reason earlier) {}

  private final LiftedState state;
  private final List<ConstraintInstance> instances;
  private final MentionIndex mentions;
  private final PartialState known;
  private final @Nullable Reason[] reasons;
  private final List<Proposition> facts = new ArrayList<>();
  private final List<Proposition> found = new ArrayList<>();
  private final FormulaNode.Necessities collector =
      new FormulaNode.Necessities() {
        @Override
        public void add(Proposition proposition) {
          found.add(proposition);
        }

        @Override
        public void add(FormulaNode node, long[] frame, boolean positive) {
          // Only propositions are propagated.
        }
      };
  private @Nullable ConstraintInstance conflict;
  private int[] conflictVariables = {};

  /** The first {@code seeds} instances are looked at even if nothing that they name is known. */
  Consequences(
      LiftedState state,
      List<ConstraintInstance> instances,
      MentionIndex mentions,
      List<Proposition> given,
      int seeds) {
    this.state = state;
    this.instances = instances;
    this.mentions = mentions;
    known = new PartialState(state.store());
    reasons = new Reason[state.store().variableCount()];
    for (Proposition fact : given) {
      known.assume(fact);
      facts.add(fact);
    }
    for (int place = 0; place < seeds && conflict == null; place++) {
      propagate(instances.get(place));
    }
    long allowance = 10_000 + 8L * instances.size();
    for (int next = 0; next < facts.size() && conflict == null && allowance > 0; next++) {
      for (int place : mentions.of(facts.get(next).variable())) {
        allowance--;
        if (conflict == null) {
          propagate(instances.get(place));
        }
      }
    }
  }

  PartialState known() {
    return known;
  }

  List<Proposition> facts() {
    return facts;
  }

  /** An instance that cannot hold with the rest, looking also into so many members of ranges. */
  @Nullable ConstraintInstance conflict(long members) {
    known.allowMembers(members);
    for (int place = 0; place < instances.size() && conflict == null && members > 0; place++) {
      isFalse(instances.get(place));
    }
    known.allowMembers(0);
    return conflict;
  }

  /** The instances behind the conflict. */
  Set<ConstraintInstance> core() {
    Set<ConstraintInstance> core = new HashSet<>(List.of(Objects.requireNonNull(conflict)));
    addSupport(conflictVariables, core, new BitSet());
    return core;
  }

  /** An instance that names the variable and is false if it has this value; else null. */
  @Nullable ConstraintInstance ruleOut(int variable, long value) {
    ConstraintInstance against = null;
    known.suppose(variable, value);
    for (int place : mentions.of(variable)) {
      state.store().work().spend(1);
      known.takeConsulted();
      if (instances.get(place).formula().truth(known) == Truth.FALSE) {
        against = instances.get(place);
        break;
      }
    }
    known.suppose(-1, 0);
    return against;
  }

  List<ConstraintInstance> mentioning(int variable) {
    return Arrays.stream(mentions.of(variable)).mapToObj(instances::get).toList();
  }

  /** Adds the instances from which all that is known of some variables follows. */
  void addSupport(int[] variables, Set<ConstraintInstance> core, BitSet seen) {
    IntArrayList open = IntArrayList.from(variables);
    while (!open.isEmpty()) {
      int variable = open.removeLast();
      for (Reason reason = seen.get(variable) ? null : reasons[variable];
          reason != null;
          reason = reason.earlier()) {
        core.add(reason.instance());
        open.add(reason.variables());
      }
      seen.set(variable);
    }
  }

  private boolean isFalse(ConstraintInstance instance) {
    state.store().work().spend(1);
    known.takeConsulted();
    if (instance.formula().truth(known) == Truth.FALSE) {
      conflict = instance;
      conflictVariables = known.takeConsulted();
    }
    return conflict != null;
  }

  private void propagate(ConstraintInstance instance) {
    if (isFalse(instance)) {
      return;
    }
    found.clear();
    instance.formula().addNecessary(known, collector);
    int[] consulted = known.takeConsulted();
    for (Proposition fact : found) {
      Truth truth = known.truth(fact);
      if (truth == Truth.FALSE && conflict == null) {
        conflict = instance;
        conflictVariables = Arrays.copyOf(consulted, consulted.length + 1);
        conflictVariables[consulted.length] = fact.variable();
      } else if (truth == Truth.MAYBE) {
        known.assume(fact);
        facts.add(fact);
        reasons[fact.variable()] = new Reason(instance, consulted, reasons[fact.variable()]);
      }
    }
  }
}
