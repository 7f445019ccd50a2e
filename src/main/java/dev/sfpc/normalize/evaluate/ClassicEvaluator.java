package dev.sfpc.normalize.evaluate;

import static java.util.Objects.requireNonNull;

import dev.sfpc.limits.SizeLimit;
import dev.sfpc.normalize.model.ActionNode;
import dev.sfpc.normalize.model.ArrayNode;
import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Content;
import dev.sfpc.normalize.model.Literals;
import dev.sfpc.normalize.model.Model;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Report;
import dev.sfpc.normalize.model.Type;
import dev.sfpc.normalize.model.Types;
import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.parse.tree.TypeName;
import dev.sfpc.parse.tree.ValueSyntax;
import dev.sfpc.source.Span;
import dev.sfpc.source.Suggestions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs classic statements. A later definition replaces an earlier one, whatever its type. */
final class ClassicEvaluator {
  private static final int MOST_COMPARED = 100;

  private final Builder builder;
  private final Model model;
  private final Report report;

  ClassicEvaluator(Builder builder) {
    this.builder = builder;
    this.model = builder.model();
    this.report = builder.report();
  }

  void run(List<Statement> statements) {
    ObjectNode root = model.root();
    ObjectNode top =
        builder.newObject(root, Types.CLASSIC_ROOT, ObjectNode.NodeKind.SCHEMA, root.at());
    model.types().define(top);
    builder.put(top);
    for (Statement statement : statements) {
      builder.losses().before(statement);
      statement(root, statement);
    }
  }

  void block(ObjectNode block, List<Statement> statements) {
    for (Statement statement : statements) {
      statement(block, statement);
    }
  }

  private void statement(ObjectNode block, Statement statement) {
    if (statement instanceof Statement.AssignmentSyntax assignment) {
      assign(block, assignment);
    } else if (statement instanceof Statement.ObjectDefinition definition) {
      define(block, definition);
    } else if (statement instanceof Statement.Declaration declaration) {
      declare(block, declaration);
    } else if (statement instanceof Statement.EitherSyntax either) {
      either(block, either);
    } else if (statement instanceof Statement.ActionDefinition action) {
      action.parameters().forEach(parameter -> warnIfUndefined(parameter.type()));
      ActionNode node = new ActionNode(block, action.target().last(), action);
      builder.losses().define(node);
      replace(node);
    } else if (statement instanceof Statement.StateSyntax state) {
      block(stateBlock(state.name()), state.members());
    } else if (statement instanceof Statement.SchemaSyntax schema) {
      if (builder.isFirstMeeting(schema)) {
        block(builder.newSchema(schema, Types.CLASSIC_ROOT), schema.members());
      }
    } else if (statement instanceof Statement.Goal goal) {
      if (builder.isFirstMeeting(goal)) {
        model.goals().add(goal);
        block(block, goal.modalities());
      }
    } else {
      builder.addRule(statement, block);
    }
  }

  private ObjectNode stateBlock(DottedPath name) {
    if (model.root().member(name.typeName()) instanceof ObjectNode known
        && known.kind() == ObjectNode.NodeKind.STATE) {
      return known;
    }
    ObjectNode state =
        builder.newObject(model.root(), name.typeName(), ObjectNode.NodeKind.STATE, name.at());
    replace(state);
    return state;
  }

  private void assign(ObjectNode block, Statement.AssignmentSyntax assignment) {
    ObjectNode holder = holderOf(block, assignment.target(), assignment.isFinal());
    if (holder != null) {
      Content content = new Content.Written(assignment.value(), new Content.Home(holder, 0));
      give(holder, assignment.target().last(), content, assignment.value(), assignment.at());
      notePlacement(holder, assignment.target());
    }
  }

  private void either(ObjectNode block, Statement.EitherSyntax either) {
    ObjectNode holder = holderOf(block, either.target(), either.isFinal());
    if (holder != null) {
      Content content = new Content.Either(either.choices(), new Content.Home(holder, 0));
      List<ValueSyntax> choices = either.choices().items();
      ValueSyntax sample = choices.isEmpty() ? either.choices() : choices.get(0);
      give(holder, either.target().last(), content, sample, either.at());
      notePlacement(holder, either.target());
    }
  }

  private void notePlacement(ObjectNode holder, DottedPath target) {
    int last = target.names().size() - 1;
    if (last > 0 && holder.member(target.last()) instanceof Attribute placed) {
      ObjectNode namesake = null;
      if (model.root().member(Model.INITIAL) instanceof ObjectNode initial) {
        Lookup found =
            Lookup.from(initial, new DottedPath(target.names().subList(0, last), target.at()));
        namesake = found.isWhole() && found.node() instanceof ObjectNode object ? object : null;
      }
      builder.losses().place(placed, namesake);
    }
  }

  /** The attribute keeps its declared type unless the value is plainly of another. */
  private void give(ObjectNode holder, String name, Content content, ValueSyntax value, Span at) {
    Type found;
    if (value instanceof ValueSyntax.GroupSyntax) {
      found = Type.many(Type.ANY);
    } else {
      found = value instanceof DottedPath ? Type.ANY : Literals.typeOf(value);
    }
    if (holder.member(name) instanceof Attribute old
        && model.types().fits(found, old.type())
        && (!old.isInferred() || (found.is(Type.TypeKind.ANY) && !(value instanceof DottedPath)))) {
      replace(new Attribute(holder, name, content, old.type(), old.isInferred(), at));
    } else {
      replace(new Attribute(holder, name, content, found, true, at));
    }
  }

  private void declare(ObjectNode block, Statement.Declaration declaration) {
    TypeName written = declaration.type();
    Type type = model.types().of(written);
    if (written instanceof TypeName.NamedType named && type.is(Type.TypeKind.INSTANCE)) {
      report.unknown(
          true,
          NormalizeMessage.NOT_PRIMITIVE,
          named.at(),
          () -> List.of("Int", "Bool", "String"),
          named.name(),
          "");
      type = Type.ANY;
    } else {
      warnIfUndefined(written);
    }
    ObjectNode holder = holderOf(block, declaration.target(), declaration.isFinal());
    if (holder != null) {
      String name = declaration.target().last();
      replace(
          new Attribute(
              holder, name, new Content.Declared(written), type, false, declaration.at()));
    }
  }

  private void warnIfUndefined(TypeName written) {
    TypeName.NamedType type = Types.nameIn(written);
    if (model.types().named(type.name()) == null) {
      report.unknown(
          false, NormalizeMessage.UNKNOWN_TYPE, type.at(), model.types()::names, type.name(), "");
    }
  }

  /** A placement may leave out the name of the initial state, as every other path does. */
  private @Nullable ObjectNode holderOf(ObjectNode block, DottedPath target, boolean isFinal) {
    ObjectNode start = block;
    if (block == model.root()
        && block.member(target.first()) == null
        && block.member(Model.INITIAL) instanceof ObjectNode initial
        && initial.kind() == ObjectNode.NodeKind.STATE
        && initial.member(target.first()) != null) {
      start = initial;
    }
    ObjectNode holder = builder.holderOf(start, target);
    if (holder != null && isFinal) {
      holder.markFinal(target.last());
    }
    if (holder != null
        && target.names().size() > 1
        && holder.member(target.last()) == null
        && holder.members().size() < MOST_COMPARED) {
      Suggestions.closest(target.last(), holder.members().keySet())
          .ifPresent(
              meant -> report.warn(NormalizeMessage.PLACED_BESIDE, target.at(), target, meant));
    }
    return holder;
  }

  private void define(ObjectNode block, Statement.ObjectDefinition definition) {
    DottedPath target = definition.target();
    if (definition.isFinal()) {
      block.markFinal(target.last());
    }
    ObjectNode.NodeKind kind =
        definition.isAbstract() ? ObjectNode.NodeKind.ABSTRACT : ObjectNode.NodeKind.OBJECT;
    ObjectNode object = builder.newObject(block, target.last(), kind, target.at());
    for (Statement.Prototype prototype : definition.prototypes()) {
      if (prototype instanceof Statement.Prototype.Named named) {
        extend(object, named.source());
      }
    }
    for (DottedPath name : definition.schemas()) {
      ObjectNode schema = builder.schema(name, object, NormalizeMessage.NOT_A_SCHEMA);
      if (schema != null) {
        takeOverrides(object, schema, name.at());
        object.setType(schema.type());
        object.addSchemasOf(schema);
        builder.inherit(object, schema, name.at());
      }
    }
    Node old = block.member(object.name());
    Node oldElement = old instanceof ArrayNode array ? block.member(array.elementName(0)) : null;
    put(object);
    for (Statement.Prototype prototype : definition.prototypes()) {
      if (prototype instanceof Statement.Prototype.Body body) {
        block(object, body.members());
      }
    }
    if (old != null) {
      builder.losses().replaced(oldElement != null ? oldElement : old, object, target.at());
    }
    if (definition.length() != null) {
      multiply(object, definition.length());
    }
  }

  /**
   * Of two origins the first wins, except where the second overrides the very member that the first
   * only has from a schema that they share.
   */
  private void takeOverrides(ObjectNode object, ObjectNode schema, Span at) {
    if (object.members().isEmpty()) {
      return;
    }
    for (Node member : schema.members().values()) {
      Node present = object.member(member.name());
      if (present == null || isSameDefinition(present, member)) {
        continue;
      }
      if (isFromAncestor(present, schema.parentSchema())) {
        remove(present);
      } else if (member instanceof ActionNode
          && !(present instanceof ActionNode && hadSchemaOf(object, member))) {
        report.warn(NormalizeMessage.ACTION_LOST, at, member.path(), member.at().cite());
      }
    }
  }

  /** Whether an earlier origin knew the member, and so overrode it on purpose. */
  private boolean hadSchemaOf(ObjectNode object, Node member) {
    return object.schemas().stream()
        .anyMatch(name -> isFromAncestor(member, model.types().definition(name)));
  }

  private static boolean isFromAncestor(Node node, @Nullable ObjectNode first) {
    for (ObjectNode schema = first; schema != null; schema = schema.parentSchema()) {
      Node member = schema.member(node.name());
      if (member != null && isSameDefinition(node, member)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isSameDefinition(Node one, Node other) {
    if (one instanceof ObjectNode object && other instanceof ObjectNode same) {
      return object.schemas().equals(same.schemas())
          && object.members().keySet().equals(same.members().keySet())
          && object.members().values().stream()
              .allMatch(
                  member -> isSameDefinition(member, requireNonNull(same.member(member.name()))));
    }
    return one.at().equals(other.at());
  }

  private void extend(ObjectNode object, DottedPath source) {
    Lookup found = Lookup.from(model.root(), source);
    if (!found.isWhole() || found.node() == model.root()) {
      found = Lookup.insideOut(object.holder(), source, null);
    }
    if (!found.isWhole() && model.root().member(Model.INITIAL) instanceof ObjectNode initial) {
      found = found.orBetter(Lookup.from(initial, source), null);
    }
    if (!found.isWhole()) {
      found.reportMissing(NormalizeMessage.UNKNOWN_PROTOTYPE, source, report);
    } else if (!(found.node() instanceof ObjectNode prototype) || prototype == model.root()) {
      report.error(NormalizeMessage.NOT_A_PROTOTYPE, source.at(), source);
    } else if (prototype.kind() == ObjectNode.NodeKind.SCHEMA) {
      report.error(NormalizeMessage.SCHEMA_AS_PROTOTYPE, source.at(), source);
    } else {
      model.prototypes().add(prototype);
      builder.copy(prototype, object);
      return;
    }
    object.markFaulty();
  }

  /** Turns an object into an array of its copies. */
  private void multiply(ObjectNode pattern, ValueSyntax.IntSyntax length) {
    if (length.value() < 0) {
      report.error(NormalizeMessage.NEGATIVE_LENGTH, length.at(), length.value());
    }
    SizeLimit.ARRAY_SIZE.check(length.value(), length.at());
    ObjectNode holder = pattern.holder();
    int size = (int) Math.max(0, length.value());
    ArrayNode array = new ArrayNode(holder, pattern.name(), size, pattern.type(), pattern.at());
    holder.members().remove(pattern.name());
    if (pattern.kind() == ObjectNode.NodeKind.OBJECT) {
      builder.put(array);
    }
    builder.fill(array, pattern);
  }

  private void replace(Node node) {
    Node old = node.holder().member(node.name());
    if (old != null) {
      Span at = node instanceof ActionNode action ? action.definition().target().at() : node.at();
      builder.losses().replaced(old, node, at);
    }
    put(node);
  }

  private void put(Node node) {
    removeElements(node.holder().member(node.name()));
    builder.put(node);
  }

  private void remove(Node node) {
    removeElements(node);
    node.holder().members().remove(node.name());
  }

  private void removeElements(@Nullable Node node) {
    for (int i = 0; node instanceof ArrayNode array && i < array.length(); i++) {
      Node element = array.holder().members().remove(array.elementName(i));
      if (element != null) {
        builder.losses().displace(element);
      }
    }
  }
}
