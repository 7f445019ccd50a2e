package dev.sfpc.normalize.print;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sfpc.normalize.state.StateSpelling;
import dev.sfpc.task.Entity;
import dev.sfpc.task.Member;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.io.IOException;
import java.util.Map;

/** Prints the initial state of a task as nested maps of plain values. */
final class StateJson {
  private final PlanningTask task;
  private final JsonGenerator json;

  StateJson(PlanningTask task, JsonGenerator json) {
    this.task = task;
    this.json = json;
  }

  void write() throws IOException {
    object("");
  }

  private void object(String path) throws IOException {
    json.writeStartObject();
    Entity entity = requireNonNull(task.objects().get(path));
    for (Map.Entry<String, Member> member : entity.members().entrySet()) {
      if (member.getValue() instanceof Variable variable) {
        json.writeFieldName(member.getKey());
        PlainJson.write(variable.initial(), StateSpelling::of, json);
      } else if (((Member.Fixed) member.getValue()).value() instanceof Value.Ref inner) {
        json.writeFieldName(member.getKey());
        object(inner.path());
      }
    }
    json.writeEndObject();
  }
}
