package dev.sfpc.normalize.print;

import dev.sfpc.normalize.evaluate.FileEvaluator;
import dev.sfpc.normalize.evaluate.References;
import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Model;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Report;
import dev.sfpc.normalize.model.Type;
import dev.sfpc.normalize.state.Inventory;
import dev.sfpc.normalize.state.ObjectFile;
import dev.sfpc.parse.tree.ParsedFile;
import dev.sfpc.parse.tree.ValueSyntax;
import dev.sfpc.source.BadInput;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.QualifiedName;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The things that can be printed of a specification. Faults in it are thrown as {@link BadInput}.
 */
public final class Printouts {
  private Printouts() {}

  /**
   * The specification in the shape that the original tool of its dialect prints. Neither the paths
   * in actions and constraints nor the truth of global constraints are checked.
   *
   * @param wholeFile whether to print the top level of a typed file, and not {@code main}
   */
  public static Printout json(
      ParsedFile specification, List<ObjectFile> objects, boolean wholeFile) {
    Report report = new Report();
    Model model = report.guard(() -> printable(specification, objects, wholeFile, report));
    return new Printout(
        json -> {
          if (model.isTyped()) {
            new TypedJson(model, json).write();
          } else {
            new ClassicJson(model, json).write();
          }
        },
        report.finish());
  }

  /** The initial state of a task as plain values, which can be read back as a state file. */
  public static Printout state(PlanningTask task) {
    return new Printout(json -> new StateJson(task, json).write(), List.of());
  }

  /**
   * A line {@code path: type} for each member of the state, of a file that has passed its check.
   *
   * @param wholeFile whether to start at the top level; a file with no state always does
   */
  public static List<String> types(ParsedFile specification, boolean wholeFile) {
    Report muted = Report.muted();
    FileEvaluator.Top top =
        wholeFile ? FileEvaluator.Top.WHOLE_FILE : FileEvaluator.Top.MAIN_OR_FILE;
    Model model = FileEvaluator.evaluate(specification, top, muted);
    References.forPrinting(model, muted).resolveAll();
    List<String> lines = new ArrayList<>();
    addTypes(wholeFile ? model.root() : model.state(), "", lines);
    return lines;
  }

  private static Model printable(
      ParsedFile specification, List<ObjectFile> objects, boolean wholeFile, Report report) {
    FileEvaluator.Top top = wholeFile ? FileEvaluator.Top.WHOLE_FILE : FileEvaluator.Top.MAIN;
    Model model = Inventory.evaluate(specification, top, objects, report);
    if (model.isTyped()) {
      References.forPrinting(model, report).resolveAll();
      for (Attribute attribute : model.attributes()) {
        if (attribute.is(ValueSyntax.Word.TBD) && !attribute.type().is(Type.TypeKind.ANY)) {
          report.error(NormalizeMessage.REMAINING_TBD, attribute.at(), attribute.path());
        }
      }
    }
    return model;
  }

  private static void addTypes(ObjectNode object, String prefix, List<String> lines) {
    for (Node member : object.members().values()) {
      String path = prefix + QualifiedName.quote(member.name());
      if (!(member instanceof ObjectNode inner)) {
        lines.add(path + ": " + member.type());
      } else if (inner.kind() == ObjectNode.NodeKind.OBJECT) {
        lines.add(path + ": " + inner.actualType());
        addTypes(inner, path + ".", lines);
      } else if (inner.kind() != ObjectNode.NodeKind.SCHEMA || !inner.schemas().isEmpty()) {
        lines.add(path + ": " + inner.kind().name().toLowerCase(Locale.ROOT));
        addTypes(inner, path + ".", lines);
      }
    }
  }
}
