/** Reads saved workflows, and prints workflows for programs and for people. */
package dev.sfpc.render;
