package dev.sfpc.normalize;

import dev.sfpc.normalize.model.ArrayNode;
import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Model;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Types;
import dev.sfpc.task.Entity;
import dev.sfpc.task.Member;
import dev.sfpc.task.Task;
import dev.sfpc.task.Term;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Freezes the state of a model as the objects and variables of a task. */
final class Entities {
  private Entities() {}

  /** A task with that state, and nothing else. */
  static Task taskOf(Model model) {
    Map<String, Entity> objects = new LinkedHashMap<>();
    List<Variable> variables = new ArrayList<>();
    for (ObjectNode object : model.objects().values()) {
      objects.put(
          object.path(),
          new Entity(
              object.qualifiedName(),
              model.isTyped() ? object.schemas() : Types.withoutRoot(object.schemas()),
              membersOf(object, model, variables)));
    }
    return new Task(
        Collections.unmodifiableMap(objects),
        List.copyOf(variables),
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        false);
  }

  private static Map<String, Member> membersOf(
      ObjectNode object, Model model, List<Variable> variables) {
    Map<String, Member> members = new LinkedHashMap<>();
    for (Node node : object.members().values()) {
      if (node instanceof Attribute attribute) {
        Variable variable =
            new Variable(
                variables.size(), attribute.qualifiedName(), attribute.value(), attribute.at());
        variables.add(variable);
        members.put(node.name(), variable);
      } else if (node instanceof ArrayNode array) {
        members.put(node.name(), new Member.Fixed(array.value()));
      } else if (node instanceof ObjectNode inner && inner.inState()) {
        members.put(node.name(), new Member.Fixed(inner.ref()));
      }
    }
    for (String keyword : model.keywordsAsMembers()) {
      if (keyword.equals(Term.THIS) || object != model.state()) {
        ObjectNode meant = keyword.equals(Term.THIS) ? object : object.holder();
        members.putIfAbsent(keyword, new Member.Fixed(meant.ref()));
      }
    }
    return Collections.unmodifiableMap(members);
  }
}
