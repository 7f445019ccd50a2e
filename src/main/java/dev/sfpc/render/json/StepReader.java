package dev.sfpc.render.json;

import com.fasterxml.jackson.core.JsonToken;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Printable;
import dev.sfpc.task.QualifiedName;
import dev.sfpc.task.Value;
import dev.sfpc.workflow.PlannedStep;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads all of one step but its place in the order. */
final class StepReader {
  private final JsonItem step;
  private final JsonShape shape;
  private final Map<String, String> types = new HashMap<>();

  private StepReader(JsonItem step, JsonShape shape) {
    this.step = step;
    this.shape = shape;
  }

  static PlannedStep read(JsonItem step, JsonShape shape) {
    step.keys("a step");
    return new StepReader(step, shape).read();
  }

  private PlannedStep read() {
    JsonItem name = step.get("name", "a step");
    String path = WorkflowSpelling.bare(name.string("the path of an action"));
    if (path.isEmpty()) {
      throw new BadInput(ReadMessage.EXPECTED.error(name.at(), "the path of an action", "none"));
    }
    for (JsonItem key : keys("types")) {
      types.put(key.text(), key.value().string("a kind of value"));
    }
    Map<String, Value> parameters = values("parameters", UnaryOperator.identity());
    Value self = parameters.remove("this");
    PlannedStep read =
        new PlannedStep(
            name.text().startsWith("$.") ? actionPath(path, name) : path,
            Collections.unmodifiableMap(parameters),
            Collections.unmodifiableMap(values(shape.condition, WorkflowSpelling::canonical)),
            Collections.unmodifiableMap(values(shape.effect, WorkflowSpelling::canonical)),
            amount("cost").orElse(1),
            schemas(step.find("schemas")),
            List.of());
    Value owner = new Value.Ref(read.owner().toString());
    if (self != null && !self.equals(owner)) {
      String shown = Printable.of(owner.show());
      throw new BadInput(ReadMessage.WRONG_THIS.error(step.get("parameters", "").at(), shown));
    }
    OptionalInt duration = amount("duration");
    return duration.isEmpty() ? read : read.lasting(duration.getAsInt());
  }

  private static String actionPath(String path, JsonItem name) {
    if (path.contains("`") && QualifiedName.parse(path) == null) {
      throw new BadInput(
          ReadMessage.EXPECTED.error(
              name.at(), "the path of an action", "a backtick out of place"));
    }
    return WorkflowSpelling.canonical(path);
  }

  private List<JsonItem> keys(String field) {
    JsonItem object = step.find(field);
    return object == null || object.isNull() ? List.of() : object.keys("an object");
  }

  private Map<String, Value> values(String field, UnaryOperator<String> name) {
    Map<String, Value> values = new LinkedHashMap<>();
    for (JsonItem key : keys(field)) {
      String pointer = types.isEmpty() ? "" : WorkflowSpelling.pointer("/" + field, key.text());
      Value value = value(key.value(), pointer);
      if (values.put(name.apply(WorkflowSpelling.bare(key.text())), value) != null) {
        throw new BadInput(ReadMessage.DUPLICATE_KEY.error(key.at(), Printable.of(key.text())));
      }
    }
    return values;
  }

  private Value value(JsonItem node, String pointer) {
    String kind = types.get(pointer);
    if (kind == null) {
      return plainValue(node, pointer);
    }
    Value value = null;
    if (node.token() == JsonToken.VALUE_STRING) {
      value = WorkflowSpelling.read(node.text(), kind);
    } else if (node.token() == JsonToken.START_ARRAY && kind.equals(WorkflowSpelling.SET)) {
      value = new Value.SetOf(members(node, pointer));
    }
    if (value == null) {
      throw new BadInput(ReadMessage.WRONG_KIND.error(node.at(), Printable.of(kind)));
    }
    return value;
  }

  private Value plainValue(JsonItem node, String pointer) {
    return switch (node.token()) {
      case VALUE_TRUE -> Value.Bool.TRUE;
      case VALUE_FALSE -> Value.Bool.FALSE;
      case VALUE_NULL -> Value.Special.NULL;
      case VALUE_STRING -> WorkflowSpelling.guess(node.text(), shape);
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> number(node);
      case START_ARRAY -> new Value.ListOf(members(node, pointer));
      default -> throw node.unexpected("a value");
    };
  }

  private List<Value> members(JsonItem list, String pointer) {
    List<Value> members = new ArrayList<>();
    for (JsonItem member : list.children()) {
      members.add(value(member, pointer + "/" + members.size()));
    }
    return members;
  }

  private static Value number(JsonItem node) {
    try {
      if (node.token() == JsonToken.VALUE_NUMBER_INT) {
        return new Value.Int(Long.parseLong(node.text()));
      }
      double number = Double.parseDouble(node.text());
      if (Double.isFinite(number)) {
        return Value.number(number);
      }
    } catch (NumberFormatException e) {
      // Too many digits for a long: reported below.
    }
    throw new BadInput(ReadMessage.OUT_OF_RANGE.error(node.at()));
  }

  private OptionalInt amount(String field) {
    JsonItem node = step.find(field);
    if (node == null || node.isNull()) {
      return OptionalInt.empty();
    } else if (node.token().isNumeric()
        && number(node) instanceof Value.Int amount
        && amount.value() >= 0
        && amount.value() <= Integer.MAX_VALUE) {
      return OptionalInt.of((int) amount.value());
    }
    throw node.unexpected("a " + field + ", a whole number from 0 to " + Integer.MAX_VALUE);
  }

  private static List<String> schemas(@Nullable JsonItem node) {
    return node == null || node.isNull()
        ? List.of()
        : node.items("a list of schemas").stream().map(name -> name.string("a name")).toList();
  }
}
