package dev.sfpc.normalize.names;

import static java.util.Objects.requireNonNull;

import dev.sfpc.normalize.evaluate.References;
import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Literals;
import dev.sfpc.normalize.model.Model;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Report;
import dev.sfpc.normalize.model.Type;
import dev.sfpc.parse.tree.Reference;
import dev.sfpc.source.Span;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns a written path into a term, and reports each name that nothing could have. */
final class Paths {
  private static final String PARENT = "parent";
  private static final String ROOT = "root";

  private final Setting setting;
  private final Candidates candidates;
  private final Report report;
  private final Operand root;

  Paths(Setting setting, Candidates candidates) {
    this.setting = setting;
    this.candidates = candidates;
    this.report = setting.report();
    this.root = Operand.of(setting.initial().state());
  }

  /** The path that a statement is about, which an enclosing {@code path { }} prefixes. */
  Operand subject(Reference path, Scope scope) {
    Scope.Prefix prefix = scope.prefix();
    if (prefix == null || prefix.boundSince().contains(path.first())) {
      Operand operand = path(path, scope);
      warnIfOfPrototype(path, operand);
      return operand;
    }
    return walk(prefix.operand(), path, 0, scope);
  }

  Operand path(Reference path, Scope scope) {
    String first = path.first();
    Operand bound = scope.bound().get(first);
    if (bound != null) {
      return walk(bound, path, 1, scope);
    } else if (first.equals(Term.THIS) || first.equals(PARENT)) {
      scope.local().add(first);
      return walk(scope.self(), path, 0, scope);
    } else if (isInState(first)) {
      return walk(root, path, 0, scope);
    } else if (setting.isTyped()) {
      int levels = Scope.distanceTo(first, scope.place());
      if (levels >= 0 || (definition(first) == null && !first.equals(ROOT))) {
        scope.local().add(first);
      } else {
        scope.beyond().add(first);
      }
      if (levels >= 0) {
        Operand around = scope.self();
        for (int i = 0; i < levels; i++) {
          around = parent(around, path.at());
        }
        return walk(around, path, 0, scope);
      }
    }
    if (first.equals(ROOT)) {
      return path.names().size() == 1 ? root : topLevel(path, 1, scope);
    }
    return topLevel(path, 0, scope);
  }

  /** Whether a single name stands for a value, and so not for a schema. */
  boolean namesValue(String name, Scope scope) {
    Node node = setting.initial().state().valueMember(name);
    return scope.bound().containsKey(name) || (node != null && node.type().is(Type.Kind.MANY));
  }

  /** A prototype's attribute is a constant, so a statement about it binds none of the copies. */
  private void warnIfOfPrototype(Reference path, Operand subject) {
    if (subject.term() instanceof Term.Constant && subject.fixed() == null && !subject.isFaulty()) {
      Model file = definition(path.first());
      Node top = file == null ? null : file.root().member(path.first());
      if (file != null && top != null && file.prototypes().contains(top)) {
        report.warn(NormalizeMessage.ABOUT_PROTOTYPE, path.at(), path);
      }
    }
  }

  private boolean isInState(String name) {
    return setting.initial().state().valueMember(name) != null;
  }

  private @Nullable Model definition(String name) {
    for (Model file : setting.files()) {
      if (file.root().member(name) != null) {
        return file;
      }
    }
    return null;
  }

  /** The goal file's definition wins, unless the initial file both defines and uses the name. */
  private @Nullable Model definitionFor(String name, Span use) {
    ObjectNode top = setting.initial().root();
    return use.file().equals(top.at().file()) && top.member(name) != null
        ? setting.initial()
        : definition(name);
  }

  /** A member of the state, or else what a typed file defines beside it: an enum, a constant. */
  private Operand topLevel(Reference path, int index, Scope scope) {
    String name = path.names().get(index);
    Model file = isInState(name) ? null : definitionFor(name, path.at());
    if (file == null) {
      return walk(root, path, index, scope);
    }
    Node node = requireNonNull(file.root().member(name));
    int next = index + 1;
    if (node != file.state()
        && (!file.isTyped()
            || (node instanceof ObjectNode object && object.kind() == ObjectNode.Kind.SCHEMA))) {
      // Taken as a constant, it would turn a constraint on the wrong object into no constraint.
      References.reportNotAValue(node, new Reference(List.of(name), path.spanOf(index)), report);
      return Operand.FAULTY;
    }
    for (; node != file.state() && next < path.names().size(); next++) {
      Node member = node instanceof ObjectNode owner ? owner.member(path.names().get(next)) : null;
      if (member == null) {
        return walk(Operand.of(Term.ROOT, List.of(new NodeSet(List.of(node)))), path, next, scope);
      }
      node = member;
    }
    if (node == file.state()) {
      return walk(root, path, next, scope);
    } else if (node instanceof Attribute constant) {
      Value value = References.forTask(file, setting.initial(), report).valueOf(constant);
      return Operand.of(new Term.Constant(value), constant.type());
    }
    References.reportNotAValue(node, path, report);
    return Operand.FAULTY;
  }

  private Operand walk(Operand start, Reference path, int first, Scope scope) {
    // Most paths run through fixed objects for all but their last name.
    ObjectNode fixed = start.fixed();
    int next = first;
    for (; fixed != null && next < path.names().size(); next++) {
      Node member = fixed.valueMember(path.names().get(next));
      if (member instanceof ObjectNode inner) {
        fixed = inner;
      } else if (member != null) {
        Term term = new Term.Select(fixed.term(), member.name());
        return walk(Operand.of(term, List.of(candidates.only(member))), path, next + 1, scope);
      } else {
        break;
      }
    }
    Operand operand = fixed == null || next == first ? start : Operand.of(fixed);
    if (next == path.names().size() || operand.isFaulty()) {
      return operand;
    }
    return walk(step(operand, path, next, scope), path, next + 1, scope);
  }

  /** The keywords are not reserved: a member of that name comes first. */
  private Operand step(Operand owner, Reference path, int index, Scope scope) {
    String name = path.names().get(index);
    if ((name.equals(Term.THIS) || name.equals(PARENT))
        && candidates.objectsOf(owner).stream()
            .allMatch(set -> set.member(name).nodes().isEmpty())) {
      return name.equals(PARENT) ? parent(owner, path.at()) : owner;
    }
    return select(owner, path, index, scope);
  }

  private Operand parent(Operand child, Span at) {
    ObjectNode fixed = child.fixed();
    if (fixed == setting.initial().state()) {
      report.error(NormalizeMessage.NO_PARENT, at);
      return Operand.FAULTY;
    } else if (fixed != null && fixed.inState()) {
      return Operand.of(fixed.holder());
    }
    return Operand.of(
        new Term.Parent(child.term()),
        candidates.objectsOf(child).stream().map(NodeSet::parents).toList());
  }

  private Operand select(Operand owner, Reference path, int index, Scope scope) {
    String name = path.names().get(index);
    List<NodeSet> objects = candidates.objectsOf(owner);
    if (owner.isNever(type -> !type.is(Type.Kind.MANY))
        || (objects.isEmpty() && owner.isNever(type -> type.target().is(Type.Kind.INSTANCE)))) {
      String written = ownerOf(path, index, scope);
      report.error(
          NormalizeMessage.NO_MEMBERS, path.spanOf(index), written, owner.types().get(0), name);
      return Operand.FAULTY;
    }
    List<NodeSet> places = new ArrayList<>();
    for (NodeSet set : objects) {
      if (!set.member(name).nodes().isEmpty()) {
        places.add(set.member(name));
      }
    }
    if (places.isEmpty()) {
      reportMissing(objects, owner.fixed() == root.fixed() && index == 0, path, index, scope);
    }
    return Operand.of(new Term.Select(owner.term(), name), places);
  }

  /** It is an error only if a real object could stand there, and a warning of a check otherwise. */
  private void reportMissing(
      List<NodeSet> objects, boolean isFirst, Reference path, int index, Scope scope) {
    if (report.isMuted()) {
      return;
    }
    List<ObjectNode> owners =
        objects.stream().flatMap(set -> set.nodes().stream()).map(ObjectNode.class::cast).toList();
    boolean isReal =
        owners.stream().anyMatch(owner -> owner.inState() || owner.kind() == ObjectNode.Kind.ENUM);
    boolean fatal = isReal && (scope.place().inState() || !setting.checking());
    if (owners.isEmpty()
        || !(fatal || setting.checking())
        || owners.stream().anyMatch(ObjectNode::isFaulty)
        || (isFirst && scope.place().isFaulty())) {
      return;
    }
    String name = path.names().get(index);
    Node unusable = owners.get(0).member(name);
    if (unusable != null) {
      report.add(
          fatal,
          NormalizeMessage.NOT_A_VALUE,
          path.spanOf(index),
          name,
          NormalizeMessage.sortOf(unusable));
      return;
    }
    report.unknown(
        fatal,
        isFirst ? NormalizeMessage.UNKNOWN_NAME : NormalizeMessage.UNKNOWN_MEMBER,
        path.spanOf(index),
        () -> knownNames(owners, isFirst, scope),
        name,
        ownerOf(path, index, scope));
  }

  private Collection<String> knownNames(List<ObjectNode> owners, boolean isFirst, Scope scope) {
    Set<String> names = new HashSet<>();
    owners.forEach(owner -> names.addAll(owner.members().keySet()));
    if (isFirst) {
      names.addAll(scope.bound().keySet());
      names.add(Term.THIS);
      names.addAll(Literals.WORDS);
      names.addAll(setting.types().names());
      if (setting.isTyped()) {
        names.addAll(scope.place().members().keySet());
      }
    }
    return names;
  }

  private static String ownerOf(Reference path, int index, Scope scope) {
    return index == 0 && scope.prefix() != null
        ? scope.prefix().path().toString()
        : path.prefix(index);
  }
}
