package dev.sfpc.normalize.model;

import dev.sfpc.parse.tree.Statement;
import dev.sfpc.source.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Anything with members: an object, a schema, an enum, a state block or the root of a file. */
public final class ObjectNode extends Node {
  /** What the node was defined as. Only objects belong to a state. */
  public enum Kind {
    OBJECT,
    ABSTRACT,
    SCHEMA,
    ENUM,
    STATE
  }

  private final Kind kind;
  private final int depth;
  private final Map<String, Node> members = new LinkedHashMap<>();
  private Type type = Type.OBJECT;
  private List<String> schemas = List.of();
  private Set<String> finals = Set.of();
  private List<Statement> rules = List.of();
  private @Nullable ObjectNode parentSchema;
  private boolean faulty;
  private @Nullable String statePath;

  public ObjectNode(@Nullable ObjectNode parent, String name, Kind kind, Span at) {
    super(parent, name, at);
    this.kind = kind;
    this.depth = parent == null ? 0 : parent.depth + 1;
  }

  public Kind kind() {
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
    return schemas.isEmpty() ? Type.OBJECT : Type.instance(schemas.get(0));
  }

  public void setType(Type declared) {
    type = declared;
  }

  /** Its schemas, most specific first. A schema's own name leads its list. */
  public List<String> schemas() {
    return schemas;
  }

  /** Makes it an instance of those schemas too, keeping every schema ahead of its ancestors. */
  public void addSchemas(List<String> lineage) {
    if (schemas.isEmpty()) {
      schemas = lineage;
    } else if (!new HashSet<>(schemas).containsAll(lineage)) {
      List<String> merged = new ArrayList<>(schemas);
      merged.removeAll(new HashSet<>(lineage));
      merged.addAll(lineage);
      schemas = List.copyOf(merged);
    }
  }

  /** The schema that this schema extends. */
  public @Nullable ObjectNode parentSchema() {
    return parentSchema;
  }

  public void extendSchema(ObjectNode schema) {
    parentSchema = schema;
    addSchemas(schema.schemas());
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
    return statePath != null;
  }

  @Override
  public String path() {
    return statePath != null ? statePath : super.path();
  }

  void enterState(String path) {
    statePath = path;
  }
}
