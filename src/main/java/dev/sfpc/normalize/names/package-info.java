/** Resolves the paths in actions and constraints, and checks them against the state. */
package dev.sfpc.normalize.names;
