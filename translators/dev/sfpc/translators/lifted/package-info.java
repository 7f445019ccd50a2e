/**
 * The export to PDDL with types and action parameters, straight from the lifted task, and the
 * reader of plans for it. docs/pddl.md shows how each construct is written.
 */
package dev.sfpc.translators.lifted;
