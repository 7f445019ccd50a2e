package dev.sfpc.normalize;

import dev.sfpc.source.Problem;
import dev.sfpc.task.Task;
import java.util.List;

/** A task, with what the user should know about its files. */
public record Normalized(Task task, List<Problem> warnings) {}
