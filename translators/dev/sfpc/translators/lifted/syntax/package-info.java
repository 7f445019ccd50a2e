/** PDDL as a tree, and its printer. Nothing here knows SFP's meaning. */
package dev.sfpc.translators.lifted.syntax;
