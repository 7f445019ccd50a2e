/** The {@code sfpc} command, built on the public API alone. */
package dev.sfpc.cli;
