package dev.sfpc.normalize.state;

import dev.sfpc.normalize.evaluate.References;
import dev.sfpc.normalize.model.ArrayNode;
import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Content;
import dev.sfpc.normalize.model.Model;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Report;
import dev.sfpc.normalize.model.Type;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Lays the values of a state file over the attributes of a model. */
public final class Observations {
  private final Model model;
  private final References references;
  private final Report report;
  private final ObservedValues values;
  private final List<Value> choices = new ArrayList<>();
  private final Map<Attribute, Attribute> observed = new LinkedHashMap<>();

  Observations(Model model, References references, Report report) {
    this.model = model;
    this.references = references;
    this.report = report;
    this.values = new ObservedValues(model, report);
  }

  /** Replaces each attribute that the file names. The model's references must be resolved. */
  public static void apply(SourceFile file, Model model, References references, Report report) {
    report.stopOnErrors();
    Observations observations = of(file, model, references, report);
    model.superseded().addAll(observations.choices);
    observations.observed.forEach((old, replacement) -> replace(old, replacement, model));
  }

  /** The values that the file gives, by path. The model is left as it is. */
  public static Map<String, Value> read(SourceFile file, Model model) {
    Report report = new Report();
    Map<String, Value> values = new LinkedHashMap<>();
    of(file, model, References.forTask(model, model, report), report)
        .observed
        .forEach((old, replacement) -> values.put(old.path(), replacement.value()));
    return values;
  }

  /** Gives attributes these values, by path, and lets no data reference pass a change on. */
  public static void assume(Map<String, Value> values, Model model) {
    for (Attribute attribute : values.isEmpty() ? List.<Attribute>of() : model.attributes()) {
      Value value = values.get(attribute.path());
      if (value != null && !value.equals(attribute.value())) {
        replace(attribute, holding(value, attribute, attribute.at(), model), model);
      }
    }
  }

  private static Observations of(
      SourceFile file, Model model, References references, Report report) {
    Datum top = DataFiles.parse(file);
    Observations observations = new Observations(model, references, report);
    if (top instanceof Datum.Fields) {
      observations.visit(model.state(), top);
    } else {
      report.error(NormalizeMessage.STATE_NOT_A_MAP, top.at());
    }
    report.stopOnErrors();
    return observations;
  }

  private static void replace(Attribute old, Attribute replacement, Model model) {
    model.superseded().add(old.value());
    old.holder().members().put(old.name(), replacement);
  }

  /** The attributes that were given a value, each as it would replace the model's. */
  List<Attribute> values() {
    return List.copyOf(observed.values());
  }

  void visit(Node node, Datum datum) {
    if (node instanceof Attribute attribute) {
      observe(attribute, datum);
    } else if (node instanceof ArrayNode array) {
      List<ObjectNode> elements = array.elements();
      if (datum instanceof Datum.Items list && list.items().size() <= elements.size()) {
        for (int i = 0; i < list.items().size(); i++) {
          visit(elements.get(i), list.items().get(i));
        }
      } else {
        report.error(NormalizeMessage.STATE_ARRAY, datum.at(), array.path(), elements.size());
      }
    } else if (datum instanceof Datum.Fields map) {
      for (Datum.Field field : map.fields()) {
        Node member = find((ObjectNode) node, field);
        if (member != null) {
          visit(member, field.value());
        }
      }
    } else {
      report.error(NormalizeMessage.STATE_OBJECT, datum.at(), node.path());
    }
  }

  /** What a key names: it is one name, or a dotted path, which may start with {@code $.}. */
  @Nullable Node find(ObjectNode start, Datum.Field field) {
    boolean isAbsolute = field.key().startsWith("$.") && start.valueMember(field.key()) == null;
    DataPaths.PathEnd reached =
        DataPaths.follow(
            isAbsolute ? model.state() : start, field.key().substring(isAbsolute ? 2 : 0));
    Node node = reached.node();
    String name = reached.missing();
    if (name == null) {
      return node;
    } else if (node instanceof ObjectNode object) {
      report.unknown(
          true,
          object == model.state() ? NormalizeMessage.UNKNOWN_NAME : NormalizeMessage.UNKNOWN_MEMBER,
          field.at(),
          () ->
              object.members().keySet().stream()
                  .filter(n -> object.valueMember(n) != null)
                  .toList(),
          // At the top, what looks like a path is as often a host's name.
          object == model.state() && !isAbsolute && field.value() instanceof Datum.Fields
              ? field.key()
              : name,
          object.path());
    } else {
      report.error(NormalizeMessage.NO_MEMBERS, field.at(), node.path(), node.type(), name);
    }
    return null;
  }

  private void observe(Attribute attribute, Datum datum) {
    Value value = values.read(datum, attribute);
    if (value == null) {
      return;
    } else if (attribute.content() instanceof Content.Either either) {
      List<Value> allowed = references.choicesOf(attribute, either);
      if (value == Value.Special.UNSET) {
        return;
      } else if (!allowed.contains(value)) {
        String listed = allowed.stream().map(Value::show).collect(Collectors.joining(", "));
        report.error(
            NormalizeMessage.STATE_NOT_A_CHOICE,
            datum.at(),
            attribute.path(),
            listed,
            value.show());
      }
      choices.addAll(allowed);
    }
    Attribute replacement = holding(value, attribute, datum.at(), model);
    Attribute earlier = observed.putIfAbsent(attribute, replacement);
    if (earlier != null) {
      report.error(NormalizeMessage.STATE_TWICE, datum.at(), attribute.path(), earlier.at().cite());
    }
  }

  private static Attribute holding(Value value, Attribute old, Span at, Model model) {
    Attribute attribute =
        new Attribute(
            old.holder(),
            old.name(),
            new Content.Stated(value),
            typeFor(old, value, model),
            old.isInferred(),
            at);
    attribute.resolve(value, attribute);
    return attribute;
  }

  /** A classic attribute that starts as null takes its type from the object that it is given. */
  private static Type typeFor(Attribute attribute, Value value, Model model) {
    ObjectNode object = value instanceof Value.Ref ref ? model.objects().get(ref.path()) : null;
    return object != null
            && !model.isTyped()
            && attribute.isInferred()
            && !model.isOfType(value, attribute.type())
        ? Type.pointer(object.actualType())
        : attribute.type();
  }
}
