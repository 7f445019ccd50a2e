package dev.sfpc.normalize.evaluate;

import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Content;
import dev.sfpc.normalize.model.Literals;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Report;
import dev.sfpc.normalize.model.Type;
import dev.sfpc.normalize.model.Types;
import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.parse.tree.ValueSyntax;
import dev.sfpc.source.Span;
import org.jspecify.annotations.Nullable;

/** The typed dialect's rules for what may be put where. */
final class Assignments {
  private final Builder builder;
  private final Types types;
  private final Report report;

  Assignments(Builder builder) {
    this.builder = builder;
    this.types = builder.model().types();
    this.report = builder.report();
  }

  /** Checks that {@code found} fits the type that a member of that name already has. */
  boolean keepsType(ObjectNode holder, String name, Type found, Span at) {
    Node old = holder.member(name);
    if (old instanceof ObjectNode definition && definition.kind() != ObjectNode.NodeKind.OBJECT) {
      report.error(NormalizeMessage.DEFINED_TWICE, at, name, old.at().cite());
      return false;
    }
    return old == null || check(name, found, old.type(), at);
  }

  /** Gives a member a value or a link. Its paths are checked once the tree is whole. */
  void assign(ObjectNode holder, String name, @Nullable Type declared, Content content, Span at) {
    Node old = holder.member(name);
    Type expected = old != null ? old.type() : declared;
    Attribute draft = new Attribute(holder, name, content, Type.ANY, true, at);
    Type found = typeOf(content, false, draft);
    Span place = content instanceof Content.Written written ? written.value().at() : at;
    if (expected == null) {
      boolean hasType = !(content instanceof Content.Written written) || givesType(written.value());
      if (!hasType) {
        report.error(NormalizeMessage.NO_TYPE_YET, place, name, place.text());
      }
      draft.infer(hasType ? typeOf(content, true, draft) : Type.ANY);
      builder.put(draft);
    } else if (keepsType(holder, name, found, place)
        && (declared == null || check(name, found, declared, place))) {
      boolean isOpen = expected.is(Type.TypeKind.ANY);
      builder.put(new Attribute(holder, name, content, isOpen ? found : expected, isOpen, at));
    } else if (old == null) {
      builder.put(new Attribute(holder, name, content, expected, false, at));
    }
  }

  /** Puts an action, or the copy that a link makes, in place of what was there. */
  void put(Node node, Span at) {
    if (keepsType(node.holder(), node.name(), node.type(), at)) {
      builder.put(node, at);
    }
  }

  /** The object of that name, which is new unless there was one. */
  ObjectNode object(ObjectNode holder, String name, Span at) {
    Node old = holder.member(name);
    if (old instanceof ObjectNode known && known.kind() == ObjectNode.NodeKind.OBJECT) {
      return known;
    }
    ObjectNode object = builder.newObject(holder, name, ObjectNode.NodeKind.OBJECT, at);
    if (old instanceof Attribute && old.type().is(Type.TypeKind.INSTANCE)) {
      object.setType(old.type());
      builder.put(object);
    } else {
      put(object, at);
    }
    return object;
  }

  /** Makes an object an instance of what {@code source} is an instance of. */
  void becomes(ObjectNode object, ObjectNode source, boolean untyped, Span at) {
    if (untyped) {
      object.setType(source.type());
    }
    if (isRelated(object, source, at)) {
      object.addSchemasOf(source);
    }
  }

  /** Merges a prototype in. It gives its schema only to an object that has none of its own yet. */
  void extend(ObjectNode object, ObjectNode prototype, boolean untyped, Span at) {
    if (object.schemas().isEmpty()) {
      becomes(object, prototype, untyped, at);
    } else if (!isRelated(object, prototype, at)) {
      object.markFaulty();
    }
    boolean overlaps = prototype.encloses(object) || object.encloses(prototype);
    merge(object, overlaps ? (ObjectNode) builder.copy(prototype, object, "", at) : prototype, at);
  }

  /** Checks that an object is what its declaration promised. */
  void checkInstance(ObjectNode object, Type promised, Span at) {
    if (!object.isFaulty()) {
      check(object.name(), object.actualType(), promised, at);
    }
  }

  /** Lays the members of {@code source} over those of {@code target}; objects merge. */
  void merge(ObjectNode target, ObjectNode source, Span at) {
    builder.inheritMarks(target, source, at);
    for (Node member : source.members().values()) {
      String name = member.name();
      Node old = target.member(name);
      if (old == null) {
        builder.put(builder.copy(member, target, name, at), at);
      } else if (member instanceof ObjectNode inner) {
        ObjectNode object = object(target, name, at);
        builder.count(at);
        becomes(object, inner, old.type().is(Type.TypeKind.ANY), at);
        merge(object, inner, at);
      } else if (member instanceof Attribute attribute) {
        Content content = attribute.content();
        if (keepsType(target, name, typeOf(content, false, attribute), at)) {
          assign(target, name, null, content, attribute.at());
        }
      } else {
        put(builder.copy(member, target, name, at), at);
      }
    }
  }

  private boolean isRelated(ObjectNode object, ObjectNode source, Span at) {
    Type own = object.schemas().isEmpty() ? object.type() : object.actualType();
    Type other = source.actualType();
    return types.fits(own, other) || check(object.name(), other, own, at);
  }

  /** Checks that a value of type {@code found} fits the member {@code name}. */
  boolean check(String name, Type found, Type expected, Span at) {
    boolean fits = types.fits(found, expected);
    if (!fits) {
      report.error(NormalizeMessage.MISMATCH, at, name, expected, found);
    }
    return fits;
  }

  private static boolean givesType(ValueSyntax value) {
    return value instanceof ValueSyntax.GroupSyntax group
        ? group.items().stream().anyMatch(Assignments::givesType)
        : !(value instanceof ValueSyntax.SpecialSyntax);
  }

  /** A path has no type yet unless {@code guess}, which takes that of what it leads to by now. */
  private Type typeOf(Content content, boolean guess, Attribute asker) {
    if (content instanceof Content.Written written) {
      return typeOf(written.value(), guess ? written.home() : null, asker);
    }
    return guess && content instanceof Content.LinkedContent link
        ? guessType(asker, link.source(), link.home())
        : Type.ANY;
  }

  private Type typeOf(ValueSyntax value, Content.@Nullable Home home, Attribute asker) {
    if (value instanceof DottedPath path) {
      return home == null ? Type.ANY : guessType(asker, path, home).asValue();
    }
    if (!(value instanceof ValueSyntax.GroupSyntax group)) {
      return Literals.typeOf(value);
    }
    Type element = Type.ANY;
    for (ValueSyntax item : group.items()) {
      Type type = typeOf(item, home, asker);
      Type joined = types.join(element, type);
      if (joined == null) {
        report.error(NormalizeMessage.MIXED_VECTOR, item.at(), element, type);
        return Type.many(Type.ANY);
      }
      element = joined;
    }
    return Types.groupOf(element, value.at());
  }

  private static Type guessType(Attribute asker, DottedPath path, Content.Home home) {
    Lookup found = Lookup.typed(asker, path, home);
    return found.isWhole() ? found.node().type() : Type.ANY;
  }
}
