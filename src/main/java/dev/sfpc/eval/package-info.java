/** The lifted state: what holds, what a step would break, and which steps could mend it. */
package dev.sfpc.eval;
