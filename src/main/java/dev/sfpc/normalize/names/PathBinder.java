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
import dev.sfpc.parse.tree.DottedPath;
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
final class PathBinder {
  private static final String PARENT = "parent";
  private static final String ROOT = "root";

  private final Setting setting;
  private final Candidates candidates;
  private final Report report;
  private final Operand root;

  PathBinder(Setting setting, Candidates candidates) {
    this.setting = setting;
    this.candidates = candidates;
    this.report = setting.report();
    this.root = Operand.of(setting.initial().state());
  }

  /** The path that a statement is about, which an enclosing {@code path { }} prefixes. */
  Operand subject(DottedPath path, NameScope scope) {
    NameScope.Prefix prefix = scope.prefix();
    if (prefix == null || prefix.boundSince().contains(path.first())) {
      Operand operand = path(path, scope);
      warnIfOfPrototype(path, operand);
      return operand;
    }
    return walk(prefix.operand(), path, 0, scope);
  }

  Operand path(DottedPath path, NameScope scope) {
    String first = path.first();
    Operand bound = scope.bound().get(first);
    if (bound != null) {
      return walk(bound, path, 1, scope);
    } else if (first.equals(Term.THIS) || first.equals(PARENT)) {
      scope.seen().local().add(first);
      return walk(scope.self(), path, 0, scope);
    } else if (isInState(first)) {
      if (setting.isTyped()) {
        scope.seen().inState().putIfAbsent(first, path.at());
      }
      return walk(root, path, 0, scope);
    } else if (setting.isTyped()) {
      int levels = NameScope.distanceTo(first, scope.place());
      if (levels >= 0 || (definition(first, scope) == null && !first.equals(ROOT))) {
        scope.seen().local().add(first);
      } else {
        scope.seen().beyond().add(first);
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
  boolean namesValue(String name, NameScope scope) {
    Node node = setting.initial().state().valueMember(name);
    return scope.bound().containsKey(name) || (node != null && node.type().is(Type.TypeKind.MANY));
  }

  /** A prototype's attribute is a constant, so a statement about it binds none of the copies. */
  private void warnIfOfPrototype(DottedPath path, Operand subject) {
    if (subject.term() instanceof Term.Constant && subject.fixed() == null && !subject.isFaulty()) {
      for (Model file : setting.files()) {
        if (file.prototypes().contains(file.root().member(path.first()))) {
          report.warn(NormalizeMessage.ABOUT_PROTOTYPE, path.at(), path);
        }
      }
    }
  }

  private boolean isInState(String name) {
    return setting.initial().state().valueMember(name) != null;
  }

  /** The file whose top level has the name: the text's own, or else the other one of a pair. */
  private @Nullable Model definition(String name, NameScope scope) {
    if (scope.file().root().member(name) != null) {
      return scope.file();
    }
    for (Model file : setting.files()) {
      if (file.root().member(name) != null) {
        return file;
      }
    }
    return null;
  }

  /** A member of the state, or else what a typed file defines beside it: an enum, a constant. */
  private Operand topLevel(DottedPath path, int index, NameScope scope) {
    String name = path.names().get(index);
    Model file = isInState(name) ? null : definition(name, scope);
    if (file == null) {
      return walk(root, path, index, scope);
    }
    Node node = requireNonNull(file.root().member(name));
    if (node != file.state()
        && (!file.isTyped()
            || (node instanceof ObjectNode object
                && object.kind() == ObjectNode.NodeKind.SCHEMA))) {
      // Taken as a constant, it would turn a constraint on the wrong object into no constraint.
      References.reportNotAValue(node, new DottedPath(List.of(name), path.spanOf(index)), report);
      return Operand.FAULTY;
    }
    return beside(
        References.forTask(file, setting.initial(), report), node, path, index + 1, scope);
  }

  /** Walks on from a node outside the state, until the path ends or enters the state. */
  private Operand beside(References file, Node start, DottedPath path, int next, NameScope scope) {
    Node node = file.unaliased(start);
    if (node instanceof ObjectNode object && object.inState()) {
      return walk(operandOf(object.ref(), object.actualType()), path, next, scope);
    } else if (node instanceof Attribute constant) {
      Value value = file.valueOf(constant);
      if (candidates.mayChange(constant.source())) {
        report.warn(
            NormalizeMessage.FROZEN_COPY, path.at(), path.prefix(next), constant.source().path());
      }
      return walk(operandOf(value, constant.type()), path, next, scope);
    } else if (next == path.names().size() || !(node instanceof ObjectNode owner)) {
      References.reportNotAValue(node, path, report);
    } else if (owner.member(path.names().get(next)) != null) {
      return beside(
          file, requireNonNull(owner.member(path.names().get(next))), path, next + 1, scope);
    } else if (!owner.isFaulty()) {
      report.unknown(
          true,
          NormalizeMessage.UNKNOWN_MEMBER,
          path.spanOf(next),
          owner.members()::keySet,
          path.names().get(next),
          path.prefix(next));
    }
    return Operand.FAULTY;
  }

  private Operand operandOf(Value value, Type type) {
    ObjectNode object =
        value instanceof Value.Ref ref ? setting.initial().objects().get(ref.path()) : null;
    return object != null ? Operand.of(object) : Operand.of(new Term.Constant(value), type);
  }

  private Operand walk(Operand start, DottedPath path, int first, NameScope scope) {
    // Most paths run through fixed objects for all but their last name.
    ObjectNode fixed = start.fixed();
    int next = first;
    for (; fixed != null && next < path.names().size(); next++) {
      Node member = fixed.valueMember(path.names().get(next));
      if (member instanceof ObjectNode inner) {
        fixed = inner;
      } else if (member != null) {
        Term term =
            member instanceof Attribute attribute
                ? attribute.term()
                : new Term.Select(fixed.term(), member.name());
        Operand operand = Operand.of(term, List.of(candidates.only(member)));
        return walk(read(operand, path, scope), path, next + 1, scope);
      } else {
        break;
      }
    }
    Operand operand = fixed == null || next == first ? start : Operand.of(fixed);
    if (next == path.names().size() || operand.isFaulty()) {
      return operand;
    }
    return walk(read(step(operand, path, next, scope), path, scope), path, next + 1, scope);
  }

  /** Checks what a cost or a duration reads. */
  private Operand read(Operand operand, DottedPath path, NameScope scope) {
    if (scope.measure() == null || report.isMuted()) {
      return operand;
    }
    for (NodeSet place : operand.places()) {
      for (Node node : place.nodes()) {
        if (candidates.mayChange(node)) {
          report.error(NormalizeMessage.MEASURE_CHANGES, path.at(), scope.measure(), node.path());
          return Operand.FAULTY;
        }
      }
    }
    return operand;
  }

  /** The keywords are not reserved: a member of that name comes first. */
  private Operand step(Operand owner, DottedPath path, int index, NameScope scope) {
    String name = path.names().get(index);
    if (name.equals(Term.THIS) || name.equals(PARENT)) {
      List<NodeSet> objects = candidates.objectsOf(owner);
      if (objects.stream().allMatch(set -> set.member(name).nodes().isEmpty())) {
        return name.equals(PARENT) ? parent(owner, path.at()) : owner;
      } else if (objects.stream()
          .anyMatch(set -> set.member(name).nodes().size() < set.nodes().size())) {
        // Each object has to tell for itself whether the word is a keyword.
        setting.initial().keywordsAsMembers().add(name);
        List<NodeSet> places = new ArrayList<>();
        for (NodeSet set : objects) {
          places.add(set.member(name));
          places.add(set.keyword(name));
        }
        return Operand.of(new Term.Select(owner.term(), name), places);
      }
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

  private Operand select(Operand owner, DottedPath path, int index, NameScope scope) {
    String name = path.names().get(index);
    List<NodeSet> objects = candidates.objectsOf(owner);
    if (owner.isNever(type -> !type.is(Type.TypeKind.MANY))
        || (objects.isEmpty() && owner.isNever(type -> type.target().is(Type.TypeKind.INSTANCE)))) {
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
      List<NodeSet> objects, boolean isFirst, DottedPath path, int index, NameScope scope) {
    if (report.isMuted()) {
      return;
    }
    List<ObjectNode> owners =
        objects.stream().flatMap(set -> set.nodes().stream()).map(ObjectNode.class::cast).toList();
    boolean isReal =
        owners.stream()
            .anyMatch(owner -> owner.inState() || owner.kind() == ObjectNode.NodeKind.ENUM);
    boolean fatal = isReal && (scope.place().inState() || !setting.checking());
    if (owners.isEmpty()
        || !(fatal || setting.checking())
        || owners.stream().anyMatch(ObjectNode::isFaulty)
        || (isFirst && scope.place().isFaulty())) {
      return;
    }
    String name = path.names().get(index);
    int dash = name.lastIndexOf('-');
    if (dash > 0
        && owners.get(0).member(name.substring(0, dash)) instanceof Attribute before
        && before.type().isNumber()) {
      report.hinted(
          fatal,
          isFirst ? NormalizeMessage.UNKNOWN_NAME : NormalizeMessage.UNKNOWN_MEMBER,
          path.spanOf(index),
          "to subtract, put spaces around the '-'",
          name,
          ownerOf(path, index, scope));
      return;
    }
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
    String form = isFirst ? NameHints.workingForm(path, scope, candidates) : null;
    if (form != null) {
      report.hinted(fatal, NormalizeMessage.UNKNOWN_NAME, path.spanOf(0), form, name);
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

  private Collection<String> knownNames(List<ObjectNode> owners, boolean isFirst, NameScope scope) {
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

  private static String ownerOf(DottedPath path, int index, NameScope scope) {
    return index == 0 && scope.prefix() != null ? scope.prefix().path() : path.prefix(index);
  }
}
