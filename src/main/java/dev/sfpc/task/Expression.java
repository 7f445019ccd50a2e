package dev.sfpc.task;

/** A formula or a term. {@link Subexpressions} walks both. */
public sealed interface Expression permits Formula, Term {}
