/** Runs workflows, through scripts or a Java handler, so that a stopped run can be resumed. */
package dev.sfpc.execute;
