/** Turns plans into checked workflows. */
package dev.sfpc.workflow;
