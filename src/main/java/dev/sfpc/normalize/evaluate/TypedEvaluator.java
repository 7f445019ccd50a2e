package dev.sfpc.normalize.evaluate;

import static java.util.Objects.requireNonNull;

import dev.sfpc.normalize.model.ActionNode;
import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Content;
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
import dev.sfpc.source.Span;
import dev.sfpc.task.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs typed statements. Objects merge, and every member keeps its first type. */
final class TypedEvaluator {
  private final Builder builder;
  private final Assignments assignments;
  private final Links links;
  private final Model model;
  private final Report report;

  TypedEvaluator(Builder builder, Assignments assignments, Links links) {
    this.builder = builder;
    this.assignments = assignments;
    this.links = links;
    this.model = builder.model();
    this.report = builder.report();
  }

  void run(List<Statement> statements) {
    for (Statement statement : statements) {
      builder.losses().before(statement);
      statement(model.root(), statement);
    }
  }

  private void block(ObjectNode block, List<Statement> statements) {
    for (Statement statement : statements) {
      statement(block, statement);
    }
  }

  private void statement(ObjectNode block, Statement statement) {
    if (statement instanceof Statement.AssignmentSyntax assignment) {
      Content content = new Content.Written(assignment.value(), home(block, assignment.target()));
      assign(block, assignment.target(), assignment.type(), content, assignment.at());
    } else if (statement instanceof Statement.LinkSyntax link) {
      Content content = new Content.LinkedContent(link.source(), home(block, link.target()));
      assign(block, link.target(), link.type(), content, link.at());
    } else if (statement instanceof Statement.ObjectDefinition definition) {
      define(block, definition);
    } else if (statement instanceof Statement.ActionDefinition action) {
      ObjectNode holder = builder.holderOf(block, action.target());
      if (holder != null) {
        ActionNode node = new ActionNode(holder, action.target().last(), action);
        builder.losses().define(node);
        assignments.put(node, action.target().at());
      }
    } else if (statement instanceof Statement.SchemaSyntax schema) {
      if (builder.isFirstMeeting(schema) && isFree(model.root(), schema.name())) {
        block(builder.newSchema(schema, null), schema.members());
      }
    } else if (statement instanceof Statement.Enumeration enumeration) {
      if (builder.isFirstMeeting(enumeration) && isFree(model.root(), enumeration.name())) {
        enumerate(enumeration);
      }
    } else {
      builder.addRule(statement, block);
    }
  }

  private static Content.Home home(ObjectNode block, DottedPath target) {
    boolean isBelow =
        target.names().size() == 1 || target.names().stream().noneMatch(Lookup::isKeyword);
    return new Content.Home(block, isBelow ? target.names().size() - 1 : -1);
  }

  private boolean isFree(ObjectNode holder, DottedPath name) {
    Node taken = holder.member(name.typeName());
    if (taken != null) {
      report.error(NormalizeMessage.DEFINED_TWICE, name.at(), name, taken.at().cite());
    }
    return taken == null;
  }

  private void enumerate(Statement.Enumeration enumeration) {
    DottedPath name = enumeration.name();
    ObjectNode node =
        builder.newObject(model.root(), name.first(), ObjectNode.NodeKind.ENUM, name.at());
    Type type = Type.enumeration(name.first());
    node.setType(type);
    for (DottedPath element : enumeration.elements()) {
      if (isFree(node, element)) {
        Content symbol = new Content.Stated(new Value.Symbol(name.first(), element.first()));
        builder.put(new Attribute(node, element.first(), symbol, type, false, element.at()));
      }
    }
    model.types().define(node);
    builder.put(node);
  }

  private void assign(
      ObjectNode block, DottedPath target, @Nullable TypeName type, Content content, Span at) {
    Type declared = declared(type);
    ObjectNode holder = builder.holderOf(block, target);
    if (holder != null) {
      if (type != null) {
        assignments.keepsType(holder, target.last(), requireNonNull(declared), type.at());
      }
      assignments.assign(holder, target.last(), declared, content, at);
      if (block == model.root()
          && holder != block
          && holder.member(target.last()) instanceof Attribute placed) {
        builder.losses().place(placed, null);
      }
    }
  }

  private @Nullable Type declared(@Nullable TypeName written) {
    if (written == null) {
      return null;
    }
    TypeName.NamedType name = Types.nameIn(written);
    if (model.types().named(name.name()) == null) {
      report.unknown(
          true, NormalizeMessage.UNKNOWN_TYPE, name.at(), model.types()::names, name.name(), "");
      return Type.ANY;
    }
    return model.types().of(written);
  }

  private void define(ObjectNode block, Statement.ObjectDefinition definition) {
    DottedPath target = definition.target();
    ObjectNode holder = builder.holderOf(block, target, true);
    if (holder == null) {
      return;
    }
    if (Links.isLink(holder.member(target.last())) && isOnlyBodies(definition)) {
      report.error(NormalizeMessage.INTO_LINK, target.at(), target);
    }
    Type declared = declared(definition.type());
    // Whether the object has yet to take its type from a schema or from its first prototype.
    boolean untyped = holder.member(target.last()) == null;
    ObjectNode object = assignments.object(holder, target.last(), target.at());
    for (DottedPath name : definition.schemas()) {
      ObjectNode schema = builder.schema(name, object, NormalizeMessage.NOT_A_SCHEMA);
      if (schema != null) {
        assignments.becomes(object, schema, untyped, name.at());
        assignments.merge(object, schema, name.at());
      }
      untyped = false;
    }
    addPrototypes(block, object, definition.prototypes(), untyped);
    assignments.checkInstance(object, object.type(), target.at());
    if (declared != null) {
      assignments.checkInstance(object, declared, target.at());
    }
  }

  private static boolean isOnlyBodies(Statement.ObjectDefinition definition) {
    return definition.schemas().isEmpty()
        && definition.prototypes().stream().allMatch(Statement.Prototype.Body.class::isInstance);
  }

  private void addPrototypes(
      ObjectNode block, ObjectNode object, List<Statement.Prototype> prototypes, boolean untyped) {
    for (Statement.Prototype prototype : prototypes) {
      if (prototype instanceof Statement.Prototype.Body body) {
        block(object, body.members());
      } else if (prototype instanceof Statement.Prototype.Named named) {
        ObjectNode source = prototype(block, object, named.source());
        if (source == null) {
          object.markFaulty();
        } else {
          boolean first = untyped && prototype == prototypes.get(0);
          assignments.extend(object, source, first, named.source().at());
        }
      }
    }
  }

  private @Nullable ObjectNode prototype(ObjectNode block, ObjectNode object, DottedPath path) {
    Lookup found = links.follow(Lookup.insideOut(block, path, object), path);
    if (!found.isWhole()) {
      found.reportMissing(NormalizeMessage.UNKNOWN_PROTOTYPE, path, report);
    } else if (found.node() == object && object.members().isEmpty()) {
      report.error(NormalizeMessage.CYCLE, path.at(), path);
    } else if (found.node() instanceof ObjectNode source
        && source.kind() != ObjectNode.NodeKind.ENUM
        && source != model.root()) {
      model.prototypes().add(source);
      return source;
    } else {
      report.error(NormalizeMessage.NOT_A_PROTOTYPE, path.at(), path);
    }
    return null;
  }
}
