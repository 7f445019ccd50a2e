package dev.sfpc.search.proof;

import dev.sfpc.eval.ActionCatalog;
import dev.sfpc.eval.ActionSchema;
import dev.sfpc.eval.EffectSchema;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.node.BoundFormula;
import dev.sfpc.eval.node.Capacity;
import dev.sfpc.eval.node.FormulaNode;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.Proposition;
import dev.sfpc.eval.store.ValueTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;

/**
 * What holds just before any step that makes a proposition true.
 *
 * @param formulas the parts that are no propositions, where there is only one such step
 */
record NecessaryConditions(
    List<Proposition> facts,
    List<Capacity> capacities,
    List<BoundFormula> formulas,
    List<ActionSchema> actions) {
  /** The partial state must know nothing. */
  static NecessaryConditions of(Proposition reached, LiftedState state, PartialState nothingKnown) {
    NecessaryConditions common = null;
    for (ActionCatalog.Writer writer : state.actions().writers(reached.variable())) {
      EffectSchema effect = writer.effect();
      if (effect.kind() == EffectSchema.EditKind.ASSIGN
          && effect.constantValue() != ValueTable.UNKNOWN
          && !reached.allows(effect.constantValue())) {
        continue;
      }
      NecessaryConditions own =
          ofCall(
              effect.action(),
              writer.newFrame(ValueTable.ofObject(state.store().owner(reached.variable()))),
              nothingKnown);
      if (common == null) {
        common = own;
      } else {
        common.facts.retainAll(new HashSet<>(own.facts));
        common.capacities.retainAll(own.capacities);
        common.formulas.clear();
        common.actions.addAll(own.actions);
      }
    }
    return common == null
        ? new NecessaryConditions(List.of(), List.of(), List.of(), List.of())
        : common;
  }

  static NecessaryConditions ofCall(
      ActionSchema action, long[] arguments, PartialState nothingKnown) {
    NecessaryConditions own =
        new NecessaryConditions(
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(List.of(action)));
    boolean isGround =
        Arrays.stream(arguments, 0, action.arity())
            .allMatch(argument -> argument != ValueTable.UNKNOWN);
    action
        .condition()
        .addNecessary(
            arguments,
            true,
            nothingKnown,
            new FormulaNode.Necessities() {
              @Override
              public void add(Proposition proposition) {
                own.facts.add(proposition);
              }

              @Override
              public void add(FormulaNode node, long[] frame, boolean positive) {
                Capacity capacity = isGround ? node.capacity(frame, positive) : null;
                if (capacity != null) {
                  own.capacities.add(capacity);
                } else if (isGround) {
                  own.formulas.add(new BoundFormula(node, frame.clone(), positive));
                }
              }
            });
    nothingKnown.retract(0);
    return own;
  }
}
