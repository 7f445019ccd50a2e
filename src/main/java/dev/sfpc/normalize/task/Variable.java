package dev.sfpc.normalize.task;

import dev.sfpc.source.Span;

/**
 * An attribute that is not an object.
 *
 * @param id its index in {@link Task#variables}
 * @param path its dotted path without {@code $.}
 * @param at where it got its initial value
 */
public record Variable(int id, String path, Value initial, Span at) implements Member {}
