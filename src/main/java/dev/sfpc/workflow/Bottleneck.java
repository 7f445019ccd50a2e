package dev.sfpc.workflow;

import dev.sfpc.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * The statement of a task that the critical path of a workflow waits for most often.
 *
 * @param waits how many steps of the path wait for it
 * @param figures how much room it leaves, if it bounds a count or a sum; it may quote users' text
 */
public record Bottleneck(Span at, int waits, @Nullable String figures) {}
