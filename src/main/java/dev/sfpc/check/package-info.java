/**
 * Checks a sequence of calls, and proves a partial order for all its orders. It shares no logic
 * with grounding, search or scheduling.
 */
package dev.sfpc.check;
