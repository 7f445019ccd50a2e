package dev.sfpc.translators.lifted;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.limits.Deadline;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Sources;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Value;
import dev.sfpc.translators.decode.LiftedPlanDecoder;
import dev.sfpc.translators.lifted.syntax.LiftedPddlWriter;
import dev.sfpc.translators.lifted.syntax.PddlNode;
import fr.uga.pddl4j.parser.Parser;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The lifted export of a task, as text. */
record LiftedFiles(PlanningTask task, LiftedExport export, String domain, String problem) {
  static LiftedFiles of(PlanningTask task) {
    LiftedExport export = LiftedExporter.export(task, Deadline.never());
    StringWriter domain = new StringWriter();
    StringWriter problem = new StringWriter();
    try {
      new LiftedPddlWriter(export.pddl()).writeDomain(domain);
      new LiftedPddlWriter(export.pddl()).writeProblem(problem);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new LiftedFiles(task, export, domain.toString(), problem.toString());
  }

  /** Empty if the task is refused for a construct with no lifted form. */
  static Optional<LiftedFiles> ifLiftable(PlanningTask task) {
    try {
      return Optional.of(of(task));
    } catch (BadInput refusal) {
      assertThat(refusal).hasMessageContaining("has no form in lifted PDDL");
      return Optional.empty();
    }
  }

  boolean requires(String feature) {
    return domain.contains(feature);
  }

  /** The action and the arguments for a call. */
  List<String> step(Call call) {
    for (LiftedExport.ActionSignature action : export.signatures()) {
      if (action.source().procedure().name().equals(call.action().procedure().name())
          && action.source().owners().contains(call.action().owner().ref())) {
        List<Value> values = new ArrayList<>(call.arguments());
        if (action.arguments().size() > values.size()) {
          values.add(0, call.action().owner().ref());
        }
        List<String> step = new ArrayList<>(List.of(action.name()));
        for (int i = 0; i < values.size(); i++) {
          step.add(nameOf(values.get(i), action.arguments().get(i)));
        }
        return step;
      }
    }
    throw new AssertionError("no action for " + call);
  }

  /** A plan as a planner prints it. */
  String planText(List<Call> plan) {
    return plan.stream()
        .map(call -> "(" + String.join(" ", step(call)) + ")\n")
        .collect(Collectors.joining());
  }

  List<Call> decode(String plan) {
    return LiftedPlanDecoder.decode(task, Sources.of("plan", plan), Deadline.never())
        .orElseThrow()
        .calls();
  }

  void assertParsedByPddl4j() {
    Parser parser = new Parser();
    parser.parseFromString(domain, problem);
    assertThat(parser.getErrorManager().getMessages()).as("%s", this).isEmpty();
    assertThat(parser.getDomain().getOperators()).hasSameSizeAs(export.signatures());
  }

  private String nameOf(Value value, Map<String, Value> byName) {
    return export.pddl().objects().stream()
        .map(PddlNode.PddlConstant::name)
        .filter(name -> value.equals(byName.get(name.toLowerCase(Locale.ROOT))))
        .findAny()
        .orElseThrow();
  }

  @Override
  public String toString() {
    return domain + problem;
  }
}
