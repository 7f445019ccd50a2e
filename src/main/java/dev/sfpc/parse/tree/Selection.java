package dev.sfpc.parse.tree;

import org.jspecify.annotations.Nullable;

/**
 * {@code range as name if filter}.
 *
 * @param range a schema, an enum, or the path of a set, vector or array
 */
public record Selection(DottedPath range, String name, @Nullable Constraint filter) {}
