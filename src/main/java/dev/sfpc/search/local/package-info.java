/** The fast path: reaches goals one at a time, with work that depends on their neighbourhood. */
package dev.sfpc.search.local;
