/** Removes the steps that a plan does not need. */
package dev.sfpc.search.trim;
