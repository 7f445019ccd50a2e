package dev.sfpc.ground.reach;

import dev.sfpc.ground.lifted.Paths;
import dev.sfpc.ground.lifted.Syntax;
import dev.sfpc.ground.lifted.Write;
import dev.sfpc.task.Effect;
import dev.sfpc.task.Expression;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Subexpressions;
import dev.sfpc.task.Term;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Finds the attributes whose values may become members of a set or vector, and so must be listed.
 */
final class MemberAttributes {
  private MemberAttributes() {}

  /** The empty name, which is that of every sum, is among them if a sum may become a member. */
  static Set<String> of(PlanningTask task, Paths paths) {
    Set<Procedure> procedures = Collections.newSetFromMap(new IdentityHashMap<>());
    task.actions().forEach(action -> procedures.add(action.procedure()));
    List<Write> writes = procedures.stream().flatMap(each -> paths.writes(each).stream()).toList();
    Set<String> names = new HashSet<>();
    Consumer<Expression> gathered =
        part -> {
          if (part instanceof Term.Gather gather) {
            add(gather, names);
          }
        };
    procedures.forEach(procedure -> Subexpressions.walk(procedure.condition(), gathered));
    Stream.concat(task.goals().stream(), task.globals().stream())
        .forEach(requirement -> Subexpressions.walk(requirement.formula(), gathered));
    writes.forEach(write -> Subexpressions.walk(write.operand(), gathered));
    for (int known = -1; known < names.size(); ) {
      known = names.size();
      for (Write write : writes) {
        if (write.effect() instanceof Effect.Include || names.contains(write.target().name())) {
          add(write.operand(), names);
        }
      }
    }
    return names;
  }

  private static void add(Term term, Set<String> names) {
    Syntax.addAttributes(term, names);
    if (Syntax.contains(term, Term.Sum.class::isInstance)) {
      names.add("");
    }
  }
}
