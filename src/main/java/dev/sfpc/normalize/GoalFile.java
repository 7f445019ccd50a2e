package dev.sfpc.normalize;

import dev.sfpc.normalize.model.ActionNode;
import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Content;
import dev.sfpc.normalize.model.Model;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Report;
import dev.sfpc.normalize.model.Type;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.parse.tree.Temporal;
import dev.sfpc.parse.tree.ValueSyntax;
import dev.sfpc.source.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Checks a goal file against the initial state, and lays its actions and types over that. */
final class GoalFile {
  private final Model goal;
  private final Model initial;
  private final Report report;
  private final IdentityHashMap<Statement, Statement> replacedActions = new IdentityHashMap<>();

  private GoalFile(Model goal, Model initial, Report report) {
    this.goal = goal;
    this.initial = initial;
    this.report = report;
  }

  static void merge(Model goal, Model initial, Report report) {
    if (goal.hasInitialState()) {
      report.error(NormalizeMessage.INITIAL_IN_GOAL, goal.state().at());
    }
    initial.types().addAll(goal.types());
    GoalFile merger = new GoalFile(goal, initial, report);
    merger.mergeObject(goal.state(), initial.state());
    merger.spreadRulesOfSchemas();
    merger.warnOfDroppedRequirements();
  }

  private void mergeObject(ObjectNode wanted, ObjectNode present) {
    if (!initial.types().fits(present.actualType(), wanted.actualType())
        && !initial.types().fits(wanted.actualType(), present.actualType())) {
      report.warn(
          NormalizeMessage.SCHEMAS_DIFFER,
          wanted.at(),
          wanted.path(),
          wanted.actualType(),
          present.actualType());
    }
    present.addSchemasOf(wanted);
    wanted.rules().forEach(present::addRule);
    for (Node member : wanted.members().values()) {
      if (member.inState()) {
        mergeMember(member, present);
      }
    }
  }

  private void mergeMember(Node wanted, ObjectNode holder) {
    String name = wanted.name();
    Node present = holder.member(name);
    if (wanted instanceof ActionNode action && (present == null || present instanceof ActionNode)) {
      if (present instanceof ActionNode replaced) {
        warnIfOverrideIsLost(replaced, action);
      }
      holder.members().put(name, new ActionNode(holder, name, action.definition(), goal));
    } else if (present == null || !present.inState()) {
      if (!holder.isFaulty()) {
        report.unknown(
            true,
            NormalizeMessage.ONLY_IN_GOAL,
            wanted.at(),
            () -> holder.members().keySet(),
            name,
            wanted.path());
      }
    } else if (wanted instanceof ObjectNode inner && present instanceof ObjectNode object) {
      mergeObject(inner, object);
    } else if (wanted instanceof Attribute value && present instanceof Attribute variable) {
      checkValue(value, variable);
    } else if (wanted.getClass() != present.getClass() && !isFree(wanted)) {
      report.error(
          NormalizeMessage.KINDS_DIFFER,
          wanted.at(),
          wanted.path(),
          NormalizeMessage.sortOf(wanted),
          NormalizeMessage.sortOf(present));
    }
  }

  /** The goal's action wins even where the initial file knew it, and overrode it. */
  private void warnIfOverrideIsLost(ActionNode present, ActionNode wanted) {
    if (replacedActions.put(present.definition(), wanted.definition()) == wanted.definition()) {
      return;
    }
    String words = wordsOf(wanted.definition().at());
    for (String name : present.holder().schemas()) {
      if (initial.root().member(name) instanceof ObjectNode schema
          && schema.member(present.name()) instanceof ActionNode inherited
          && words.equals(wordsOf(inherited.definition().at()))
          && !words.equals(wordsOf(present.definition().at()))) {
        report.warn(NormalizeMessage.OVERRIDE_LOST, present.at(), present.path(), name);
        return;
      }
    }
  }

  /** A constraint in a schema also binds the instances that the goal file does not repeat. */
  private void spreadRulesOfSchemas() {
    if (goal.rules().stream().allMatch(r -> r.block() == goal.root() || r.block().inState())) {
      return;
    }
    for (ObjectNode object : initial.objects().values()) {
      for (String name : object.schemas()) {
        if (goal.root().member(name) instanceof ObjectNode schema
            && schema.kind() == ObjectNode.NodeKind.SCHEMA) {
          copyRules(schema, object);
        }
      }
    }
  }

  private static void copyRules(ObjectNode source, ObjectNode target) {
    source.rules().forEach(target::addRule);
    for (Node member : source.members().values()) {
      if (member instanceof ObjectNode inner
          && target.member(member.name()) instanceof ObjectNode same) {
        copyRules(inner, same);
      }
    }
  }

  private static boolean isFree(Node node) {
    return node instanceof Attribute attribute
        && (attribute.is(ValueSyntax.Word.TBD) || attribute.is(ValueSyntax.Word.ANY));
  }

  private void checkValue(Attribute wanted, Attribute present) {
    if (wanted.content() instanceof Content.Either) {
      report.error(NormalizeMessage.EITHER_IN_GOAL, wanted.at());
    } else if (!present.type().is(Type.TypeKind.NULL)
        && initial.types().join(wanted.type(), present.type()) == null) {
      report.add(
          initial.isTyped(),
          NormalizeMessage.TYPES_DIFFER,
          wanted.at(),
          wanted.path(),
          wanted.type(),
          present.type());
    }
  }

  private void warnOfDroppedRequirements() {
    List<Span> required = requirementsOf(initial);
    Set<String> kept = new HashSet<>();
    if (!required.isEmpty()) {
      requirementsOf(goal).forEach(at -> kept.add(wordsOf(at)));
    }
    for (Span at : required) {
      if (!kept.contains(wordsOf(at))) {
        report.warn(NormalizeMessage.ONLY_IN_INITIAL, at);
      }
    }
  }

  private static List<Span> requirementsOf(Model file) {
    List<Span> places = new ArrayList<>();
    for (Statement.Goal block : file.goals()) {
      block.constraints().forEach(statement -> places.add(statement.at()));
    }
    for (Model.ModelRule rule : file.rules()) {
      if (!(rule.statement() instanceof Temporal)) {
        rule.statements().forEach(statement -> places.add(statement.at()));
      } else {
        places.add(rule.statement().at());
      }
    }
    return places;
  }

  /** The text without its layout. */
  private static String wordsOf(Span at) {
    StringBuilder words = new StringBuilder();
    at.text().chars().filter(c -> !Character.isWhitespace(c)).forEach(words::appendCodePoint);
    return words.toString();
  }
}
