package dev.sfpc.normalize.model;

import dev.sfpc.parse.tree.ValueSyntax;
import dev.sfpc.source.Span;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import org.jspecify.annotations.Nullable;

/** A member that holds a value. Its content is as written; its value is found at the end. */
public final class Attribute extends Node {
  private final Content content;
  private Type type;
  private final boolean inferred;
  private @Nullable Value value;
  private @Nullable Attribute source;
  private @Nullable Term term;

  /**
   * Makes an attribute whose value is still to be found.
   *
   * @param inferred whether {@code type} only describes the content, and does not bind it
   */
  public Attribute(
      ObjectNode parent, String name, Content content, Type type, boolean inferred, Span at) {
    super(parent, name, at);
    this.content = content;
    this.type = type;
    this.inferred = inferred;
  }

  /** An attribute with the same content and type, whose value is still to be found. */
  public Attribute copyTo(ObjectNode holder, String name) {
    return new Attribute(holder, name, content, type, inferred, at());
  }

  public Content content() {
    return content;
  }

  @Override
  public Type type() {
    return type;
  }

  public boolean isInferred() {
    return inferred;
  }

  public void infer(Type found) {
    type = found;
  }

  /** The term that reads it; all paths to it through fixed objects share one. */
  public Term term() {
    if (term == null) {
      term = new Term.Select(holder().term(), name());
    }
    return term;
  }

  public boolean isResolved() {
    return value != null;
  }

  /** Its value; {@code UNSET} where there is none, and before references are resolved. */
  public Value value() {
    return value == null ? Value.Special.UNSET : value;
  }

  /** The attribute at the end of its chain of data references; itself if it has none. */
  public Attribute source() {
    return source == null ? this : source;
  }

  public void resolve(Value found, Attribute end) {
    value = found;
    source = end;
  }

  /** Forgets the value, so that it is found anew. */
  public void reset() {
    value = null;
    source = null;
  }

  /** Whether its content is that special word. */
  public boolean is(ValueSyntax.Word word) {
    return content instanceof Content.Written written
        && written.value() instanceof ValueSyntax.SpecialSyntax special
        && special.word() == word;
  }
}
