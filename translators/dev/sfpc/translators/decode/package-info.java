/** Reads another planner's plan for an exported task. */
package dev.sfpc.translators.decode;
