package dev.sfpc.parse.tree;

import dev.sfpc.source.Span;
import dev.sfpc.task.Arithmetic;
import java.util.List;

/**
 * An effect as written. Typed has only {@link AssignSyntax}, {@link Adjust} and {@link
 * BranchSyntax}.
 */
public sealed interface Mutation {
  Span at();

  /** {@code target = value}. */
  record AssignSyntax(DottedPath target, ValueSyntax value, Span at) implements Mutation {}

  /** {@code target += operand} and its kin; a divisor may be 0. */
  record Adjust(DottedPath target, Arithmetic operation, ValueSyntax operand, Span at)
      implements Mutation {}

  /** {@code set add(member)} if {@code add}, else {@code set remove(member)}. */
  record Membership(DottedPath set, ValueSyntax member, boolean add, Span at) implements Mutation {}

  /** {@code foreach set as name { }}. */
  record LoopSyntax(Selection each, List<Mutation> body, Span at) implements Mutation {}

  /** {@code target is new S { }}; it cannot be planned. */
  record New(DottedPath target, DottedPath schema, List<Statement> members, Span at)
      implements Mutation {}

  /** {@code delete target}; it cannot be planned. */
  record Delete(DottedPath target, Span at) implements Mutation {}

  /** {@code if condition then effects else others}. */
  record BranchSyntax(Constraint condition, List<Mutation> then, List<Mutation> otherwise, Span at)
      implements Mutation {}
}
