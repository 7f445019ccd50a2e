package dev.sfpc.normalize.model;

import dev.sfpc.parse.tree.Constraint;
import dev.sfpc.parse.tree.SourceDialect;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import dev.sfpc.task.QualifiedName;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** All that one file defines. Evaluation fills it, and then names the state within it. */
public final class Model {
  /** The name of the classic state block from which a plan starts. */
  public static final String INITIAL = "initial";

  /**
   * A global or trajectory constraint, or a typed goal, with the block in which it was first
   * written.
   */
  public record ModelRule(Statement statement, ObjectNode block) {
    /** The statements of a constraint or a goal, out of their blocks; a trajectory has none. */
    public List<Constraint> statements() {
      List<Constraint> statements = new ArrayList<>();
      if (statement instanceof Statement.Global global) {
        flatten(global.constraint(), statements);
      } else if (statement instanceof Statement.Goal goal) {
        goal.constraints().forEach(part -> flatten(part, statements));
      }
      return statements;
    }

    private static void flatten(Constraint constraint, List<Constraint> statements) {
      if (constraint instanceof Constraint.AllSyntax all) {
        all.parts().forEach(part -> flatten(part, statements));
      } else {
        statements.add(constraint);
      }
    }
  }

  private final SourceDialect dialect;
  private final ObjectNode root;
  private final Types types;
  private final List<Statement.Goal> goals = new ArrayList<>();
  private final List<ModelRule> rules = new ArrayList<>();
  private final Set<Node> prototypes = new HashSet<>();
  private final Map<String, ObjectNode> objects = new LinkedHashMap<>();
  private final List<Value> superseded = new ArrayList<>();
  private final Set<String> keywordsAsMembers = new HashSet<>();
  private final List<Attribute> strayPlacements = new ArrayList<>();
  private final Map<Node, ObjectNode> linkSources = new HashMap<>();
  private ObjectNode state;

  public Model(SourceDialect dialect, SourceFile file) {
    this.dialect = dialect;
    this.root = new ObjectNode(null, "", ObjectNode.NodeKind.OBJECT, new Span(file, 0, 0));
    this.types = new Types(dialect);
    this.state = root;
  }

  public boolean isTyped() {
    return dialect == SourceDialect.TYPED;
  }

  /** The top level of the file. */
  public ObjectNode root() {
    return root;
  }

  public Types types() {
    return types;
  }

  public List<Statement.Goal> goals() {
    return goals;
  }

  /** In source order, those inside a goal included. */
  public List<ModelRule> rules() {
    return rules;
  }

  /** The objects that another was made from. */
  public Set<Node> prototypes() {
    return prototypes;
  }

  /** Notes that a link made {@code copy}. */
  public void noteLink(ObjectNode copy, ObjectNode source) {
    linkSources.put(copy, source);
  }

  /** The object at the start of the links that made {@code node}; itself if none did. */
  public Node original(Node node) {
    Node found = node;
    while (!found.inState() && linkSources.containsKey(found)) {
      found = linkSources.get(found);
    }
    return found;
  }

  /** The values and choices that the file gave to attributes that were then observed. */
  public List<Value> superseded() {
    return superseded;
  }

  /** Which of {@code this} and {@code parent} a path selects as a member of any object. */
  public Set<String> keywordsAsMembers() {
    return keywordsAsMembers;
  }

  /** The attributes that were placed outside the state, and that no copy brought into it. */
  public List<Attribute> strayPlacements() {
    return strayPlacements;
  }

  /** The root of the state: {@code main}, a state block, or the top level itself. */
  public ObjectNode state() {
    return state;
  }

  /** The objects of the state by path, in source order, its root first. */
  public Map<String, ObjectNode> objects() {
    return objects;
  }

  /** The attributes of the state, object by object. */
  public List<Attribute> attributes() {
    List<Attribute> attributes = new ArrayList<>();
    for (ObjectNode object : objects.values()) {
      for (Node member : object.members().values()) {
        if (member instanceof Attribute attribute) {
          attributes.add(attribute);
        }
      }
    }
    return attributes;
  }

  /** Whether the state is a classic {@code initial state} block. */
  public boolean hasInitialState() {
    return state.kind() == ObjectNode.NodeKind.STATE && state.name().equals(INITIAL);
  }

  /** Whether a variable of that type may hold the value. A missing value is of every type. */
  public boolean isOfType(Value value, Type type) {
    Type target = type.target();
    if (type.is(Type.TypeKind.ANY)) {
      return true;
    } else if (value instanceof Value.Special) {
      return value != Value.Special.NULL || type.is(Type.TypeKind.POINTER);
    } else if (value instanceof Value.Group group) {
      return type.is(Type.TypeKind.MANY)
          && group.members().stream().allMatch(member -> isOfType(member, type.element()));
    } else if (value instanceof Value.Ref ref) {
      ObjectNode object = objects.get(ref.path());
      return object != null
          && target.is(Type.TypeKind.INSTANCE)
          && (target.equals(Type.OBJECT) || object.schemas().contains(target.name()));
    } else if (value instanceof Value.Symbol symbol) {
      return target.equals(Type.enumeration(symbol.type()));
    }
    return switch (target.kind()) {
      case BOOL -> value instanceof Value.Bool;
      case INT -> value instanceof Value.Int;
      case FLOAT -> value instanceof Value.Int || value instanceof Value.Real;
      case TEXT -> value instanceof Value.Text;
      default -> false;
    };
  }

  /** Names the state, once the tree has its final form. */
  public void setState(ObjectNode top) {
    state = top;
    enter(top, QualifiedName.ROOT);
  }

  private void enter(ObjectNode object, QualifiedName name) {
    object.enterState(name);
    objects.put(name.toString(), object);
    for (Node member : object.members().values()) {
      if (member instanceof ObjectNode inner && inner.kind() == ObjectNode.NodeKind.OBJECT) {
        enter(inner, inner.qualifiedName());
      }
    }
  }
}
