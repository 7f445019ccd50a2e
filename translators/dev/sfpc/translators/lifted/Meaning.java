package dev.sfpc.translators.lifted;

import dev.sfpc.task.Value;
import dev.sfpc.translators.lifted.syntax.PddlNode;
import dev.sfpc.translators.lifted.syntax.PddlNode.Argument;
import dev.sfpc.translators.lifted.vocabulary.ValueShape;
import java.util.List;
import java.util.Set;

/** How PDDL speaks of a term's value. */
sealed interface Meaning {
  /** A value that is known at the time of the export. */
  record KnownValue(Value value) implements Meaning {}

  /** An object of PDDL, with one of these shapes. */
  record NamedArgument(Argument argument, Set<ValueShape> shapes) implements Meaning {}

  /** An integer, as a numeric expression. */
  record NumericValue(PddlNode expression) implements Meaning {}

  /** A set, whose members are the values that the alternatives can have. */
  record SetOfMembers(List<Alternative> members) implements Meaning {}
}
