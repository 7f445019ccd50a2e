package dev.sfpc.normalize.model;

import dev.sfpc.parse.tree.Statement;
import dev.sfpc.source.Span;
import dev.sfpc.task.QualifiedName;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Anything with members: an object, a schema, an enum, a state block or the root of a file. */
public final class ObjectNode extends Node {
  /** What the node was defined as. Only objects belong to a state. */
  public enum NodeKind {
    OBJECT,
    ABSTRACT,
    SCHEMA,
    ENUM,
    STATE
  }

  private final NodeKind kind;
  private final int depth;
  private final Map<String, Node> members = new MemberMap();
  private Type type = Type.OBJECT;
  private Type actualType = Type.OBJECT;
  private List<String> schemas = List.of();
  private Set<String> finals = Set.of();
  private List<Statement> rules = List.of();
  private @Nullable ObjectNode parentSchema;
  private boolean faulty;
  private Term.@Nullable Constant inState;
  private @Nullable QualifiedName nameInState;

  public ObjectNode(@Nullable ObjectNode parent, String name, NodeKind kind, Span at) {
    super(parent, name, at);
    this.kind = kind;
    this.depth = parent == null ? 0 : parent.depth + 1;
  }

  public NodeKind kind() {
    return kind;
  }

  public int depth() {
    return depth;
  }

  public Map<String, Node> members() {
    return members;
  }

  public @Nullable Node member(String memberName) {
    return members.get(memberName);
  }

  /** The member, if a path may name it: a state holds neither its schemas nor its actions. */
  public @Nullable Node valueMember(String memberName) {
    Node member = members.get(memberName);
    return member == null || member instanceof ActionNode || member.inState() != inState()
        ? null
        : member;
  }

  /** The type that it was declared with, which {@link #schemas} may narrow. */
  @Override
  public Type type() {
    return type;
  }

  /** The type of its most specific schema. */
  public Type actualType() {
    return actualType;
  }

  public void setType(Type declared) {
    type = declared;
  }

  /** Its schemas, most specific first. A schema's own name leads its list. */
  public List<String> schemas() {
    return schemas;
  }

  /** Gives it the schemas of another too, keeping every schema ahead of its ancestors. */
  public void addSchemasOf(ObjectNode other) {
    if (schemas.isEmpty()) {
      schemas = other.schemas;
      actualType = other.actualType;
    } else if (!schemas.equals(other.schemas)
        && !new HashSet<>(schemas).containsAll(other.schemas)) {
      List<String> merged = new ArrayList<>(schemas);
      merged.removeAll(new HashSet<>(other.schemas));
      merged.addAll(other.schemas);
      schemas = List.copyOf(merged);
      actualType = Type.instance(merged.get(0));
    }
  }

  /** Makes a schema the first of its own list. */
  public void becomeSchema() {
    type = Type.instance(name());
    actualType = type;
    schemas = List.of(name());
  }

  /** The schema that this schema extends. */
  public @Nullable ObjectNode parentSchema() {
    return parentSchema;
  }

  public void extendSchema(ObjectNode schema) {
    parentSchema = schema;
    addSchemasOf(schema);
  }

  /** The names of the members that are marked {@code final}. */
  public Set<String> finals() {
    return finals;
  }

  public void markFinal(String memberName) {
    if (finals.isEmpty()) {
      finals = new LinkedHashSet<>();
    }
    finals.add(memberName);
  }

  /** The global and trajectory constraints that were written in it or in a prototype of it. */
  public List<Statement> rules() {
    return rules;
  }

  public void addRule(Statement rule) {
    if (rules.isEmpty()) {
      rules = new ArrayList<>();
    }
    rules.add(rule);
  }

  /** Whether a reported error left it without some members, so that missing ones are no news. */
  public boolean isFaulty() {
    return faulty;
  }

  public void markFaulty() {
    faulty = true;
  }

  @Override
  public boolean inState() {
    return inState != null;
  }

  @Override
  public QualifiedName qualifiedName() {
    return nameInState != null ? nameInState : super.qualifiedName();
  }

  /** The term that stands for it; all paths to an object of the state share one. */
  public Term.Constant term() {
    return inState != null ? inState : new Term.Constant(new Value.Ref(path()));
  }

  public Value ref() {
    return term().value();
  }

  void enterState(QualifiedName name) {
    nameInState = name;
    inState = new Term.Constant(new Value.Ref(name.toString()));
  }
}
