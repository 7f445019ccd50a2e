/** The export to ground PDDL. */
package dev.sfpc.translators.pddl;
