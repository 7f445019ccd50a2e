/** The ground task: finite variables, operators and rules. */
package dev.sfpc.ground.task;
