/** The normalized task: what both dialects mean. */
package dev.sfpc.task;
