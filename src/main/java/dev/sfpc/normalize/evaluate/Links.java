package dev.sfpc.normalize.evaluate;

import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Content;
import dev.sfpc.normalize.model.Literals;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Report;
import dev.sfpc.normalize.model.Type;
import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.task.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Replaces each link by a copy of the final value of its source. */
final class Links extends Dependencies {
  private static final Content BROKEN = new Content.Stated(Value.Special.UNSET);

  private final Builder builder;
  private final Assignments assignments;
  private final Report report;

  Links(Builder builder, Assignments assignments) {
    this.builder = builder;
    this.assignments = assignments;
    this.report = builder.report();
  }

  static boolean isLink(@Nullable Node node) {
    return node instanceof Attribute attribute
        && attribute.content() instanceof Content.LinkedContent;
  }

  /** Replaces the links in an object, and those that they need. Schemas keep theirs. */
  void replaceAllIn(ObjectNode top) {
    for (Attribute link : linksIn(top, new ArrayList<>())) {
      settle(link);
    }
  }

  void replace(Attribute link) {
    settle(link);
  }

  /** Carries a lookup on through links to their sources as they are now, and leaves the links. */
  Lookup follow(Lookup start, DottedPath path) {
    Lookup found = start;
    // The paths that are still to be walked on, and how far each has come.
    Deque<DottedPath> paths = new ArrayDeque<>(List.of(path));
    Deque<Lookup> stops = new ArrayDeque<>();
    Set<Node> open = new HashSet<>();
    while (true) {
      if (found.node() instanceof Attribute link
          && link.content() instanceof Content.LinkedContent content
          && open.add(link)) {
        stops.push(found);
        paths.push(content.source());
        found = Lookup.typed(link, content.source(), content.home());
      } else if (stops.isEmpty()) {
        return found;
      } else if (found.isWhole() && found.node() instanceof ObjectNode source) {
        paths.pop();
        open.remove(stops.element().node());
        found = Lookup.from(source, paths.element(), stops.pop().taken());
      } else {
        return stops.getLast();
      }
    }
  }

  @Override
  boolean isSettled(Attribute link) {
    return !isLink(link) || link.holder().member(link.name()) != link;
  }

  @Override
  List<Attribute> attempt(Attribute link) {
    Content.LinkedContent content = (Content.LinkedContent) link.content();
    DottedPath path = content.source();
    Lookup found = Lookup.typed(link, path, content.home());
    if (isLink(found.node())) {
      return List.of((Attribute) found.node());
    } else if (!found.isWhole()) {
      if (Literals.WORDS.contains(path.toString())) {
        report.error(NormalizeMessage.MISSING_EQUALS, path.at(), path);
      } else if (!found.node().type().is(Type.TypeKind.ANY)) {
        found.reportMissing(NormalizeMessage.UNKNOWN_NAME, path, report);
      }
      abandon(link);
    } else if (found.node() instanceof ObjectNode source) {
      return copyObject(link, source, path);
    } else if (found.node() instanceof Attribute source) {
      copyValue(link, source, path);
    } else {
      builder.put(builder.copy(found.node(), link.holder(), link.name(), link.at()));
      builder.model().prototypes().add(found.node());
      checkType(link, Type.ACTION, path);
    }
    return List.of();
  }

  @Override
  void breakCycle(Attribute link) {
    DottedPath path = ((Content.LinkedContent) link.content()).source();
    report.error(NormalizeMessage.CYCLE, path.at(), path);
    abandon(link);
  }

  private List<Attribute> copyObject(Attribute link, ObjectNode source, DottedPath path) {
    if (source.encloses(link)) {
      report.error(NormalizeMessage.LINK_AROUND, path.at(), path);
      abandon(link);
    } else if (source.kind() == ObjectNode.NodeKind.ENUM) {
      report.error(NormalizeMessage.NOT_A_VALUE, path.at(), path, NormalizeMessage.sortOf(source));
      abandon(link);
    } else {
      List<Attribute> inside = linksIn(source, new ArrayList<>());
      if (!inside.isEmpty()) {
        return inside;
      }
      ObjectNode copy = (ObjectNode) builder.copy(source, link.holder(), link.name(), link.at());
      if (checkType(link, source.actualType(), path) && !link.isInferred()) {
        copy.setType(link.type());
      }
      builder.put(copy);
      if (source.kind() == ObjectNode.NodeKind.OBJECT) {
        builder.model().noteLink(copy, source);
        builder.model().prototypes().add(source);
      }
    }
    return List.of();
  }

  private void copyValue(Attribute link, Attribute source, DottedPath path) {
    Content content = source.content();
    if (content instanceof Content.Written written && source.holder() != link.holder()) {
      // A data reference keeps its meaning, though the link has other neighbours.
      ObjectNode scope = written.home().around(source.holder());
      content = new Content.Written(written.value(), new Content.Home(scope, -1));
    } else if (content instanceof Content.Stated && source.type().is(Type.TypeKind.ENUM)) {
      content = new Content.Written(path, ((Content.LinkedContent) link.content()).home());
    }
    boolean bound = !link.isInferred() && checkType(link, source.type(), path);
    Type type = bound ? link.type() : source.type();
    boolean inferred = !bound && source.isInferred();
    builder.put(new Attribute(link.holder(), link.name(), content, type, inferred, link.at()));
  }

  private boolean checkType(Attribute link, Type found, DottedPath path) {
    return link.isInferred() || assignments.check(link.name(), found, link.type(), path.at());
  }

  private void abandon(Attribute link) {
    builder.put(new Attribute(link.holder(), link.name(), BROKEN, Type.ANY, true, link.at()));
  }

  private static List<Attribute> linksIn(ObjectNode object, List<Attribute> links) {
    for (Node member : object.members().values()) {
      if (isLink(member)) {
        links.add((Attribute) member);
      } else if (member instanceof ObjectNode inner && inner.kind() == ObjectNode.NodeKind.OBJECT) {
        linksIn(inner, links);
      }
    }
    return links;
  }
}
