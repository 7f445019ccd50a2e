/** The record of a run on disk, which survives a crash at any point. */
package dev.sfpc.execute.journal;
