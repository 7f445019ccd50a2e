package dev.sfpc.normalize.evaluate;

import dev.sfpc.normalize.model.ActionNode;
import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Content;
import dev.sfpc.normalize.model.Model;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Report;
import dev.sfpc.normalize.model.Types;
import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.source.Span;
import dev.sfpc.task.QualifiedName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Warns where a later statement drops what an earlier one defined, or has no effect itself. */
final class Losses {
  /**
   * An attribute that a dotted path gave its value.
   *
   * @param namesake the object of the initial state that the path would also fit
   */
  private record Placement(Attribute attribute, @Nullable ObjectNode namesake) {}

  private final Model model;
  private final Report report;
  private final Set<Node> uninherited = new HashSet<>();
  private final List<Placement> placements = new ArrayList<>();
  private final Set<Statement> included = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<QualifiedName, Node> displaced = new LinkedHashMap<>();
  private boolean isRepeating;

  Losses(Model model, Report report) {
    this.model = model;
    this.report = report;
  }

  /** To be told of each top-level statement before it runs. */
  void before(Statement statement) {
    boolean repeats = statement.at().file().includedAt() != null && !included.add(statement);
    if (isRepeating && !repeats) {
      endRepeat();
    }
    isRepeating = repeats;
  }

  /** To be told of each member that another takes the place of. */
  void displace(Node old) {
    if (!isRepeating) {
      return;
    } else if (old instanceof ObjectNode object) {
      object.members().values().forEach(this::displace);
    } else {
      displaced.putIfAbsent(old.qualifiedName(), old);
    }
  }

  /** To be told of each action as it is written, before it takes its place. */
  void define(ActionNode action) {
    Node old = action.holder().member(action.name());
    if (uninherited.contains(old) && old != null && !old.at().equals(action.at()) && !isRepeating) {
      report.warn(
          NormalizeMessage.ACTION_LOST,
          action.definition().target().at(),
          old.path(),
          old.at().cite());
    }
    uninherited.add(action);
  }

  /** Warns of the first schema or action of {@code old} that its replacement lacks. */
  void replaced(Node old, @Nullable Node replacement, Span at) {
    if (isRepeating) {
      return;
    } else if (old instanceof ActionNode && !(replacement instanceof ActionNode)) {
      report.warn(NormalizeMessage.ACTION_LOST, at, old.path(), old.at().cite());
    } else if (!(old instanceof ActionNode) && replacement instanceof ActionNode) {
      report.warn(
          NormalizeMessage.REPLACED, at, old.path(), NormalizeMessage.sortOf(old), old.at().cite());
    } else if (old instanceof ObjectNode object) {
      replacedObject(object, replacement, at);
    }
  }

  private void replacedObject(ObjectNode old, @Nullable Node replacement, Span at) {
    ObjectNode object = replacement instanceof ObjectNode same ? same : null;
    if (old.kind() == ObjectNode.NodeKind.SCHEMA || old.kind() == ObjectNode.NodeKind.STATE) {
      if (!old.name().equals(Types.CLASSIC_ROOT) || !old.members().isEmpty()) {
        report.warn(
            NormalizeMessage.REPLACED,
            at,
            old.path(),
            NormalizeMessage.sortOf(old),
            old.at().cite());
      }
      return;
    }
    for (String schema : old.schemas()) {
      if (object == null || !object.schemas().contains(schema)) {
        report.warn(NormalizeMessage.SCHEMA_LOST, at, old.path(), QualifiedName.quote(schema));
        return;
      }
    }
    for (Node member : old.members().values()) {
      replaced(member, object == null ? null : object.member(member.name()), at);
    }
  }

  void place(Attribute attribute, @Nullable ObjectNode namesake) {
    placements.add(new Placement(attribute, namesake));
  }

  /** To be called once the state is named. */
  void finish() {
    endRepeat();
    List<Placement> outside =
        placements.stream()
            .filter(
                one ->
                    !one.attribute.inState()
                        && one.attribute.holder().member(one.attribute.name()) == one.attribute)
            .toList();
    if (outside.isEmpty()) {
      return;
    }
    Set<Content> inState = Collections.newSetFromMap(new IdentityHashMap<>());
    model.attributes().forEach(attribute -> inState.add(attribute.content()));
    for (Placement placement : outside) {
      Attribute stray = placement.attribute;
      ObjectNode meant = placement.namesake;
      if (inState.contains(stray.content())) {
        continue;
      }
      if (meant != null && meant.inState() && meant.member(stray.name()) instanceof Attribute) {
        meant.members().put(stray.name(), stray.copyTo(meant, stray.name()));
      } else if (!model.isTyped()
          || model.prototypes().stream().anyMatch(one -> one.encloses(stray))) {
        model.strayPlacements().add(stray);
      }
    }
  }

  private void endRepeat() {
    displaced.forEach(
        (name, old) -> {
          Lookup now = Lookup.from(model.root(), new DottedPath(name.names(), old.at()));
          if (!now.isWhole() || !now.node().at().equals(old.at())) {
            report.warn(NormalizeMessage.UNDONE_BY_INCLUDE, old.at(), name);
          }
        });
    displaced.clear();
    isRepeating = false;
  }
}
