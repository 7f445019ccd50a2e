package dev.sfpc.workflow.order;

import dev.sfpc.source.Span;

/** A demand, and the statement or action of the task that makes it. */
public record Claim(Demand demand, Span at) {}
