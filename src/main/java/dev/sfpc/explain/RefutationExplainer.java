package dev.sfpc.explain;

import dev.sfpc.ground.Grounder;
import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.LimitReached;
import dev.sfpc.search.proof.Refutation;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Printable;
import dev.sfpc.task.PlanningTask;
import java.util.ArrayList;
import java.util.List;

/** Puts a proof of the lifted search into words, and sharpens it where grounding is cheap. */
public final class RefutationExplainer {
  /** Up to this many calls, the statements of a proof are ground and made minimal. */
  private static final double FEW_CALLS = 100_000;

  private static final double VERY_FEW_CALLS = 5_000;

  private RefutationExplainer() {}

  public static Explanation explain(PlanningTask task, Refutation proof, Deadline deadline) {
    double calls = task.callCount();
    if (proof.kind() == Refutation.ProofKind.COUNTING || calls > FEW_CALLS) {
      return asProved(proof);
    }
    try {
      PlanningTask suspects =
          calls <= VERY_FEW_CALLS || proof.kind() == Refutation.ProofKind.BROKEN_AT_START
              ? task
              : task.withRequirements(proof.goals(), proof.globals(), List.of());
      return BrokenStart.of(task)
          .orElseGet(
              () ->
                  Explainer.explain(
                      suspects, Grounder.ground(suspects, deadline), List.of(), deadline));
    } catch (BadInput | LimitReached | OutOfMemoryError tooLarge) {
      // The proof stands, even if there is no room or time to sharpen it.
      return asProved(proof);
    }
  }

  private static Explanation asProved(Refutation proof) {
    List<Explanation.Culprit> causes = new ArrayList<>();
    proof.goals().forEach(goal -> causes.add(Statements.cause(goal, Explanation.CulpritKind.GOAL)));
    proof
        .globals()
        .forEach(global -> causes.add(Statements.cause(global, Explanation.CulpritKind.GLOBAL)));
    List<String> notes = new ArrayList<>(proof.notes().stream().map(Printable::of).toList());
    if (proof.kind() == Refutation.ProofKind.BROKEN_AT_START) {
      notes.add(BrokenStart.ADVICE);
      return new Explanation(BrokenStart.SUMMARY, causes.subList(0, 1), notes, true);
    }
    return new Explanation(Explainer.summary(causes), causes, notes, causes.size() == 1);
  }
}
