/** Estimates that come from letting variables keep every value they have had. */
package dev.sfpc.search.local.relax;
