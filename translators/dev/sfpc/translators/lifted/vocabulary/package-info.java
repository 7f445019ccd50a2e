/** The types, objects and predicates in which a task is written as PDDL. */
package dev.sfpc.translators.lifted.vocabulary;
