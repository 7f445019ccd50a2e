package dev.sfpc.search.proof;

import dev.sfpc.eval.ConstraintInstance;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.task.Requirement;
import java.util.ArrayList;
import java.util.List;

/** Words for the parts of a proof. */
final class FailureWording {
  private static final int LISTED = 3;

  private FailureWording() {}

  static String variable(LiftedState state, int variable) {
    return state.task().variables().get(variable).path();
  }

  /** Such as " for h = host7"; empty for an instance without names. */
  static String bindings(LiftedState state, ConstraintInstance instance) {
    List<String> pairs = new ArrayList<>();
    List<String> names = instance.source().names();
    for (int slot = 0; slot < names.size(); slot++) {
      pairs.add(
          names.get(slot)
              + " = "
              + state.store().values().decode(instance.formula().binding(slot)).show());
    }
    return pairs.isEmpty() ? "" : " for " + String.join(", ", pairs);
  }

  /** Why an instance is false in the states that agree with {@code known}. */
  static String failure(LiftedState state, ConstraintInstance instance, PartialState known) {
    Requirement statement = instance.source().statement();
    known.allowMembers(Integer.MAX_VALUE);
    String figures = instance.formula().figures(known);
    return (statement == null ? "a constraint" : statement.at().cite())
        + " is false"
        + bindings(state, instance)
        + (figures.isEmpty() ? "" : ": " + figures);
  }

  static String list(List<String> items) {
    return items.size() <= LISTED
        ? String.join(", ", items)
        : String.join(", ", items.subList(0, LISTED)) + " and " + (items.size() - LISTED) + " more";
  }
}
