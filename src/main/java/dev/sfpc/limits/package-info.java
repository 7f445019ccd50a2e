/** The bounds on size and time that every stage shares. */
package dev.sfpc.limits;
