package dev.sfpc.workflow;

import dev.sfpc.task.Value;
import java.util.Map;

/**
 * What a reviewer wants to know of a step, and only the task can tell.
 *
 * @param previous for each key of the step's effect, the value just before the step
 * @param reason one line, such as {@code goal at task.sfp:12}; it may quote users' text as it is
 */
public record StepNote(Map<String, Value> previous, String reason) {}
