/** Turns a normalized task into a ground one, and finds what in it can never happen. */
package dev.sfpc.ground.regress;
