package dev.sfpc.explain;

import dev.sfpc.ground.reach.Allowance;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Rule;
import dev.sfpc.limits.Deadline;
import dev.sfpc.source.Printable;
import dev.sfpc.task.PlanningTask;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Says why a task has no plan: which statements cannot hold together, and what blocks them. */
public final class Explainer {
  private Explainer() {}

  /**
   * Explains a task that is proved to have no plan. The effort is bounded, and the result depends
   * on the deadline only if that passes first; then the set of causes may not be minimal.
   *
   * @param ground the task, grounded
   * @param core the rules that the proof used; empty if they are not known
   */
  public static Explanation explain(
      PlanningTask task, GroundTask ground, List<Rule> core, Deadline deadline) {
    return BrokenStart.of(task)
        .orElseGet(() -> explain(task, ground, core, Trials.USUAL_EFFORT, deadline));
  }

  static Explanation explain(
      PlanningTask task, GroundTask ground, List<Rule> core, long effort, Deadline deadline) {
    Statements statements = new Statements(task);
    Variants variants = new Variants(task, Allowance.near(ground), deadline);
    Trials trials = new Trials(statements, variants, effort, deadline);
    List<Rule> hint = ShortestBlock.in(ground, deadline).orElse(core);
    BitSet suspects =
        hint.isEmpty() ? trials.run(statements.all()).suspects() : statements.behind(hint, true);
    Conflict conflict = Conflict.within(statements.all(), suspects, trials);
    List<Explanation.Culprit> causes =
        conflict.statements().stream().mapToObj(statements::cause).toList();
    PlanningTask cut = statements.only(conflict.statements());
    List<String> notes = new ArrayList<>(BlockingChain.of(cut, variants, deadline));
    Figures.of(cut, variants).ifPresent(notes::add);
    if (!conflict.isMinimal()) {
      notes.add("This set may not be minimal: the search for a smaller one was cut short.");
    }
    return new Explanation(
        summary(causes), causes, notes.stream().map(Printable::of).toList(), conflict.isMinimal());
  }

  static String summary(List<Explanation.Culprit> causes) {
    return causes.size() == 1
        ? "no steps can satisfy this " + causes.get(0).kind().title()
        : "these " + causes.size() + " statements cannot hold together";
  }
}
