package dev.sfpc.eval.store;

import dev.sfpc.task.Action;
import dev.sfpc.task.Effect;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The member names that actions assign, each with whether they only ever assign true or false. */
final class AssignedNames
    implements Effect.EffectVisitor<Map<String, Boolean>, Map<String, Boolean>> {
  private AssignedNames() {}

  static Map<String, Boolean> in(PlanningTask task) {
    Map<String, Boolean> names = new HashMap<>();
    AssignedNames collector = new AssignedNames();
    Set<Procedure> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Action action : task.actions()) {
      if (seen.add(action.procedure())) {
        collector.all(action.procedure().effects(), names);
      }
    }
    return names;
  }

  @Override
  public Map<String, Boolean> assign(Effect.Assign assign, Map<String, Boolean> names) {
    boolean isBoolean =
        assign.value() instanceof Term.Constant constant && constant.value() instanceof Value.Bool;
    return note(assign.target(), isBoolean, names);
  }

  @Override
  public Map<String, Boolean> include(Effect.Include include, Map<String, Boolean> names) {
    return note(include.target(), false, names);
  }

  @Override
  public Map<String, Boolean> forEach(Effect.ForEach each, Map<String, Boolean> names) {
    return all(each.body(), names);
  }

  @Override
  public Map<String, Boolean> when(Effect.When when, Map<String, Boolean> names) {
    return all(when.body(), names);
  }

  private Map<String, Boolean> all(List<Effect> effects, Map<String, Boolean> names) {
    for (Effect effect : effects) {
      effect.accept(this, names);
    }
    return names;
  }

  private static Map<String, Boolean> note(
      Term target, boolean isBoolean, Map<String, Boolean> names) {
    if (target instanceof Term.Select select) {
      names.put(select.name(), isBoolean && names.getOrDefault(select.name(), true));
    }
    return names;
  }
}
