package dev.sfpc.normalize.names;

import dev.sfpc.normalize.model.ArrayNode;
import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Model;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Type;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Says which objects could stand somewhere: the instances of a declared type, with the schema
 * itself for them, the initial values, and whatever an effect gives to an attribute of the same
 * name.
 */
public final class Candidates {
  private final Model model;
  private final Map<String, List<ObjectNode>> instances = new HashMap<>();
  private final Map<String, NodeSet> ofType = new HashMap<>();
  private final Map<String, List<Value>> values = new HashMap<>();
  private final Map<String, Set<NodeSet>> given = new HashMap<>();
  private final Map<String, NodeSet> assigned = new HashMap<>();
  private final Map<Node, NodeSet> groups = new HashMap<>();
  private final Map<NodeSet, List<NodeSet>> referents = new HashMap<>();

  private final Set<NodeSet> targets = new HashSet<>();
  private final Set<Node> changeable = new HashSet<>();

  public Candidates(Model model) {
    this.model = model;
    for (ObjectNode object : model.objects().values()) {
      if (object != model.state()) {
        add(Type.OBJECT.name(), object);
        for (String schema : object.schemas()) {
          add(schema, object);
        }
      }
    }
  }

  private void add(String schema, ObjectNode object) {
    instances.computeIfAbsent(schema, name -> new ArrayList<>()).add(object);
  }

  /** References to the instances of a schema, as one shared list. */
  public List<Value> instancesOf(Type schema) {
    return values.computeIfAbsent(
        schema.name(),
        name -> instances.getOrDefault(name, List.of()).stream().map(ObjectNode::ref).toList());
  }

  /** The set of one member. Those of groups are kept, since going through a group takes long. */
  NodeSet only(Node member) {
    return member.type().is(Type.TypeKind.MANY)
        ? groups.computeIfAbsent(member, same -> new NodeSet(List.of(member)))
        : new NodeSet(List.of(member));
  }

  /** The objects that an operand may be, refer to, or have as members. */
  public List<NodeSet> objectsOf(Operand operand) {
    Set<NodeSet> found = new LinkedHashSet<>();
    for (NodeSet place : operand.places()) {
      found.addAll(referents.computeIfAbsent(place, this::referentsOf));
    }
    for (Type type : operand.types()) {
      NodeSet declared = declaredBy(type);
      if (declared != null) {
        found.add(declared);
      }
    }
    return List.copyOf(found);
  }

  /** Notes that an effect of an object of the state may change {@code target}. */
  public void noteTarget(Operand target) {
    for (NodeSet place : target.places()) {
      if (targets.add(place)) {
        changeable.addAll(place.nodes());
      }
    }
  }

  /** Whether an effect may change the attribute, or the one that a goal file repeats with it. */
  public boolean mayChange(Node attribute) {
    ObjectNode holder = attribute.inState() ? model.objects().get(attribute.holder().path()) : null;
    return holder != null && changeable.contains(holder.member(attribute.name()));
  }

  /** Notes that an effect may put the objects of {@code value} into {@code target}. */
  public void noteEffect(String name, Operand target, Operand value) {
    NodeSet declared = target.types().size() == 1 ? declaredBy(target.types().get(0)) : null;
    for (NodeSet objects : objectsOf(value)) {
      if (objects != declared) {
        given.computeIfAbsent(name, key -> new LinkedHashSet<>()).add(objects);
      }
    }
  }

  /**
   * Takes the noted effects into account.
   *
   * @return false if they added nothing, so that another look at the effects would not either
   */
  public boolean learn() {
    boolean grew = false;
    for (Map.Entry<String, Set<NodeSet>> entry : given.entrySet()) {
      NodeSet known = assigned.getOrDefault(entry.getKey(), new NodeSet(List.of()));
      Set<Node> all = new LinkedHashSet<>(known.nodes());
      entry.getValue().forEach(objects -> all.addAll(objects.nodes()));
      if (all.size() > known.nodes().size()) {
        grew = true;
        assigned.put(entry.getKey(), new NodeSet(List.copyOf(all)));
      }
    }
    given.clear();
    if (grew) {
      referents.clear();
    }
    return grew;
  }

  private @Nullable NodeSet declaredBy(Type type) {
    Type held = type.innermost();
    if (!held.is(Type.TypeKind.POINTER) || !held.target().is(Type.TypeKind.INSTANCE)) {
      return null;
    }
    return ofType.computeIfAbsent(
        held.target().name(),
        name -> {
          List<ObjectNode> objects = new ArrayList<>(instances.getOrDefault(name, List.of()));
          ObjectNode schema = model.types().definition(name);
          if (schema != null) {
            objects.add(schema);
          }
          return new NodeSet(objects);
        });
  }

  private List<NodeSet> referentsOf(NodeSet place) {
    Set<Node> objects = new LinkedHashSet<>();
    Set<Value> seen = Collections.newSetFromMap(new IdentityHashMap<>(1));
    NodeSet fromEffects = null;
    boolean onlyObjects = true;
    for (Node node : place.nodes()) {
      onlyObjects &= node instanceof ObjectNode;
      if (node instanceof Attribute attribute) {
        if (!(attribute.value() instanceof Value.Group) || seen.add(attribute.value())) {
          addUndeclared(attribute.value(), attribute.type().innermost(), objects);
        }
        fromEffects = assigned.get(attribute.name());
      } else if (node instanceof ArrayNode array) {
        objects.addAll(array.elements());
      } else {
        objects.add(node);
      }
    }
    List<NodeSet> found = new ArrayList<>();
    if (!objects.isEmpty()) {
      found.add(onlyObjects ? place : new NodeSet(List.copyOf(objects)));
    }
    if (fromEffects != null) {
      found.add(fromEffects);
    }
    return found;
  }

  private void addUndeclared(Value value, Type declared, Set<Node> objects) {
    if (value instanceof Value.Group group) {
      group.members().forEach(member -> addUndeclared(member, declared, objects));
    } else if (value instanceof Value.Ref ref) {
      ObjectNode object = model.objects().get(ref.path());
      if (object != null
          && !(declared.is(Type.TypeKind.POINTER) && model.isOfType(ref, declared))) {
        objects.add(object);
      }
    }
  }
}
