/** Turns actions and constraints as written into those of a task. */
package dev.sfpc.normalize.bind;
