/** Runs other programs: no shell, bounded time and output, and nothing left behind. */
package dev.sfpc.process;
