/** Complete searches over whole states. */
package dev.sfpc.search.local.full;
