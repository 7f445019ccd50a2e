package dev.sfpc.normalize.evaluate;

import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.SizeLimit;
import dev.sfpc.normalize.model.ActionNode;
import dev.sfpc.normalize.model.ArrayNode;
import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Model;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Report;
import dev.sfpc.normalize.model.Type;
import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import dev.sfpc.task.QualifiedName;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The ways of growing a tree that both dialects share, within the limits on its size. */
final class Builder {
  private final Model model;
  private final Report report;
  private final Losses losses;
  private final Map<SourceFile, Set<Integer>> met = new HashMap<>();
  private long objects;
  private long members;

  Builder(Model model, Report report) {
    this.model = model;
    this.report = report;
    this.losses = new Losses(model, report);
  }

  Losses losses() {
    return losses;
  }

  Model model() {
    return model;
  }

  Report report() {
    return report;
  }

  /** False if the statement was met before, through another include of its file. */
  boolean isFirstMeeting(Statement statement) {
    Span at = statement.at();
    return met.computeIfAbsent(at.file(), file -> new HashSet<>()).add(at.start());
  }

  void addRule(Statement rule, ObjectNode block) {
    if (isFirstMeeting(rule)) {
      model.rules().add(new Model.ModelRule(rule, block));
    }
    block.addRule(rule);
  }

  /** A new empty object, which is not yet a member of its parent. */
  ObjectNode newObject(ObjectNode parent, String name, ObjectNode.NodeKind kind, Span at) {
    ObjectNode object = new ObjectNode(parent, name, kind, at);
    SizeLimit.OBJECTS.check(++objects, at);
    SizeLimit.NESTING.check(object.depth(), at);
    Deadline.never().check();
    return object;
  }

  /** Makes a node a member of its parent, in place of any other of that name. */
  void put(Node node) {
    put(node, node.at());
  }

  /** As {@link #put(Node)}, blaming {@code cause} if the tree grows past its limit. */
  void put(Node node, Span cause) {
    count(cause);
    Node old = node.holder().members().put(node.name(), node);
    if (old != null) {
      losses.displace(old);
    }
  }

  /** Counts one member that is made or laid over another. */
  void count(Span cause) {
    SizeLimit.MEMBERS.check(++members, cause);
  }

  /** Makes a schema that has the members of its parent, if it has one. */
  ObjectNode newSchema(Statement.SchemaSyntax definition, @Nullable String implicitParent) {
    String name = definition.name().typeName();
    Span at = definition.name().at();
    ObjectNode schema = newObject(model.root(), name, ObjectNode.NodeKind.SCHEMA, at);
    schema.becomeSchema();
    model.types().define(schema);
    DottedPath written = definition.parent();
    ObjectNode parent = implicitParent == null ? null : model.types().definition(implicitParent);
    if (written != null && written.typeName().equals(name)) {
      report.error(NormalizeMessage.EXTENDS_ITSELF, written.at(), name);
      schema.markFaulty();
    } else if (written != null) {
      parent = schema(written, schema, NormalizeMessage.NOT_A_PARENT);
    }
    if (parent != null) {
      members += parent.schemas().size();
      schema.extendSchema(parent);
      inherit(schema, parent, at);
    }
    Node old = model.root().member(name);
    if (old != null) {
      losses.replaced(old, schema, at);
    }
    put(schema);
    return schema;
  }

  /** The schema of that name; if there is none, reports that and marks {@code user} as faulty. */
  @Nullable ObjectNode schema(DottedPath written, ObjectNode user, NormalizeMessage ifOther) {
    String name = written.typeName();
    ObjectNode found = model.types().definition(name);
    if (found != null && found.kind() == ObjectNode.NodeKind.SCHEMA) {
      return found;
    }
    user.markFaulty();
    Type announced = model.types().named(name);
    if (found == null && announced != null && announced.equals(Type.instance(name))) {
      report.error(NormalizeMessage.SCHEMA_TOO_LATE, written.at(), name);
    } else if (announced != null || Lookup.insideOut(user.holder(), written, user).isWhole()) {
      report.error(ifOther, written.at(), name);
    } else {
      report.unknown(
          true, NormalizeMessage.UNKNOWN_SCHEMA, written.at(), model.types()::names, name, "");
    }
    return null;
  }

  /** The object that holds the last name of {@code target}; null, and reported, if none does. */
  @Nullable ObjectNode holderOf(ObjectNode block, DottedPath target) {
    return holderOf(block, target, false);
  }

  @Nullable ObjectNode holderOf(ObjectNode block, DottedPath target, boolean isObject) {
    int last = target.names().size() - 1;
    if (last == 0) {
      return block;
    }
    Lookup found = Lookup.from(block, new DottedPath(target.names().subList(0, last), target.at()));
    if (found.isWhole()
        && found.node() instanceof ObjectNode holder
        && (!model.isTyped() || holder.kind() == ObjectNode.NodeKind.OBJECT)) {
      return holder;
    } else if (found.taken() == 0 && isObject) {
      String hint =
          "for one name with dots in it, write "
              + QualifiedName.backticked(String.join(".", target.names()));
      found.reportMissing(NormalizeMessage.NO_PLACE, target, report, hint);
    } else if (!found.isWhole() && found.node() instanceof ObjectNode) {
      found.reportMissing(NormalizeMessage.NO_PLACE, target, report);
    } else {
      report.error(
          Links.isLink(found.node()) ? NormalizeMessage.INTO_LINK : NormalizeMessage.NOT_A_PLACE,
          target.spanOf(found.taken() - 1),
          found.node().name(),
          NormalizeMessage.sortOf(found.node()));
    }
    return null;
  }

  /** Gives {@code target} a copy of each member of {@code source} that it lacks. */
  void inherit(ObjectNode target, ObjectNode source, Span cause) {
    inheritMarks(target, source, cause);
    // An array stands ahead of its objects, and takes them along when it is overridden.
    Set<String> overridden = Set.of();
    for (Node member : source.members().values()) {
      if (target.member(member.name()) == null && !overridden.contains(member.name())) {
        put(copy(member, target, member.name(), cause), cause);
      } else if (member instanceof ArrayNode array) {
        overridden = overridden.isEmpty() ? new HashSet<>() : overridden;
        for (int i = 0; i < array.length(); i++) {
          overridden.add(array.elementName(i));
        }
      }
    }
  }

  /** Passes on all that an object has beside its members and its schemas. */
  void inheritMarks(ObjectNode target, ObjectNode source, Span cause) {
    if (target == source) {
      return;
    } else if (source.isFaulty()) {
      target.markFaulty();
    }
    for (String name : source.finals()) {
      target.markFinal(name);
    }
    members += source.rules().size() + source.finals().size();
    SizeLimit.MEMBERS.check(members, cause);
    for (Statement rule : source.rules()) {
      target.addRule(rule);
    }
  }

  /** A deep copy, which is not yet a member of {@code holder}. */
  Node copy(Node source, ObjectNode holder, String name, Span cause) {
    if (source instanceof Attribute old) {
      return old.copyTo(holder, name);
    } else if (source instanceof ActionNode action) {
      return new ActionNode(holder, name, action.definition());
    } else if (source instanceof ArrayNode array) {
      return new ArrayNode(holder, name, array.length(), array.element(), array.at());
    }
    return copy((ObjectNode) source, newObject(holder, name, ObjectNode.NodeKind.OBJECT, cause));
  }

  /** Makes a copy for each element of an array. The first shows whether all will fit the limits. */
  void fill(ArrayNode array, ObjectNode pattern) {
    long objectsBefore = objects;
    long membersBefore = members;
    for (int i = 0; i < array.length(); i++) {
      put(
          copy(
              pattern,
              newObject(array.holder(), array.elementName(i), pattern.kind(), array.at())));
      if (i == 0) {
        SizeLimit.OBJECTS.check(
            objectsBefore + (objects - objectsBefore) * array.length(), array.at());
        SizeLimit.MEMBERS.check(
            membersBefore + (members - membersBefore) * array.length(), array.at());
      }
    }
  }

  /** Fills the new object {@code empty} as a copy of {@code source}, and returns it. */
  ObjectNode copy(ObjectNode source, ObjectNode empty) {
    empty.setType(source.type());
    empty.addSchemasOf(source);
    inherit(empty, source, empty.at());
    return empty;
  }
}
