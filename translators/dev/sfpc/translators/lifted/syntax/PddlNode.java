package dev.sfpc.translators.lifted.syntax;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** A condition, an effect, a number or an argument. */
public sealed interface PddlNode {
  default List<? extends PddlNode> parts() {
    return List.of();
  }

  /** The parts of a compound with this keyword; any other node is its own only part. */
  default List<PddlNode> partsOf(PddlKeyword keyword) {
    return this instanceof Compound compound && compound.keyword == keyword
        ? compound.parts
        : List.of(this);
  }

  default boolean is(PddlKeyword keyword) {
    return this instanceof Compound compound && compound.keyword == keyword;
  }

  /** Shows {@code visitor} this node and all in it, outermost first. */
  default void walk(Consumer<PddlNode> visitor) {
    visitor.accept(this);
    parts().forEach(part -> part.walk(visitor));
  }

  /** The variables that it uses and does not bind, in order of first use. */
  default Set<Var> freeVariables() {
    Set<Var> free = new LinkedHashSet<>();
    if (this instanceof Var variable) {
      free.add(variable);
    }
    parts().forEach(part -> free.addAll(part.freeVariables()));
    if (this instanceof PddlQuantifier quantified) {
      quantified.variables.forEach(free::remove);
    }
    return free;
  }

  /** What stands for an object. */
  sealed interface Argument extends PddlNode {
    PddlType type();
  }

  /** A variable, which equals only itself. It gets a name of its own as it is printed. */
  final class Var implements Argument {
    private final String hint;
    private final PddlType type;
    private final boolean isGuarded;

    /** It is guarded if the condition beside it holds only for objects of its type. */
    public Var(String hint, PddlType type, boolean isGuarded) {
      this.hint = hint;
      this.type = type;
      this.isGuarded = isGuarded;
    }

    public String hint() {
      return hint;
    }

    @Override
    public PddlType type() {
      return type;
    }

    boolean mayBecome(Argument other) {
      return !equals(other) && (isGuarded || type.covers(other.type()));
    }
  }

  /** An object. Its comment is empty where its name says what it is. */
  record PddlConstant(String name, PddlType type, String comment) implements Argument {}

  /** A number in decimal. */
  record PddlNumber(String text) implements PddlNode {
    public static PddlNumber of(long number) {
      return new PddlNumber(String.valueOf(number));
    }
  }

  /** An atom or a fluent. */
  record Application(PddlSymbol symbol, List<Argument> parts) implements PddlNode {}

  /** A keyword and what follows it. */
  record Compound(PddlKeyword keyword, List<PddlNode> parts) implements PddlNode {}

  /** {@code forall} or {@code exists}. */
  record PddlQuantifier(boolean isUniversal, List<Var> variables, PddlNode body)
      implements PddlNode {
    @Override
    public List<PddlNode> parts() {
      return List.of(body);
    }
  }

  /** A node with a line of comment above it. */
  record Commented(String comment, PddlNode body) implements PddlNode {
    @Override
    public List<PddlNode> parts() {
      return List.of(body);
    }
  }
}
