package dev.sfpc.translators.decode;

import dev.sfpc.ground.task.Operator;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import dev.sfpc.translators.fdr.FdrTask;
import dev.sfpc.translators.fdr.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a plan for the SAS or the PDDL form of a task. */
public final class PlanDecoder {
  private record Line(FdrTask.FdrOperator action, Span at) {}

  private final FdrTask task;
  private final List<Line> lines = new ArrayList<>();

  /**
   * Finds the action that each line names.
   *
   * @throws BadInput at a line that names none
   */
  public PlanDecoder(FdrTask task, SourceFile plan) {
    this.task = task;
    Map<String, FdrTask.FdrOperator> actions = new HashMap<>();
    task.actions().forEach(action -> actions.put(Names.identifier(action.name()), action));
    for (Span name : PlanLines.names(plan)) {
      FdrTask.FdrOperator action = actions.get(Names.identifier(name.text()));
      if (action == null) {
        throw new BadInput(
            DecodeMessage.UNKNOWN_ACTION
                .error(name, Names.plain(name.text()))
                .withHint("give the files and options with which the task was exported")
                .withHint("a step that can never run, or that changes nothing, is not exported"));
      }
      lines.add(new Line(action, name));
    }
  }

  /** The {@link #steps} of a plan. */
  public static List<DecodedStep> decode(FdrTask task, SourceFile plan) {
    return new PlanDecoder(task, plan).steps();
  }

  /** The steps without any bookkeeping. It is for the replay to say whether they are a plan. */
  public List<DecodedStep> steps() {
    List<DecodedStep> steps = new ArrayList<>();
    for (Line line : lines) {
      Operator operator = line.action.starts();
      if (operator != null && !(operator.label() instanceof Operator.Bookkeeping)) {
        steps.add(new DecodedStep(operator, line.at));
      }
    }
    return List.copyOf(steps);
  }

  /** Why the lines, bookkeeping included, are not a plan of the encoded task. */
  public Optional<String> fault() {
    int[] state = task.initialState();
    for (Line line : lines) {
      if (!line.action.appliesIn(state)) {
        return Optional.of(
            "'" + line.action.name() + "', on line " + line.at.line() + ", cannot run there");
      }
      line.action.applyTo(state);
    }
    return task.isGoal(state) ? Optional.empty() : Optional.of("it does not reach the goal");
  }
}
