package dev.sfpc.normalize.names;

import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Type;
import dev.sfpc.task.Term;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A term with what is known of it before planning.
 *
 * @param places where its path may end
 * @param types the types that it may have; empty if nothing is known
 * @param fixed the object that it is in every state, if there is one
 */
public record Operand(
    Term term, List<NodeSet> places, List<Type> types, @Nullable ObjectNode fixed) {
  /** What stands in for a faulty path. It leads nowhere, and draws no further complaint. */
  public static final Operand FAULTY =
      new Operand(new Term.Parent(Term.ROOT), List.of(), List.of(), null);

  public static Operand of(Term term, Type type) {
    return new Operand(term, List.of(), List.of(type), null);
  }

  public static Operand of(Term term, List<NodeSet> places) {
    if (places.size() == 1) {
      return new Operand(term, places, places.get(0).types(), null);
    }
    Set<Type> types = new LinkedHashSet<>();
    for (NodeSet place : places) {
      types.addAll(place.types());
    }
    return new Operand(term, places, List.copyOf(types), null);
  }

  public static Operand of(ObjectNode object) {
    return new Operand(
        object.term(), List.of(new NodeSet(List.of(object))), List.of(object.actualType()), object);
  }

  public boolean isFaulty() {
    return term instanceof Term.Parent parent && parent.child() == Term.ROOT;
  }

  /** Whether its type is known, and is never one that {@code wanted} accepts. */
  public boolean isNever(Predicate<Type> wanted) {
    for (Type type : types) {
      if (type.is(Type.TypeKind.ANY) || wanted.test(type)) {
        return false;
      }
    }
    return !types.isEmpty();
  }
}
