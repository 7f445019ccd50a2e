package dev.sfpc.translators.lifted.syntax;

import dev.sfpc.translators.lifted.syntax.PddlNode.PddlConstant;
import dev.sfpc.translators.lifted.syntax.PddlNode.Var;
import java.util.List;

/**
 * A domain and its problem.
 *
 * @param types those to declare even if nothing has them
 * @param objects those that the domain names become its constants
 * @param facts the initial state, in groups that each start a line
 */
public record PddlTask(
    List<PddlType> types,
    List<PddlConstant> objects,
    List<Derivation> derivations,
    List<PddlAction> actions,
    List<List<PddlNode>> facts,
    List<PddlNode> goals,
    List<PddlNode> trajectories) {
  /** The rule for a derived predicate. */
  public record Derivation(PddlSymbol head, List<Var> parameters, PddlNode body) {}

  /** An action. */
  public record PddlAction(
      String name,
      String comment,
      List<Var> parameters,
      PddlNode precondition,
      List<PddlNode> effects) {}
}
