package dev.sfpc.parse.tree;

import dev.sfpc.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a file or a block holds. Only the top level has {@link SchemaSyntax}, {@link Enumeration}
 * and {@link StateSyntax}. In classic, a target has several names only in the placement {@code !a.b
 * = value}, which is any top-level {@link AssignmentSyntax}, {@link Declaration} or {@link
 * EitherSyntax}.
 */
public sealed interface Statement
    permits Temporal,
        Statement.SchemaSyntax,
        Statement.Enumeration,
        Statement.StateSyntax,
        Statement.ObjectDefinition,
        Statement.AssignmentSyntax,
        Statement.Declaration,
        Statement.EitherSyntax,
        Statement.LinkSyntax,
        Statement.ActionDefinition,
        Statement.Goal,
        Statement.Global,
        Statement.IncludeSyntax {
  /** The whole statement, without its terminator. */
  Span at();

  /** {@code schema S extends T { }}. */
  record SchemaSyntax(
      DottedPath name, @Nullable DottedPath parent, List<Statement> members, Span at)
      implements Statement {}

  /** Typed {@code enum E { a, b }}. */
  record Enumeration(DottedPath name, List<DottedPath> elements, Span at) implements Statement {}

  /** Classic {@code initial state { }}, under any name. */
  record StateSyntax(DottedPath name, List<Statement> members, Span at) implements Statement {}

  /**
   * {@code target isa S extends p, { }}.
   *
   * @param type the {@code T} of typed {@code target : T isa S { }}
   * @param schemas at most one in typed
   * @param length the {@code 3} of classic {@code xs isa S[3]}
   * @param prototypes in source order; a body is the last of them. Classic has at most one of each
   *     kind, and there may be none at all.
   */
  record ObjectDefinition(
      DottedPath target,
      @Nullable TypeName type,
      List<DottedPath> schemas,
      ValueSyntax.@Nullable IntSyntax length,
      List<Prototype> prototypes,
      boolean isAbstract,
      boolean isFinal,
      Span at)
      implements Statement {}

  /** {@code target = value}; only typed may give a type. */
  record AssignmentSyntax(
      DottedPath target, @Nullable TypeName type, ValueSyntax value, boolean isFinal, Span at)
      implements Statement {}

  /** Classic {@code x isref S}, {@code x isset S} or {@code x : Int}; the type is not checked. */
  record Declaration(DottedPath target, TypeName type, boolean isFinal, Span at)
      implements Statement {}

  /** Classic {@code x either (a, b)}. */
  record EitherSyntax(DottedPath target, ValueSyntax.GroupSyntax choices, boolean isFinal, Span at)
      implements Statement {}

  /** Typed {@code target := source;} or {@code target source;}. */
  record LinkSyntax(DottedPath target, @Nullable TypeName type, DottedPath source, Span at)
      implements Statement {}

  /**
   * A {@code procedure}, {@code sub}, {@code def} or {@code action}.
   *
   * @param target a path only in typed
   * @param cost as written, so possibly negative or huge
   * @param condition in classic, always a {@link Constraint.AllSyntax}
   */
  record ActionDefinition(
      DottedPath target,
      List<ParameterSyntax> parameters,
      @Nullable ValueSyntax cost,
      @Nullable ValueSyntax duration,
      @Nullable Constraint condition,
      List<Mutation> effects,
      boolean isSynchronized,
      Span at)
      implements Statement {
    public ActionDefinition asSynchronized() {
      return new ActionDefinition(target, parameters, cost, duration, condition, effects, true, at);
    }
  }

  /**
   * Classic {@code goal { }}, or typed {@code goal C}.
   *
   * @param modalities the {@link Global} and {@link Temporal} blocks inside it, in order
   */
  record Goal(List<Constraint> constraints, List<Statement> modalities, Span at)
      implements Statement {}

  /** {@code global C}, {@code always} or {@code #always}; in classic, always of a block. */
  record Global(Constraint constraint, Span at) implements Statement {}

  /** An include or import. None is left in a {@link ParsedFile}. */
  record IncludeSyntax(String name, boolean isImport, Span at) implements Statement {}

  /** A parameter of an action. */
  record ParameterSyntax(String name, TypeName type, Span at) {}

  /** One of the things that an object is made from. */
  sealed interface Prototype {
    /** Another object. */
    record Named(DottedPath source) implements Prototype {}

    /** Members written out. */
    record Body(List<Statement> members, Span at) implements Prototype {}
  }
}
