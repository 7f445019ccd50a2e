/** Reads observed values from a state file, and lays them over a model. */
package dev.sfpc.normalize.state;
