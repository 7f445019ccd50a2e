/**
 * Proofs about a lifted task that need no grounding: that it has no plan, or none that is cheaper.
 */
package dev.sfpc.search.proof;
