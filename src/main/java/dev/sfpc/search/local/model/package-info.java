/** The flat task that every search works on, and its mutable state. */
package dev.sfpc.search.local.model;
