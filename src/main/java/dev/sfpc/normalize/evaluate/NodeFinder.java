package dev.sfpc.normalize.evaluate;

import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Content;
import dev.sfpc.normalize.model.Model;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Type;
import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.task.Value;
import org.jspecify.annotations.Nullable;

/** Finds the node that a path outside any constraint names, as evaluation does. */
public record NodeFinder(Model model, References references) {
  /** What a statement of {@code block} defines or assigns to. */
  public @Nullable Node target(DottedPath path, ObjectNode block) {
    Lookup found = Lookup.from(block, path);
    if (!found.isWhole() && block == model.root()) {
      found = Lookup.from(model.state(), path);
    }
    return found.isWhole() ? found.node() : null;
  }

  /** What a data reference, a link or a prototype that is written in {@code block} names. */
  public @Nullable Node referent(DottedPath path, ObjectNode block) {
    Content.Home home = new Content.Home(block, 0);
    Attribute asker =
        new Attribute(block, "", new Content.Written(path, home), Type.ANY, true, path.at());
    Lookup found = references.start(path, asker, home);
    if (found.taken() == 0) {
      found = Lookup.insideOut(block, path, null);
    }
    while (!found.isWhole() && found.node() instanceof Attribute step) {
      ObjectNode object = objectBehind(step);
      if (object == null) {
        return null;
      }
      found = Lookup.from(object, path, found.taken());
    }
    return found.isWhole() ? found.node() : null;
  }

  /** The object that a node is or refers to; for a null reference, the schema of its type. */
  public @Nullable ObjectNode objectBehind(@Nullable Node node) {
    if (node != null && references.unaliased(node) instanceof ObjectNode object) {
      return object;
    } else if (!(node instanceof Attribute attribute)) {
      return null;
    } else if (references.valueOf(attribute) instanceof Value.Ref ref) {
      return model.objects().get(ref.path());
    }
    Type held = node.type().target();
    return held.is(Type.TypeKind.INSTANCE) ? model.types().definition(held.name()) : null;
  }
}
