/** The built-in planner. */
package dev.sfpc.search;
