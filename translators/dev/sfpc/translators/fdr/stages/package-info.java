/** Turns each ground operator into a program: a sequence of stages, each a choice of moves. */
package dev.sfpc.translators.fdr.stages;
