package dev.sfpc.translators.lifted;

import dev.sfpc.task.Value;
import dev.sfpc.translators.lifted.syntax.PddlTask;
import dev.sfpc.translators.lifted.vocabulary.SharedProcedure;
import java.util.List;
import java.util.Map;

/** A task in lifted PDDL, and the way back from its actions to the task's. */
public record LiftedExport(PddlTask pddl, List<ActionSignature> signatures) {
  /**
   * An action of the domain.
   *
   * @param arguments for each parameter, the values that it takes, by their names in lower case
   */
  public record ActionSignature(
      String name, SharedProcedure source, List<Map<String, Value>> arguments) {}
}
