/** Reads the terms and effects of a task against the values that its variables may hold. */
package dev.sfpc.ground.lifted;
