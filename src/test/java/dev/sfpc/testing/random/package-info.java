/** Writes random tasks as SFP source. Tests use it through {@code RandomTasks}. */
package dev.sfpc.testing.random;
