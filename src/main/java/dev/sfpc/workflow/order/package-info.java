/**
 * Partial orders of steps. {@link dev.sfpc.workflow.order.Demands} says what an order must satisfy
 * for all its sequences to be plans; the scheduler builds an order that does, and the proof checks
 * one. Once met, the demands are the same for each of those sequences, so the proof accepts what
 * the scheduler built however its steps are listed.
 */
package dev.sfpc.workflow.order;
