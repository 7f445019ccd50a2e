package dev.sfpc.normalize.print;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sfpc.normalize.evaluate.FileEvaluator;
import dev.sfpc.normalize.model.ActionNode;
import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Content;
import dev.sfpc.normalize.model.Model;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Type;
import dev.sfpc.normalize.model.Types;
import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.parse.tree.Mutation;
import dev.sfpc.parse.tree.Selection;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.parse.tree.TypeName;
import dev.sfpc.parse.tree.ValueSyntax;
import dev.sfpc.task.QualifiedName;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Prints a classic file in the shape of the Ruby parser. */
final class ClassicJson {
  private static final String OBJECT = "$." + Types.CLASSIC_ROOT;

  private final Model model;
  private final JsonGenerator json;
  private final ClassicConstraintJson constraints = new ClassicConstraintJson();
  private final IdentityHashMap<Statement, Object> procedures = new IdentityHashMap<>();

  ClassicJson(Model model, JsonGenerator json) {
    this.model = model;
    this.json = json;
  }

  void write() throws IOException {
    json.writeStartObject();
    members(model.root());
    Trees.writeFields(constraints.topLevel(model), json);
    json.writeEndObject();
  }

  private void members(ObjectNode object) throws IOException {
    if (!object.finals().isEmpty()) {
      Trees.writeField("_finals", List.copyOf(object.finals()), json);
    }
    for (Node member : object.members().values()) {
      if (member instanceof Attribute attribute) {
        Trees.writeField(key(member.name()), attribute(attribute), json);
      } else if (member instanceof ActionNode action && !isAdopted(action)) {
        Statement.ActionDefinition definition = action.definition();
        Object tree = procedures.computeIfAbsent(definition, same -> procedure(definition));
        Trees.writeField(key(member.name()), tree, json);
      } else if (member instanceof ObjectNode inner
          && inner.kind() != ObjectNode.NodeKind.ABSTRACT) {
        json.writeObjectFieldStart(key(inner.name()));
        Trees.writeFields(header(inner), json);
        members(inner);
        json.writeEndObject();
      }
    }
  }

  /** The bare name, unless that could pass for one of the format's own keys. */
  private static String key(String name) {
    return name.startsWith("_") ? QualifiedName.backticked(name) : name;
  }

  /** Whether a state has it only because it stands at the top level, where it is printed. */
  private boolean isAdopted(ActionNode action) {
    return action.holder().kind() == ObjectNode.NodeKind.STATE
        && model.root().member(action.name()) instanceof ActionNode top
        && top.at().equals(action.at());
  }

  private static Map<String, Object> header(ObjectNode object) {
    List<String> schemas = object.schemas();
    Map<String, Object> header = Trees.map("_self", object.name());
    if (object.kind() == ObjectNode.NodeKind.STATE) {
      header.put("_context", "state");
    } else if (object.kind() == ObjectNode.NodeKind.SCHEMA) {
      header.put("_context", "class");
      if (object.parentSchema() != null) {
        List<String> ancestors = classes(object.parentSchema().schemas());
        header.put("_extends", ancestors.get(ancestors.size() - 1));
        header.put("_super", ancestors);
      }
    } else {
      header.put("_context", "object");
      header.put("_isa", nameOf(object.type()));
      if (!schemas.isEmpty()) {
        header.put("_classes", classes(schemas));
      }
    }
    return header;
  }

  /** From the root of all schemas down. */
  private static List<String> classes(List<String> lineage) {
    List<String> classes = new ArrayList<>(List.of(OBJECT));
    for (int i = lineage.size() - 1; i >= 0; i--) {
      classes.add("$." + QualifiedName.quote(lineage.get(i)));
    }
    return classes;
  }

  private static Object attribute(Attribute attribute) {
    Content content = GivenValues.contentOf(attribute, ValueSyntax.Word.ANY);
    if (content instanceof Content.Declared declared) {
      return declared.type() instanceof TypeName.NamedType
          ? Trees.map("_context", "any_value", "_isa", nameOf(attribute.type()))
          : declaration(declared.type());
    } else if (content instanceof Content.Either either) {
      Object choices = ClassicConstraintJson.value(either.choices());
      return Trees.map("_self", attribute.name(), "_context", "either", "_values", choices);
    }
    ValueSyntax value = ((Content.Written) content).value();
    if (value instanceof ValueSyntax.GroupSyntax && !attribute.isInferred()) {
      Type element = attribute.type().innermost().target();
      String isa = element.is(Type.TypeKind.INT) ? "$.Integer" : nameOf(element);
      return Trees.map(
          "_context", "set", "_isa", isa, "_values", ClassicConstraintJson.value(value));
    }
    return ClassicConstraintJson.value(value);
  }

  private static String nameOf(Type type) {
    return switch (type.kind()) {
      case INT -> "$.Number";
      case BOOL -> "$.Boolean";
      case TEXT -> "$.String";
      default -> type.equals(Type.OBJECT) ? OBJECT : "$." + type;
    };
  }

  private static Map<String, Object> declaration(TypeName type) {
    String isa = "$." + QualifiedName.quote(Types.nameIn(type).name());
    if (type instanceof TypeName.Many) {
      return Trees.map("_context", "set", "_isa", isa, "_values", List.of());
    } else if (type instanceof TypeName.AreAll) {
      return Trees.map("_context", "all", "_isa", isa, "_value", Trees.NULL);
    }
    return Trees.map(
        "_context", type instanceof TypeName.NamedType ? "any_value" : "null", "_isa", isa);
  }

  private Object procedure(Statement.ActionDefinition action) {
    Map<String, Object> tree = Trees.map("_self", action.target().last(), "_context", "procedure");
    tree.put("_cost", action.cost() == null ? 1 : constraints.expression(action.cost()));
    if (action.duration() != null) {
      tree.put("_duration", constraints.expression(action.duration()));
    }
    tree.put("_condition", constraints.condition(action.condition()));
    tree.put("_effect", effects(action.effects()));
    tree.put("_synchronized", action.isSynchronized());
    for (Statement.ParameterSyntax parameter : action.parameters()) {
      tree.put(key(parameter.name()), declaration(parameter.type()));
    }
    return tree;
  }

  private Map<String, Object> effects(List<Mutation> mutations) {
    return effects(Trees.map("_context", "effect", "_type", "and"), mutations);
  }

  private Map<String, Object> effects(Map<String, Object> block, List<Mutation> mutations) {
    for (Mutation mutation : mutations) {
      if (mutation instanceof Mutation.AssignSyntax assign) {
        put(block, assign.target(), mutation("equals", assign.value()));
      } else if (mutation instanceof Mutation.Adjust adjust) {
        put(block, adjust.target(), mutation(adjust.operation().symbol() + "=", adjust.operand()));
      } else if (mutation instanceof Mutation.Membership change) {
        put(block, change.set(), mutation(change.add() ? "add" : "remove", change.member()));
      } else if (mutation instanceof Mutation.LoopSyntax written) {
        Selection each = written.each();
        Map<String, Object> loop =
            Trees.map(
                "_context", "iterator", "_self", "$." + each.range(), "_variable", each.name());
        constraints.addFilter(loop, each);
        put(block, each.range(), effects(loop, written.body()));
      } else if (mutation instanceof Mutation.BranchSyntax branch) {
        Map<String, Object> tree = Trees.map("_context", "effect", "_type", "if");
        tree.put("_condition", constraints.condition(branch.condition()));
        tree.put("_then", effects(branch.then()));
        tree.put("_else", effects(branch.otherwise()));
        block.put(constraints.nextKey(), tree);
      } else if (mutation instanceof Mutation.New creation) {
        put(block, creation.target(), creation(creation));
      } else if (mutation instanceof Mutation.Delete delete) {
        block.put("_" + constraints.nextKey(), mutation("delete", delete.target()));
      }
    }
    return block;
  }

  private void put(Map<String, Object> block, DottedPath target, Object mutation) {
    constraints.put(block, "effect", "$." + target, mutation);
  }

  private Object mutation(String type, ValueSyntax value) {
    return Trees.map(
        "_context", "mutation", "_type", type, "_value", constraints.expression(value));
  }

  private Printout.PrintoutBody creation(Mutation.New creation) {
    ObjectNode object = FileEvaluator.sketch(model, creation);
    return out -> {
      out.writeStartObject();
      Trees.writeFields(Trees.map("_context", "object", "_isa", "$." + creation.schema()), out);
      members(object);
      out.writeEndObject();
    };
  }
}
