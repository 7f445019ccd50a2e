package dev.sfpc.render.steps;

import dev.sfpc.source.Printable;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The names of steps and the order between them, the same for both types of workflow. */
public final class Steps {
  private Steps() {}

  /** The bare name of the top-level object that the action is under; empty for the root's. */
  public static String topLevel(PlannedStep step) {
    List<String> names = step.owner().names();
    return names.isEmpty() ? "" : names.get(0);
  }

  /** {@code pc.redirect(s = b)}, on one line and free of control codes. */
  public static String call(PlannedStep step) {
    String parameters =
        step.parameters().entrySet().stream()
            .map(parameter -> parameter.getKey() + " = " + parameter.getValue().show())
            .collect(Collectors.joining(", "));
    return Printable.of(parameters.isEmpty() ? step.path() : step.path() + "(" + parameters + ")");
  }

  /** What people know a step by: its entry in {@code ids}, or without any, its index. */
  public static String id(List<String> ids, int index) {
    return ids.isEmpty() ? Integer.toString(index) : Printable.of(ids.get(index));
  }

  /** {@code 1 step} or {@code 2 steps}. */
  public static String count(long steps) {
    return steps + (steps == 1 ? " step" : " steps");
  }

  /** The first few items by name, and how many more there are. */
  public static <T> String some(List<T> items, int most, Function<T, String> name) {
    String more = items.size() > most ? " and " + (items.size() - most) + " more" : "";
    return items.stream().limit(most).map(name).collect(Collectors.joining(", ", "", more));
  }

  /** The steps that must end just before this one: in a sequence, the one above it. */
  public static List<Integer> predecessors(StepGraph workflow, int index) {
    return workflow.predecessors(index);
  }

  /** For each step, the steps that wait for it, ascending. */
  public static List<List<Integer>> successors(StepGraph workflow) {
    List<List<Integer>> successors = new ArrayList<>(workflow.steps().size());
    while (successors.size() < workflow.steps().size()) {
      Integer index = successors.size();
      for (int predecessor : predecessors(workflow, index)) {
        successors.get(predecessor).add(index);
      }
      successors.add(new ArrayList<>());
    }
    return successors;
  }

  /** The steps by stage: each is in the first stage that comes after all its predecessors. */
  public static List<List<Integer>> stages(StepGraph workflow) {
    List<List<Integer>> stages = new ArrayList<>();
    int[] stageOf = new int[workflow.steps().size()];
    for (int index = 0; index < stageOf.length; index++) {
      for (int predecessor : predecessors(workflow, index)) {
        stageOf[index] = Math.max(stageOf[index], stageOf[predecessor] + 1);
      }
      if (stageOf[index] == stages.size()) {
        stages.add(new ArrayList<>());
      }
      stages.get(stageOf[index]).add(index);
    }
    return stages;
  }
}
