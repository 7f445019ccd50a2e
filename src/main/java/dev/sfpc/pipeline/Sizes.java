package dev.sfpc.pipeline;

import dev.sfpc.check.Verdict;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.translators.fdr.FdrTask;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts what the stages make, for display. */
final class Sizes {
  private Sizes() {}

  static Map<String, Long> of(PlanningTask task) {
    return count(
        List.of("objects", "variables", "actions"),
        List.of(task.objects().values(), task.variables(), task.actions()));
  }

  static Map<String, Long> of(GroundTask task) {
    return count(
        List.of("variables", "operators", "invariants", "goals"),
        List.of(task.variables(), task.operators(), task.invariants(), task.goals()));
  }

  static Map<String, Long> of(FdrTask task) {
    return count(List.of("variables", "operators"), List.of(task.variables(), task.actions()));
  }

  static Map<String, Long> of(Verdict verdict) {
    return verdict instanceof Verdict.Accepted valid
        ? Map.of("steps", (long) valid.workflow().steps().size())
        : Map.of();
  }

  private static Map<String, Long> count(List<String> names, List<Collection<?>> things) {
    Map<String, Long> sizes = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      sizes.put(names.get(i), (long) things.get(i).size());
    }
    return Collections.unmodifiableMap(sizes);
  }
}
