/**
 * Partial orders of steps. {@link dev.sfpc.check.order.Demands} says what an order must satisfy for
 * all its sequences to be plans, and {@link dev.sfpc.check.order.OrderProof} checks that one does.
 * Demands that are met along one of those sequences are met along each, so a proved workflow is
 * proved again however its steps are listed.
 */
package dev.sfpc.check.order;
