/** Turns a ground task into flat tasks: invariants become preconditions. */
package dev.sfpc.search.local.compile;
