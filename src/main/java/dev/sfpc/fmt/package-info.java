/** Lays SFP out in one style. It changes only the space between tokens. */
package dev.sfpc.fmt;
