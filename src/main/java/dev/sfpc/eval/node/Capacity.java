package dev.sfpc.eval.node;

/** The most that the total of a bucket may be. */
public record Capacity(Bucket bucket, long most) {}
