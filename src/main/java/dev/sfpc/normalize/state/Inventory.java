package dev.sfpc.normalize.state;

import static java.util.Objects.requireNonNull;

import dev.sfpc.limits.SizeLimit;
import dev.sfpc.normalize.evaluate.AddedObjects;
import dev.sfpc.normalize.evaluate.FileEvaluator;
import dev.sfpc.normalize.evaluate.References;
import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Model;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Report;
import dev.sfpc.normalize.model.Type;
import dev.sfpc.parse.tree.ParsedFile;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Printable;
import dev.sfpc.source.Problem;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import dev.sfpc.source.Suggestions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The objects that files of data add to a model. */
public final class Inventory {
  private static final int MOST_PROBLEMS = 50;

  private final List<ObjectFile> files;
  private final List<ObjectGroup> groups = new ArrayList<>();
  private final List<AddedObjects.AddedObject> instances = new ArrayList<>();
  private final List<Problem> warnings = new ArrayList<>();

  private Inventory(List<ObjectFile> files) {
    this.files = files;
    files.forEach(file -> groups.addAll(ObjectGroup.read(file, warnings::add)));
    for (ObjectGroup group : groups) {
      for (Datum.Field object : group.objects()) {
        SizeLimit.OBJECTS.check(instances.size() + 1L, object.at());
        SizeLimit.NAME_LENGTH.check(object.key().length(), object.at());
        if (object.key().isEmpty()) {
          throw new BadInput(DataMessage.NO_NAME.error(object.at()));
        }
        instances.add(new AddedObjects.AddedObject(object.key(), group.schema(), object.at()));
      }
    }
  }

  /**
   * Evaluates a file with the objects in its state. A value is read by the type of its attribute
   * and may name any object, so a draft with blank objects comes first.
   */
  public static Model evaluate(
      ParsedFile file, FileEvaluator.Top top, List<ObjectFile> files, Report report) {
    if (files.isEmpty()) {
      return FileEvaluator.evaluate(file, top, report);
    }
    Inventory inventory = new Inventory(files);
    FileEvaluator.Top state = top == FileEvaluator.Top.MAIN ? FileEvaluator.Top.MAIN_IF_ANY : top;
    Model draft =
        FileEvaluator.evaluate(
            file, state, new AddedObjects(inventory.instances, List.of()), report);
    report.stopOnErrors();
    List<Attribute> values;
    try {
      inventory.checkNames(draft);
      values = inventory.values(draft);
    } catch (BadInput faulty) {
      throw new BadInput(faulty.problems().stream().map(inventory::placed).toList());
    }
    report.addWarnings(inventory.warnings);
    return FileEvaluator.evaluate(
        file, state, new AddedObjects(inventory.instances, values), report);
  }

  /** Whether a member of the state is, or lies in, an object from one of the files. */
  public static boolean holds(List<ObjectFile> files, Node member) {
    Node top = member;
    while (!top.holder().path().isEmpty()) {
      top = top.holder();
    }
    SourceFile origin = top.at().file();
    return files.stream().anyMatch(file -> file.file() == origin);
  }

  private void checkNames(Model draft) {
    List<Problem> problems = new ArrayList<>();
    for (ObjectGroup group : groups) {
      if (!isSchema(draft, group.schema())) {
        List<String> schemas =
            draft.types().names().stream().filter(name -> isSchema(draft, name)).toList();
        problems.add(
            Suggestions.hinted(
                DataMessage.NO_SCHEMA.error(group.at(), Printable.of(group.schema())),
                group.schema(),
                schemas));
      }
    }
    Set<String> seen = new HashSet<>();
    for (AddedObjects.AddedObject instance :
        problems.isEmpty() ? instances : List.<AddedObjects.AddedObject>of()) {
      Node first = requireNonNull(draft.state().member(instance.name()));
      boolean isFirst = seen.add(instance.name()) && first.at().equals(instance.at());
      if (!isFirst && problems.size() < MOST_PROBLEMS) {
        problems.add(
            DataMessage.NAME_TWICE.error(
                instance.at(), Printable.of(instance.name()), first.at().cite()));
      }
    }
    if (!problems.isEmpty()) {
      throw new BadInput(problems);
    }
  }

  private static boolean isSchema(Model model, String name) {
    ObjectNode definition = model.types().definition(name);
    return definition != null && definition.kind() == ObjectNode.NodeKind.SCHEMA;
  }

  private List<Attribute> values(Model draft) {
    // A reference that leads nowhere among the blank objects may do well among the real ones.
    References references = References.forTask(draft, draft, Report.muted());
    references.resolveAll();
    Report report = new Report();
    Observations observations = new Observations(draft, references, report);
    for (ObjectGroup group : groups) {
      CsvTable table = group.table();
      ObjectNode schema = requireNonNull(draft.types().definition(group.schema()));
      Map<String, String> attributes = table == null ? Map.of() : table.attributes(schema);
      if (table != null && !group.objects().isEmpty()) {
        // A column that is empty today must name an attribute all the same.
        ObjectNode first = objectOf(draft, group.objects().get(0));
        table
            .columns()
            .forEach(
                column ->
                    observations.find(
                        first,
                        new Datum.Field(
                            attributes.getOrDefault(column.text(), ""), column.at(), column)));
      }
      for (Datum.Field object : group.objects()) {
        ObjectNode node = objectOf(draft, object);
        if (table != null && object.value() instanceof Datum.Fields row) {
          observations.visit(node, renamed(row, attributes));
        } else if (!ObjectGroup.isNull(object.value())) {
          observations.visit(node, object.value());
        }
        if (node.member(ObjectGroup.NAME) instanceof Attribute name
            && name.type().is(Type.TypeKind.TEXT)
            && group.namesAreFields()) {
          observations.visit(name, new Datum.Cell(object.key(), false, object.at()));
        }
      }
    }
    warnings.addAll(report.finish());
    List<Attribute> values = observations.values();
    for (Attribute value : values) {
      if (!holds(files, value)) {
        throw new BadInput(DataMessage.FOREIGN_VALUE.error(value.at(), Printable.of(value.path())));
      }
    }
    return values;
  }

  private static ObjectNode objectOf(Model draft, Datum.Field object) {
    return (ObjectNode) requireNonNull(draft.state().member(object.key()));
  }

  private static Datum renamed(Datum.Fields row, Map<String, String> attributes) {
    List<Datum.Field> fields = new ArrayList<>(row.fields().size());
    for (Datum.Field field : row.fields()) {
      fields.add(
          new Datum.Field(
              attributes.getOrDefault(field.key(), field.key()), field.at(), field.value()));
    }
    return new Datum.Fields(fields, row.at());
  }

  private Problem placed(Problem problem) {
    for (ObjectGroup group : groups) {
      CsvTable table = group.table();
      Span at = problem.at();
      if (table != null && at != null && at.file() == group.at().file() && at.end() > 0) {
        return table.placed(problem);
      }
    }
    return problem;
  }
}
