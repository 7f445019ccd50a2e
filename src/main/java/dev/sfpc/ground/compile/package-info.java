/** Compiles calls and formulas, over the final domains, into operators and rules. */
package dev.sfpc.ground.compile;
