package dev.sfpc.explain;

import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.interpret.Evaluator;
import dev.sfpc.limits.Deadline;
import dev.sfpc.source.Printable;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Requirement;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** Explains a task whose initial state already breaks a global constraint. */
final class BrokenStart {
  static final String SUMMARY = "the initial state breaks a global constraint";
  static final String ADVICE = "To plan a way out of this state, use --repair.";
  private static final int LISTED_PLACES = 3;

  private BrokenStart() {}

  /** Empty if the initial state keeps them all, or if the task allows repair. */
  static Optional<Explanation> of(PlanningTask task) {
    if (task.repair()) {
      return Optional.empty();
    }
    Impossibilities start = Impossibilities.ofInitialState(task, Deadline.never());
    List<Requirement> broken =
        task.globals().stream()
            .filter(
                global ->
                    start.impossiblePart(global.formula(), GroundScope.EMPTY, global.at()) != null)
            .toList();
    if (broken.isEmpty()) {
      return Optional.empty();
    }
    Requirement first = broken.get(0);
    Part part =
        Objects.requireNonNull(
            start.impossiblePart(first.formula(), GroundScope.EMPTY, first.at()));
    String evidence = Evidence.against(part, new Evaluator(task, Variable::initial));
    List<String> notes = new ArrayList<>();
    if (!evidence.isEmpty()) {
      notes.add("At the start, " + evidence + ".");
    }
    if (broken.size() > 1) {
      String places =
          broken.stream()
              .skip(1)
              .limit(LISTED_PLACES)
              .map(global -> Printable.of(global.at().cite()))
              .collect(Collectors.joining(", "));
      int rest = broken.size() - 1 - LISTED_PLACES;
      notes.add("It also breaks " + places + (rest > 0 ? " and " + rest + " more." : "."));
    }
    notes.add(ADVICE);
    return Optional.of(
        new Explanation(
            SUMMARY,
            List.of(Statements.cause(first, Explanation.CulpritKind.GLOBAL)),
            List.copyOf(notes),
            true));
  }
}
