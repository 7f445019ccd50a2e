package dev.sfpc.translators.lifted.vocabulary;

import dev.sfpc.task.Action;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** A procedure and the objects that have it, which together are one action of the domain. */
public record SharedProcedure(Procedure procedure, List<Value> owners) {
  /** Those of a task that have any call, in the order of the source. */
  public static List<SharedProcedure> in(PlanningTask task) {
    IdentityHashMap<Procedure, List<Value>> owners = new IdentityHashMap<>();
    List<SharedProcedure> shared = new ArrayList<>();
    for (Action action : task.actions()) {
      List<Value> known = owners.computeIfAbsent(action.procedure(), unused -> new ArrayList<>());
      if (known.isEmpty()
          && action.procedure().parameters().stream().noneMatch(p -> p.values().isEmpty())) {
        shared.add(new SharedProcedure(action.procedure(), known));
      }
      known.add(action.owner().ref());
    }
    return shared;
  }
}
