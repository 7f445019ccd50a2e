package dev.sfpc.render.html;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.sfpc.render.steps.Steps;
import dev.sfpc.source.Printable;
import dev.sfpc.source.Span;
import dev.sfpc.task.Value;
import dev.sfpc.workflow.CriticalPath;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import dev.sfpc.workflow.StepNote;
import dev.sfpc.workflow.WaitCause;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The workflow as model.js reads it. Fleets repeat their words, so each text is written once, and a
 * step is an array of numbers.
 */
final class PageData {
  private static final int NONE = -1;
  private static final int LONGEST_QUOTE = 240;

  private final StepGraph workflow;
  private final PageNotes notes;
  private final Map<String, Integer> texts = new LinkedHashMap<>();
  private final Map<WaitCause, Integer> causes = new LinkedHashMap<>();

  /** Without the task, old values are those that a step and earlier ones mention. */
  private final Map<String, Value> lastSeen = new HashMap<>();

  PageData(StepGraph workflow, PageNotes notes) {
    this.workflow = workflow;
    this.notes = notes;
  }

  String json() throws IOException {
    StringWriter out = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.writeStartObject();
      json.writeBooleanField("parallel", workflow.parallel());
      json.writeBooleanField("timed", workflow.isTimed());
      json.writeBooleanField("checked", !notes.notes().isEmpty());
      json.writeFieldName("critical");
      numbers(json, new CriticalPath(workflow).steps());
      strings(json, "bottleneck", notes.bottleneck());
      json.writeArrayFieldStart("steps");
      for (int index = 0; index < workflow.steps().size(); index++) {
        step(json, index);
      }
      json.writeEndArray();
      json.writeArrayFieldStart("causes");
      for (WaitCause cause : causes.keySet()) {
        json.writeStartObject();
        json.writeStringField("kind", cause.kind().name());
        json.writeStringField("place", Printable.of(cause.at().cite()));
        json.writeStringField("quote", quote(cause.at()));
        json.writeEndObject();
      }
      json.writeEndArray();
      strings(json, "texts", texts.keySet());
      json.writeEndObject();
    }
    return out.toString();
  }

  private void step(JsonGenerator json, int index) throws IOException {
    PlannedStep step = workflow.steps().get(index);
    StepNote note = notes.notes().isEmpty() ? null : notes.notes().get(index);
    json.writeStartArray();
    json.writeNumber(notes.ids().isEmpty() ? NONE : text(notes.ids().get(index)));
    json.writeNumber(text(Steps.call(step)));
    json.writeNumber(text(workflow.verbatimNames() ? "" : step.owner().toString()));
    json.writeNumber(
        text(workflow.verbatimNames() ? step.path().split(" ", 2)[0] : step.action().last()));
    json.writeNumber(note == null ? NONE : text(note.reason()));
    json.writeNumber(step.cost());
    json.writeNumber(step.time());

    List<Integer> needs = new ArrayList<>();
    step.condition()
        .forEach((path, value) -> needs.addAll(List.of(text(path), text(value.show()))));
    numbers(json, needs);

    lastSeen.putAll(step.condition());
    List<Integer> changes = new ArrayList<>();
    step.effect()
        .forEach(
            (path, value) -> {
              Value old = (note == null ? lastSeen : note.previous()).get(path);
              changes.addAll(
                  List.of(text(path), old == null ? NONE : text(old.show()), text(value.show())));
            });
    lastSeen.putAll(step.effect());
    numbers(json, changes);

    List<Integer> waits = new ArrayList<>();
    for (int earlier : workflow.predecessors(index)) {
      WaitCause cause =
          notes.waitCauses().isEmpty() ? null : notes.waitCauses().get(index).get(earlier);
      waits.add(earlier);
      waits.add(cause == null ? NONE : causes.computeIfAbsent(cause, unused -> causes.size()));
    }
    numbers(json, waits);
    json.writeEndArray();
  }

  private int text(String text) {
    return texts.computeIfAbsent(Printable.of(text), unused -> texts.size());
  }

  private static String quote(Span at) {
    String text = at.text().strip().replaceAll("\\s++", " ");
    return Printable.of(
        text.codePointCount(0, text.length()) > LONGEST_QUOTE
            ? text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "..."
            : text);
  }

  private static void numbers(JsonGenerator json, List<Integer> numbers) throws IOException {
    json.writeArray(numbers.stream().mapToInt(Integer::intValue).toArray(), 0, numbers.size());
  }

  private static void strings(JsonGenerator json, String field, Collection<String> strings)
      throws IOException {
    json.writeFieldName(field);
    json.writeArray(strings.toArray(new String[0]), 0, strings.size());
  }
}
