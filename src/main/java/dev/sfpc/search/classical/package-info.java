/** Searches over whole states, and the heuristics that guide them. */
package dev.sfpc.search.classical;
