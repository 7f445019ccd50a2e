package dev.sfpc.task;

/** What a name inside an object stands for. */
public sealed interface Member permits Variable, Member.Fixed {
  /**
   * A nested object, as a reference, or an array, as the set of its objects. No step can change it.
   * Where {@code parent} or {@code this} is an attribute of some objects and a keyword for others,
   * the others have it as such a member too.
   */
  record Fixed(Value value) implements Member {}
}
