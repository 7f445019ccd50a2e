package dev.sfpc.task;

import java.util.List;

/**
 * Keeps together what is broken or mended as one: a statement such as {@code x not in (a, b)}, and
 * each instance of a {@code forall}. Repair splits every {@code And} that it meets, so these are
 * put in an {@code Or} of one, which means the same.
 */
final class RepairUnits {
  private RepairUnits() {}

  static List<Requirement> of(List<Requirement> globals) {
    return globals.stream()
        .map(global -> new Requirement(unitsOf(global.formula()), global.at()))
        .toList();
  }

  private static Formula unitsOf(Formula formula) {
    if (formula instanceof Formula.ForAll all) {
      return new Formula.ForAll(all.name(), all.range(), unitsOf(all.body()), all.at());
    } else if (formula instanceof Formula.And and) {
      // A ':different' belongs to no instance, and stands beside its forall.
      return and.parts().stream().anyMatch(Formula.Different.class::isInstance)
          ? new Formula.And(and.parts().stream().map(RepairUnits::unitsOf).toList())
          : new Formula.Or(List.of(and));
    }
    return formula;
  }
}
