package dev.sfpc.task;

import dev.sfpc.source.Span;

/** One statement of the goal or of the global constraints. */
public record Requirement(Formula formula, Span at) {}
