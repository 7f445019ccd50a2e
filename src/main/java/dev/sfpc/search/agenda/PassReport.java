package dev.sfpc.search.agenda;

import dev.sfpc.eval.store.Proposition;
import java.util.List;

/**
 * The signs, seen in one pass, that a different pass might find a better plan.
 *
 * @param passedOver preconditions that many choices would have liked, but none would pay for alone
 * @param lackedRoom whether some load found no value with room for it, and some step a detour
 * @param choseAmongObjects whether some step had a choice of object to assign
 * @param choseAmongDurations whether some change could be made by steps that differ in time
 * @param restoredLate whether a goal that gave way had to wait for the end
 */
record PassReport(
    List<Proposition> passedOver,
    boolean lackedRoom,
    boolean choseAmongObjects,
    boolean choseAmongDurations,
    boolean restoredLate) {
  static final PassReport NONE = new PassReport(List.of(), false, false, false, false);
}
