package dev.sfpc.schedule;

import dev.sfpc.check.order.Listing;

/**
 * A partial order for a plan, numbered stage by stage. It has yet to be proved.
 *
 * @param length the duration of its longest chain, in which a step that states none counts 1
 */
public record Schedule(Listing listing, long length) {}
