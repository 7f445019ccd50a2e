package dev.sfpc.normalize;

import dev.sfpc.normalize.model.ActionNode;
import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Content;
import dev.sfpc.normalize.model.Model;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Report;
import dev.sfpc.parse.tree.Expression;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reports what a file leaves open or unused, so that no plan passes over it in silence. */
final class Leftovers {
  private static final int MOST_LISTED = 40;

  private Leftovers() {}

  /** Reports each variable whose initial value is not known. */
  static void openValues(Model initial, boolean checking, Report report) {
    for (Attribute attribute : initial.attributes()) {
      if (attribute.content() instanceof Content.Either) {
        report.add(!checking, NormalizeMessage.OPEN_EITHER, attribute.at(), attribute.path());
      } else if (!checking && attribute.is(Expression.Word.TBD)) {
        report.error(NormalizeMessage.REMAINING_TBD, attribute.at(), attribute.path());
      }
    }
  }

  /** Reports the variables that actions can change, and for which no value was observed. */
  static void unobserved(Model model, Set<Node> changeable, SourceFile observed, Report report) {
    List<String> paths =
        model.attributes().stream()
            .filter(changeable::contains)
            .filter(attribute -> !(attribute.content() instanceof Content.Given))
            .map(Attribute::path)
            .toList();
    if (!paths.isEmpty()) {
      String listed = String.join(", ", paths.subList(0, Math.min(paths.size(), MOST_LISTED)));
      String rest =
          paths.size() > MOST_LISTED ? " and " + (paths.size() - MOST_LISTED) + " more" : "";
      report.error(NormalizeMessage.STATE_OMITS, new Span(observed, 0, 0), listed + rest);
      report.stopOnErrors();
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
              && (object.kind() == ObjectNode.Kind.OBJECT
                  || object.kind() == ObjectNode.Kind.STATE);
      boolean isMeantForState = file.isTyped() ? node instanceof ActionNode : isObject;
      if (isMeantForState && !node.inState() && !used.contains(node)) {
        report.warn(NormalizeMessage.UNUSED, node.at(), node.name());
      }
    }
  }
}
