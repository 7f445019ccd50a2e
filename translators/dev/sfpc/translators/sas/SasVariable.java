package dev.sfpc.translators.sas;

import dev.sfpc.ground.task.Axioms;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.task.Value;
import java.util.List;

/**
 * A variable of a SAS file, with one shared condition for each of its values.
 *
 * @param layer its axiom layer, or {@link Axioms#BASIC}
 */
record SasVariable(String name, int layer, List<Value> values, List<Condition> facts) {
  boolean isDerived() {
    return layer != Axioms.BASIC;
  }
}
