package dev.sfpc.search.proof;

import dev.sfpc.eval.ConstraintInstance;
import dev.sfpc.eval.node.SumInequality;
import org.jspecify.annotations.Nullable;

/**
 * A bound on a sum that holds in the state which a proof is about.
 *
 * @param instance what states it; null if it follows from the actions
 * @param subject the sum in words, to begin a sentence with
 */
record Tally(@Nullable ConstraintInstance instance, String subject, SumInequality inequality) {}
