package dev.sfpc.normalize;

import dev.sfpc.normalize.model.ActionNode;
import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Content;
import dev.sfpc.normalize.model.Model;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Report;
import dev.sfpc.parse.tree.ValueSyntax;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Problem;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import dev.sfpc.task.PlanningTask;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Reports what a file leaves open or unused, so that no plan passes over it in silence. */
final class Leftovers {
  private static final int MOST_OBJECTS = 50;
  private static final List<String> CLASSIC_WORDS =
      List.of("true", "false", "yes", "no", "on", "off", "null", "nil", "any");
  private static final List<String> TYPED_WORDS =
      List.of("true", "false", "null", "NULL", "TBD", "unknown", "nothing", "undefined");

  private Leftovers() {}

  /** Reports each variable whose initial value is not known. */
  static void openValues(Model initial, boolean checking, Report report) {
    for (Attribute attribute : initial.attributes()) {
      if (attribute.content() instanceof Content.Either) {
        report.add(!checking, NormalizeMessage.OPEN_EITHER, attribute.at(), attribute.path());
      } else if (!checking && attribute.is(ValueSyntax.Word.TBD)) {
        report.error(NormalizeMessage.REMAINING_TBD, attribute.at(), attribute.path());
      }
    }
  }

  /**
   * Throws an error that lists the variables that actions can change, and for which no value was
   * observed.
   */
  static void unobserved(Model model, Predicate<Node> changeable, SourceFile observed) {
    Map<ObjectNode, List<String>> byObject = new LinkedHashMap<>();
    int count = 0;
    for (Attribute attribute : model.attributes()) {
      if (changeable.test(attribute) && !(attribute.content() instanceof Content.Stated)) {
        byObject.computeIfAbsent(attribute.holder(), o -> new ArrayList<>()).add(attribute.path());
        count++;
      }
    }
    if (count > 0) {
      Problem problem = NormalizeMessage.STATE_OMITS.error(new Span(observed, 0, 0), count);
      for (List<String> paths : byObject.values().stream().limit(MOST_OBJECTS).toList()) {
        problem = problem.withHint("  " + String.join(", ", paths));
      }
      if (byObject.size() > MOST_OBJECTS) {
        problem =
            problem.withHint(
                "  and those of " + (byObject.size() - MOST_OBJECTS) + " more objects");
      }
      throw new BadInput(
          problem.withHint("add their values; --emit state prints a file to start from"));
    }
  }

  /** Warns of what stands beside the state and serves as no prototype. */
  static void outsideState(Model file, Report report) {
    Set<Node> used = new HashSet<>();
    for (Node prototype : file.prototypes()) {
      for (Node node = prototype; node != null; node = node.parent()) {
        used.add(node);
      }
    }
    for (Node node : file.root().members().values()) {
      boolean isObject =
          node instanceof ObjectNode object
              && (object.kind() == ObjectNode.NodeKind.OBJECT
                  || object.kind() == ObjectNode.NodeKind.STATE);
      boolean isMeantForState =
          file.isTyped() ? node instanceof ActionNode : isObject || node instanceof Attribute;
      if (isMeantForState && !node.inState() && !used.contains(node)) {
        report.warn(NormalizeMessage.UNUSED, node.at(), node.name());
      }
    }
  }

  /** Warns of each placement that reached neither the state nor a path that is read. */
  static void strayPlacements(Model file, Report report) {
    for (Attribute placed : file.strayPlacements()) {
      if (!placed.isResolved()) {
        report.warn(NormalizeMessage.STRAY_PLACEMENT, placed.at(), placed.path());
      }
    }
  }

  /** Warns of a top-level object that its bare name cannot refer to. */
  static void namedAsValues(Model initial, Report report) {
    for (String word : initial.isTyped() ? TYPED_WORDS : CLASSIC_WORDS) {
      if (initial.state().valueMember(word) instanceof ObjectNode object
          && object.at().text().equals(word)) {
        report.warn(NormalizeMessage.NAMED_AS_VALUE, object.at(), word);
      }
    }
  }

  /** Warns of a model without its inventory, whose goal about every object is met at once. */
  static void noObjects(PlanningTask task, Report report) {
    boolean hasOnlyTheRoot = task.objects().size() == 1 && task.variables().isEmpty();
    if (hasOnlyTheRoot && !task.goals().isEmpty()) {
      report.warn(NormalizeMessage.NO_OBJECTS, task.goals().get(0).at());
    }
  }
}
