package dev.sfpc.normalize;

import dev.sfpc.source.Problem;
import dev.sfpc.task.PlanningTask;
import java.util.List;

/** A task, with what the user should know about its files. */
public record Normalized(PlanningTask task, List<Problem> warnings) {}
