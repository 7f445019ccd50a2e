/** The fast path: reaches the goals one at a time on a lifted state, by means-ends analysis. */
package dev.sfpc.search.agenda;
