package dev.sfpc.normalize;

import dev.sfpc.normalize.task.Task;
import dev.sfpc.source.Problem;
import java.util.List;

/** A task, with what the user should know about its files. */
public record Normalized(Task task, List<Problem> warnings) {}
