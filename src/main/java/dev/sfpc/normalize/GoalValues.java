package dev.sfpc.normalize;

import dev.sfpc.normalize.evaluate.References;
import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Content;
import dev.sfpc.normalize.model.Model;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Requirement;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Reads a configuration as a goal: each attribute that has a value must end with it. */
final class GoalValues {
  private GoalValues() {}

  /** The goals of a goal file, or of a desired configuration before a state is laid over it. */
  static List<Requirement> of(Model goal, References references, Predicate<Node> isDesired) {
    List<Requirement> goals = new ArrayList<>();
    for (Attribute attribute : goal.attributes().stream().filter(isDesired).toList()) {
      Term free = references.freeTermOf(attribute);
      Formula formula = null;
      if (attribute.content() instanceof Content.Either either) {
        formula =
            new Formula.Or(
                references.choicesOf(attribute, either).stream()
                    .map(choice -> equality(attribute, new Term.Constant(choice)))
                    .toList());
      } else if (free != null) {
        formula = equality(attribute, free);
      } else if (attribute.value() != Value.Special.UNSET) {
        formula = equality(attribute, new Term.Constant(attribute.value()));
      }
      if (formula != null) {
        goals.add(new Requirement(formula, attribute.at()));
      }
    }
    return List.copyOf(goals);
  }

  static Formula equality(Attribute attribute, Term value) {
    return new Formula.Compare(attribute.term(), Comparison.EQUAL, value, attribute.at());
  }
}
