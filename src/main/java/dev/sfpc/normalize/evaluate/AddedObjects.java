package dev.sfpc.normalize.evaluate;

import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Top-level objects that come from data and not from the file. They join the state after its last
 * statement, and before links are replaced.
 *
 * @param values attributes of the same objects in another evaluation of the file
 */
public record AddedObjects(List<AddedObject> instances, List<Attribute> values) {
  public static final AddedObjects NONE = new AddedObjects(List.of(), List.of());

  /** An object with the members of its schema. */
  public record AddedObject(String name, String schema, Span at) {}

  /** Leaves out an object whose name is taken or whose schema is unknown; the caller tells why. */
  void createIn(ObjectNode state, Builder builder) {
    for (AddedObject instance : instances) {
      ObjectNode schema = builder.model().types().definition(instance.schema());
      if (schema != null
          && schema.kind() == ObjectNode.NodeKind.SCHEMA
          && state.member(instance.name()) == null) {
        ObjectNode object =
            builder.newObject(state, instance.name(), ObjectNode.NodeKind.OBJECT, instance.at());
        builder.put(builder.copy(schema, object));
      }
    }
  }

  /** Gives each value whose holder is there by now; one inside a link must wait for its copy. */
  void giveValuesIn(ObjectNode state) {
    for (Attribute value : values) {
      if (counterpart(value.holder(), state) instanceof ObjectNode holder) {
        holder
            .members()
            .put(
                value.name(),
                new Attribute(
                    holder,
                    value.name(),
                    value.content(),
                    value.type(),
                    value.isInferred(),
                    value.at()));
      }
    }
  }

  private static @Nullable Node counterpart(ObjectNode object, ObjectNode state) {
    if (object.path().isEmpty()) {
      return state;
    }
    return counterpart(object.holder(), state) instanceof ObjectNode holder
        ? holder.member(object.name())
        : null;
  }
}
