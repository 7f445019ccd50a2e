package dev.sfpc.task;

/** What a name inside an object stands for. */
public sealed interface Member permits Variable, Member.Fixed {
  /**
   * A nested object, as a reference, or an array, as the set of its objects. No step can change it.
   */
  record Fixed(Value value) implements Member {}
}
