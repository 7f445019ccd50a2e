package dev.sfpc.translators.lifted;

import static dev.sfpc.translators.lifted.syntax.PddlLogic.same;

import dev.sfpc.source.Span;
import dev.sfpc.translators.lifted.syntax.PddlBinding;
import dev.sfpc.translators.lifted.syntax.PddlNode.Argument;
import dev.sfpc.translators.lifted.vocabulary.AttributeSymbols;

/**
 * What an effect does to one attribute, for each choice of the binding.
 *
 * @param value the new value, or the member that is added or removed
 * @param mayRepeat whether a loop may bring the effect to one owner twice
 */
record AttributeWrite(
    WriteKind kind,
    AttributeSymbols attribute,
    Argument owner,
    PddlBinding binding,
    Meaning value,
    Span at,
    int effect,
    boolean mayRepeat) {
  enum WriteKind {
    ASSIGN,
    ADD,
    REMOVE
  }

  /** Whether the two can happen to one owner in one step, as far as their places tell. */
  boolean mayMeet(AttributeWrite other) {
    return attribute.equals(other.attribute) && (effect != other.effect || mayRepeat);
  }

  /** The choices for which it happens to this object. */
  PddlBinding on(Argument object) {
    return binding.where(same(owner, object));
  }
}
