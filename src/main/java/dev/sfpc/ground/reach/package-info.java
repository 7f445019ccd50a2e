/** Finds the calls that may ever run and the values that variables may ever hold. */
package dev.sfpc.ground.reach;
