package dev.sfpc.normalize;

import dev.sfpc.normalize.model.ArrayNode;
import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Model;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Types;
import dev.sfpc.task.Entity;
import dev.sfpc.task.Member;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Term;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Freezes the state of a model as the objects and variables of a task. */
final class Entities {
  private final Model model;
  private final List<Variable> variables = new ArrayList<>();
  private final Map<List<String>, EntityMembers.NameIndex> indexes = new HashMap<>();

  // Those of the object in hand.
  private final List<String> names = new ArrayList<>();
  private final List<Member> members = new ArrayList<>();

  private Entities(Model model) {
    this.model = model;
  }

  /** A task with that state, and nothing else. */
  static PlanningTask taskOf(Model model) {
    Entities entities = new Entities(model);
    Map<String, Entity> objects = new LinkedHashMap<>(model.objects().size() * 4 / 3 + 1);
    for (ObjectNode object : model.objects().values()) {
      objects.put(
          object.path(),
          new Entity(
              object.qualifiedName(),
              model.isTyped() ? object.schemas() : Types.withoutRoot(object.schemas()),
              entities.membersOf(object)));
    }
    return new PlanningTask(
        Collections.unmodifiableMap(objects),
        List.copyOf(entities.variables),
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        false);
  }

  private Map<String, Member> membersOf(ObjectNode object) {
    names.clear();
    members.clear();
    for (Node node : object.members().values()) {
      if (node instanceof Attribute attribute) {
        Variable variable =
            new Variable(
                variables.size(), attribute.qualifiedName(), attribute.value(), attribute.at());
        variables.add(variable);
        add(node.name(), variable);
      } else if (node instanceof ArrayNode array) {
        add(node.name(), new Member.Fixed(array.value()));
      } else if (node instanceof ObjectNode inner && inner.inState()) {
        add(node.name(), new Member.Fixed(inner.ref()));
      }
    }
    for (String keyword : model.keywordsAsMembers()) {
      if ((keyword.equals(Term.THIS) || object != model.state()) && !names.contains(keyword)) {
        ObjectNode meant = keyword.equals(Term.THIS) ? object : object.holder();
        add(keyword, new Member.Fixed(meant.ref()));
      }
    }
    EntityMembers.NameIndex index = indexes.get(names);
    if (index == null) {
      index = EntityMembers.NameIndex.of(names);
      indexes.put(index.names(), index);
    }
    return new EntityMembers(index, members);
  }

  private void add(String name, Member member) {
    names.add(name);
    members.add(member);
  }
}
