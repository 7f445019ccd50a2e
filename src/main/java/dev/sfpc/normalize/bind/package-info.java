/** Resolves the names in actions and constraints, and checks them against the state. */
package dev.sfpc.normalize.bind;
