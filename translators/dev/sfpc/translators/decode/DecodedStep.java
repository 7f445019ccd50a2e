package dev.sfpc.translators.decode;

import dev.sfpc.ground.task.Operator;
import dev.sfpc.source.Span;

/** A step of a plan, and where the plan file names it. */
public record DecodedStep(Operator operator, Span at) {}
