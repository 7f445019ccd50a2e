package dev.sfpc.search.proof;

import dev.sfpc.eval.ConstraintInstance;
import dev.sfpc.task.Requirement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * A proof that no plan exists.
 *
 * @param goals with {@code globals}, statements that suffice for it; some may be needless
 * @param notes what stands in the way, in sentences
 */
public record Refutation(
    ProofKind kind, List<Requirement> goals, List<Requirement> globals, List<String> notes) {
  /** How it was proved. */
  public enum ProofKind {
    BROKEN_AT_START,
    /** By the values of a few variables. */
    LOCAL,
    /** By comparing totals, which a search through states could not repeat. */
    COUNTING
  }

  static Refutation of(ProofKind kind, Collection<ConstraintInstance> core, List<String> notes) {
    Set<Requirement> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Requirement> goals = new ArrayList<>();
    List<Requirement> globals = new ArrayList<>();
    List<ConstraintInstance> ordered = new ArrayList<>(core);
    ordered.sort(Comparator.comparingInt(ConstraintInstance::number));
    for (ConstraintInstance instance : ordered) {
      Requirement statement = instance.source().statement();
      if (statement != null && seen.add(statement)) {
        (instance.source().isGlobal() ? globals : goals).add(statement);
      }
    }
    return new Refutation(kind, List.copyOf(goals), List.copyOf(globals), List.copyOf(notes));
  }
}
