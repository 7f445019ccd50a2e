package dev.sfpc.schedule;

import dev.sfpc.check.order.Listing;

/**
 * A partial order for a plan, numbered stage by stage. It has yet to be proved.
 *
 * @param length the duration of its longest chain, in which a step that states none counts 1
 * @param unhindered what that would be if no step had to wait for a resource
 */
public record Schedule(Listing listing, long length, long unhindered) {}
