package dev.sfpc.translators.decode;

import dev.sfpc.limits.Deadline;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Problem;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import dev.sfpc.task.Action;
import dev.sfpc.task.Call;
import dev.sfpc.task.Entity;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Value;
import dev.sfpc.translators.fdr.Names;
import dev.sfpc.translators.lifted.LiftedExport;
import dev.sfpc.translators.lifted.LiftedExporter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Reads a plan for the lifted export, such as {@code (migrate vm1 host2)}. */
public final class LiftedPlanDecoder {
  /** The steps of a plan, and where the plan file names each. */
  public record LiftedPlan(List<Call> calls, List<Span> places) {}

  private final PlanningTask task;
  private final Map<String, LiftedExport.ActionSignature> actions = new HashMap<>();

  private LiftedPlanDecoder(PlanningTask task, LiftedExport export) {
    this.task = task;
    export.signatures().forEach(each -> actions.put(each.name().toLowerCase(Locale.ROOT), each));
  }

  /**
   * The plan's steps; empty if it is not for the lifted export. It is if all its steps are, or if
   * one starts with an action and goes on with arguments. A ground step starts with its owner.
   *
   * @throws BadInput at a faulty step of a plan for the lifted export
   */
  public static Optional<LiftedPlan> decode(PlanningTask task, SourceFile plan, Deadline deadline) {
    List<Span> lines = PlanLines.names(plan);
    LiftedPlanDecoder decoder;
    try {
      decoder = new LiftedPlanDecoder(task, LiftedExporter.export(task, deadline));
    } catch (BadInput noLiftedForm) {
      return Optional.empty();
    }
    try {
      return Optional.of(new LiftedPlan(lines.stream().map(decoder::call).toList(), lines));
    } catch (BadInput fault) {
      if (lines.stream().anyMatch(decoder::isEvidentlyLifted)) {
        throw fault;
      }
      return Optional.empty();
    }
  }

  private boolean isEvidentlyLifted(Span line) {
    List<String> words = words(line);
    LiftedExport.ActionSignature action = actions.get(words.get(0).toLowerCase(Locale.ROOT));
    return action != null
        && words.size() > 1
        && !action.source().owners().contains(new Value.Ref(""));
  }

  private Call call(Span line) {
    List<String> words = words(line);
    LiftedExport.ActionSignature action = actions.get(words.get(0).toLowerCase(Locale.ROOT));
    if (action == null) {
      throw fault(DecodeMessage.UNKNOWN_ACTION.error(line, Names.plain(words.get(0))));
    }
    int arity = action.arguments().size();
    if (words.size() != arity + 1) {
      throw fault(DecodeMessage.WRONG_ARITY.error(line, action.name(), arity, words.size() - 1));
    }
    List<Value> values = new ArrayList<>();
    for (int i = 1; i <= arity; i++) {
      Value value = action.arguments().get(i - 1).get(words.get(i).toLowerCase(Locale.ROOT));
      if (value == null) {
        throw fault(
            DecodeMessage.WRONG_ARGUMENT.error(line, Names.plain(words.get(i)), i, action.name()));
      }
      values.add(value);
    }
    Procedure procedure = action.source().procedure();
    Value owner =
        arity > procedure.parameters().size() ? values.remove(0) : action.source().owners().get(0);
    Entity entity = Objects.requireNonNull(task.objects().get(((Value.Ref) owner).path()));
    return new Call(new Action(entity, procedure), List.copyOf(values));
  }

  private static BadInput fault(Problem problem) {
    return new BadInput(
        problem.withHint("give the files and options with which the task was exported"));
  }

  private static List<String> words(Span line) {
    return List.of(line.text().strip().split("[\\s,]++", -1));
  }
}
