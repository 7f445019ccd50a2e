/** Compiled formulas and terms. Each class holds all the reasoning about one kind. */
package dev.sfpc.eval.node;
