package dev.sfpc.check.order;

import dev.sfpc.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * A demand, and the statement or action of the task that makes it.
 *
 * @param at null for a SAS file
 */
public record Claim(Demand demand, @Nullable Span at) {}
