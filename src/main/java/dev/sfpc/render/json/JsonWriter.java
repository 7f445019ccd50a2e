package dev.sfpc.render.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import dev.sfpc.normalize.print.PlainJson;
import dev.sfpc.render.steps.Steps;
import dev.sfpc.task.Value;
import dev.sfpc.workflow.CriticalPath;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Streams a workflow as JSON, followed by a newline. */
public final class JsonWriter {
  /** Where lines break. */
  public enum JsonLayout {
    ONE_LINE,
    LINE_PER_STEP,
    INDENTED
  }

  private final StepGraph workflow;
  private final JsonShape shape;
  private final JsonGenerator json;
  private final String pathPrefix;
  private final Map<String, String> types = new LinkedHashMap<>();

  private JsonWriter(StepGraph workflow, JsonShape shape, JsonGenerator json) {
    this.workflow = workflow;
    this.shape = shape;
    this.json = json;
    this.pathPrefix = workflow.verbatimNames() ? "" : "$.";
  }

  public static void write(StepGraph workflow, JsonShape shape, JsonLayout layout, OutputStream out)
      throws IOException {
    try (JsonGenerator json = generator(layout, out)) {
      new JsonWriter(workflow, shape, json).writeDocument(true);
    }
  }

  /** Writes the form that says that no plan exists. */
  public static void writeNoPlan(
      boolean parallel, JsonShape shape, JsonLayout layout, OutputStream out) throws IOException {
    try (JsonGenerator json = generator(layout, out)) {
      new JsonWriter(new StepGraph(parallel, List.of()), shape, json).writeDocument(false);
    }
  }

  private void writeDocument(boolean exists) throws IOException {
    json.writeStartObject();
    json.writeStringField("type", workflow.parallel() ? "parallel" : "sequential");
    if (shape == JsonShape.ACTIONS) {
      json.writeNumberField("version", workflow.parallel() ? 2 : 1);
    }
    if (exists) {
      writeSteps();
    } else {
      json.writeNullField(shape.steps);
    }
    if (shape == JsonShape.JSON) {
      writeSummary(exists);
    }
    json.writeEndObject();
    json.writeRaw('\n');
  }

  private void writeSummary(boolean exists) throws IOException {
    if (workflow.parallel() && exists) {
      json.writeArrayFieldStart("init");
      for (int id = 0; id < workflow.steps().size(); id++) {
        if (workflow.steps().get(id).predecessors().isEmpty()) {
          json.writeNumber(id);
        }
      }
      json.writeEndArray();
    } else if (workflow.parallel()) {
      json.writeNullField("init");
    }
    json.writeStringField("version", "1");
    json.writeNumberField("total", workflow.steps().size());
    if (exists) {
      json.writeNumberField("cost", workflow.cost());
    }
    if (workflow.isTimed()) {
      json.writeNumberField("duration", new CriticalPath(workflow).length());
    }
  }

  private void writeSteps() throws IOException {
    List<List<Integer>> successors = Steps.successors(workflow);
    json.writeArrayFieldStart(shape.steps);
    for (int id = 0; id < workflow.steps().size(); id++) {
      PlannedStep step = workflow.steps().get(id);
      json.writeStartObject();
      writeAction(step);
      if (workflow.parallel()) {
        if (shape == JsonShape.JSON) {
          json.writeNumberField("id", id);
        }
        writeIds(shape.predecessors, step.predecessors());
        writeIds(shape.successors, successors.get(id));
      }
      writeTypes();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void writeAction(PlannedStep step) throws IOException {
    json.writeStringField("name", pathPrefix + step.path());
    if (shape == JsonShape.JSON) {
      writeValues("parameters", pathPrefix, step.parameters());
    } else {
      writeValues("parameters", "", withThis(step));
      writeCostAndDuration(step);
    }
    writeValues(shape.condition, pathPrefix, step.condition());
    writeValues(shape.effect, pathPrefix, step.effect());
    if (shape == JsonShape.JSON) {
      writeCostAndDuration(step);
      json.writeArrayFieldStart("schemas");
      for (String schema : step.schemas()) {
        json.writeString(schema);
      }
      json.writeEndArray();
    }
  }

  private void writeCostAndDuration(PlannedStep step) throws IOException {
    json.writeNumberField("cost", step.cost());
    if (step.duration().isPresent()) {
      json.writeNumberField("duration", step.time());
    }
  }

  private Map<String, Value> withThis(PlannedStep step) {
    Map<String, Value> parameters = new LinkedHashMap<>(step.parameters());
    if (!workflow.verbatimNames()) {
      parameters.put("this", new Value.Ref(step.owner().toString()));
    }
    return parameters;
  }

  private void writeValues(String field, String keyPrefix, Map<String, Value> values)
      throws IOException {
    json.writeObjectFieldStart(field);
    JsonValues.writeMembers(values, keyPrefix, shape, json);
    json.writeEndObject();
    for (Map.Entry<String, Value> entry : values.entrySet()) {
      Value value = entry.getValue();
      if (value instanceof Value.Group || WorkflowSpelling.kindToNote(value, shape) != null) {
        noteTypes(WorkflowSpelling.pointer("/" + field, keyPrefix + entry.getKey()), value);
      }
    }
  }

  private void noteTypes(String pointer, Value value) {
    String kind = WorkflowSpelling.kindToNote(value, shape);
    if (kind != null) {
      types.put(pointer, kind);
    }
    if (value instanceof Value.Group group) {
      for (int i = 0; i < group.members().size(); i++) {
        noteTypes(pointer + "/" + i, group.members().get(i));
      }
    }
  }

  private void writeTypes() throws IOException {
    if (!types.isEmpty()) {
      json.writeObjectFieldStart("types");
      for (Map.Entry<String, String> type : types.entrySet()) {
        json.writeStringField(type.getKey(), type.getValue());
      }
      json.writeEndObject();
      types.clear();
    }
  }

  private void writeIds(String field, List<Integer> ids) throws IOException {
    json.writeArrayFieldStart(field);
    for (int id : ids) {
      json.writeNumber(id);
    }
    json.writeEndArray();
  }

  private static JsonGenerator generator(JsonLayout layout, OutputStream out) throws IOException {
    JsonGenerator json = JsonValues.FACTORY.createGenerator(out);
    if (layout == JsonLayout.LINE_PER_STEP) {
      json.setPrettyPrinter(new LinePerStep());
    } else if (layout == JsonLayout.INDENTED) {
      PlainJson.indent(json);
    }
    return json;
  }

  /** Compact, but each step has a line, so that diffs and diagnostics can point at one. */
  private static final class LinePerStep extends MinimalPrettyPrinter {
    private static final int STEP_LIST_DEPTH = 2;

    @Override
    public void writeStartObject(JsonGenerator json) throws IOException {
      json.writeRaw(json.getOutputContext().getNestingDepth() == STEP_LIST_DEPTH + 1 ? "\n{" : "{");
    }

    @Override
    public void writeEndArray(JsonGenerator json, int values) throws IOException {
      boolean ofSteps =
          json.getOutputContext().getNestingDepth() == STEP_LIST_DEPTH
              && !"init".equals(json.getOutputContext().getParent().getCurrentName());
      json.writeRaw(ofSteps && values > 0 ? "\n]" : "]");
    }
  }
}
