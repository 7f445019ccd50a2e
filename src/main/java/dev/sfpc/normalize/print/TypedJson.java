package dev.sfpc.normalize.print;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sfpc.normalize.model.ActionNode;
import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Content;
import dev.sfpc.normalize.model.Model;
import dev.sfpc.normalize.model.Node;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Type;
import dev.sfpc.parse.tree.Constraint;
import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.parse.tree.Mutation;
import dev.sfpc.parse.tree.Selection;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.parse.tree.Temporal;
import dev.sfpc.parse.tree.ValueSyntax;
import dev.sfpc.task.QualifiedName;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Prints a typed file in the shape of the OCaml compiler. */
final class TypedJson {
  private final Model model;
  private final JsonGenerator json;
  private final IdentityHashMap<Statement, Object> actions = new IdentityHashMap<>();

  TypedJson(Model model, JsonGenerator json) {
    this.model = model;
    this.json = json;
  }

  void write() throws IOException {
    json.writeStartObject();
    json.writeStringField(".type", "object");
    members(model.state());
    List<Constraint> globals = new ArrayList<>();
    List<Constraint> goals = new ArrayList<>();
    List<Object> sometimes = new ArrayList<>();
    for (Model.ModelRule rule : model.rules()) {
      if (rule.statement() instanceof Statement.Global global) {
        globals.add(global.constraint());
      } else if (rule.statement() instanceof Statement.Goal goal) {
        goals.addAll(goal.constraints());
      } else if (rule.statement() instanceof Temporal.SometimeSyntax sometime) {
        sometimes.add(constraint(sometime.body()));
      }
    }
    if (!globals.isEmpty()) {
      Object all = globals.size() == 1 ? constraint(globals.get(0)) : junction("and", globals);
      Trees.writeField("global", all, json);
    }
    if (!goals.isEmpty()) {
      Trees.writeField(".goal", junction("and", goals), json);
    }
    if (!sometimes.isEmpty()) {
      // The dot keeps the key apart from an attribute, which may be called 'sometime'.
      Trees.writeField(".sometime", sometimes, json);
    }
    json.writeEndObject();
  }

  private void members(ObjectNode object) throws IOException {
    for (Node member : object.members().values()) {
      if (member instanceof Attribute attribute) {
        attribute(attribute);
      } else if (member instanceof ActionNode action) {
        Object tree =
            actions.computeIfAbsent(action.definition(), d -> action(action.definition()));
        Trees.writeField(key(action), tree, json);
      } else if (member instanceof ObjectNode inner) {
        json.writeObjectFieldStart(key(inner));
        object(inner);
        json.writeEndObject();
      }
    }
  }

  private void object(ObjectNode object) throws IOException {
    if (object.kind() == ObjectNode.NodeKind.ENUM) {
      json.writeStringField(".type", "enum");
      Trees.writeField("elements", List.copyOf(object.members().keySet()), json);
      return;
    }
    List<String> lineage = model.types().lineage(object.type());
    json.writeStringField(".type", lineage.isEmpty() ? "object" : "schema");
    if (lineage.size() > 1) {
      json.writeStringField(".super", lineage.get(1));
    } else if (!lineage.isEmpty() && object.kind() != ObjectNode.NodeKind.SCHEMA) {
      json.writeStringField(".super", "object");
    }
    members(object);
  }

  /** Where the value does not show the type, the key does. */
  private void attribute(Attribute attribute) throws IOException {
    if (GivenValues.contentOf(attribute, ValueSyntax.Word.TBD) instanceof Content.Written written) {
      ValueSyntax value = written.value();
      boolean hidesType =
          value instanceof ValueSyntax.SpecialSyntax || value instanceof ValueSyntax.GroupSyntax;
      String key = key(attribute) + (hidesType ? ":" + spelling(attribute.type()) : "");
      Trees.writeField(key, value(value), json);
    } else if (attribute.content() instanceof Content.LinkedContent link) {
      json.writeStringField(key(attribute), "§" + link.source());
    }
  }

  /** The bare name, unless that could pass for one of the format's own keys, or for a type. */
  private static String key(Node member) {
    String name = member.name();
    boolean misleads =
        name.startsWith(".")
            || name.equals("global")
            || (member instanceof Attribute && name.contains(":"));
    return misleads ? QualifiedName.backticked(name) : name;
  }

  private static String spelling(Type type) {
    return switch (type.kind()) {
      case POINTER -> "$" + spelling(type.element());
      case MANY -> "[]" + spelling(type.element());
      case TEXT -> "str";
      default -> type.toString();
    };
  }

  private Object action(Statement.ActionDefinition action) {
    Map<String, Object> parameters = Trees.map();
    for (Statement.ParameterSyntax parameter : action.parameters()) {
      parameters.put(parameter.name(), spelling(model.types().of(parameter.type())));
    }
    Map<String, Object> tree = Trees.map(".type", "action", "parameters", parameters);
    tree.put("cost", action.cost() == null ? 1 : value(action.cost()));
    if (action.duration() != null) {
      tree.put("duration", value(action.duration()));
    }
    tree.put("conditions", action.condition() == null ? true : constraint(action.condition()));
    tree.put("effects", effects(action.effects()));
    return tree;
  }

  private static List<Object> effects(List<Mutation> mutations) {
    List<Object> effects = new ArrayList<>();
    for (Mutation mutation : mutations) {
      if (mutation instanceof Mutation.BranchSyntax branch) {
        effects.add(
            List.of(
                "if",
                constraint(branch.condition()),
                effects(branch.then()),
                effects(branch.otherwise())));
      } else if (mutation instanceof Mutation.Adjust adjust) {
        effects.add(
            List.of(
                adjust.operation().symbol() + "=",
                adjust.target().toString(),
                value(adjust.operand())));
      } else {
        Mutation.AssignSyntax assign = (Mutation.AssignSyntax) mutation;
        effects.add(List.of("=", assign.target().toString(), value(assign.value())));
      }
    }
    return effects;
  }

  private static Object constraint(Constraint constraint) {
    if (constraint instanceof Constraint.CompareSyntax compare) {
      return List.of(
          Trees.symbolOf(compare.relation()), subject(compare.left()), value(compare.right()));
    } else if (constraint instanceof Constraint.In in) {
      return List.of(in.negated() ? "not in" : "in", subject(in.left()), value(in.choices()));
    } else if (constraint instanceof Constraint.InSet in) {
      return List.of(in.negated() ? "not in" : "in", subject(in.member()), value(in.set()));
    } else if (constraint instanceof Constraint.AllSyntax all) {
      return junction("and", all.parts());
    } else if (constraint instanceof Constraint.Any any) {
      return junction("or", any.parts());
    } else if (constraint instanceof Constraint.NotSyntax not) {
      return List.of("not", constraint(not.part()));
    } else if (constraint instanceof Constraint.If implication) {
      List<Object> tree =
          new ArrayList<>(
              List.of(
                  "imply",
                  constraint(implication.premise()),
                  constraint(implication.conclusion())));
      if (implication.otherwise() != null) {
        tree.add(constraint(implication.otherwise()));
      }
      return tree;
    }
    Constraint.Quantified quantified = (Constraint.Quantified) constraint;
    List<Object> tree = new ArrayList<>();
    tree.add(quantified.quantifier().name().toLowerCase(Locale.ROOT));
    tree.add(range(quantified.each()));
    tree.add(quantified.each().name());
    tree.add(constraint(quantified.body()));
    if (quantified.count() != null) {
      tree.add(Trees.symbolOf(quantified.count().relation()));
      Object bound = value(quantified.count().bound());
      tree.add(quantified.count().isPercentage() ? Trees.map(".type", "%", "value", bound) : bound);
    }
    return tree;
  }

  private static Object junction(String word, List<Constraint> parts) {
    if (parts.isEmpty()) {
      return true;
    }
    List<Object> tree = new ArrayList<>(List.of(word));
    parts.forEach(part -> tree.add(constraint(part)));
    return tree;
  }

  private static Object range(Selection each) {
    return each.filter() == null
        ? each.range().toString()
        : Trees.map(
            ".type", "filter", "range", each.range().toString(), "if", constraint(each.filter()));
  }

  /** On the left a string is a path, so a literal there is wrapped. */
  private static Object subject(ValueSyntax left) {
    if (left instanceof DottedPath) {
      return left.toString();
    }
    return left instanceof ValueSyntax.TextSyntax
        ? Trees.map(".type", "string", "value", value(left))
        : value(left);
  }

  private static Object value(ValueSyntax value) {
    if (value instanceof ValueSyntax.Computed computed) {
      return Trees.map(
          ".type",
          computed.operator().symbol(),
          "left",
          value(computed.left()),
          "right",
          value(computed.right()));
    } else if (value instanceof ValueSyntax.Aggregate total) {
      Map<String, Object> tree = Trees.map(".type", total.weight() == null ? "count" : "sum");
      tree.putAll(Trees.map("range", range(total.each()), "name", total.each().name()));
      if (total.weight() != null) {
        tree.put("value", value(total.weight()));
      }
      return tree;
    }
    return Trees.of(
        value,
        "$",
        word ->
            switch (word) {
              case NULL -> Trees.NULL;
              case TBD -> "$TBD";
              default -> "$" + word.name().toLowerCase(Locale.ROOT);
            });
  }
}
