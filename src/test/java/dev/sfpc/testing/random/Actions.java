package dev.sfpc.testing.random;

import dev.sfpc.testing.random.SampleAttribute.Kind;
import dev.sfpc.testing.random.World.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes random actions. Every counter that they change has a bound. */
final class Actions {
  private final World world;
  private final Constraints constraints;
  private int written;

  Actions(World world, Constraints constraints) {
    this.world = world;
    this.constraints = constraints;
  }

  /** An action that changes at least this attribute. */
  Text changing(SampleAttribute attribute, boolean ofNode) {
    List<Text> parameters = new ArrayList<>();
    Names names = parameters(attribute, ofNode ? Names.NONE.with("this") : Names.NONE, parameters);
    List<Text> condition = new ArrayList<>();
    List<Text> effects = new ArrayList<>(List.of(effect(attribute, names, condition)));
    while (effects.size() < 3 && world.chance(30)) {
      effects.add(effect(world.pick(world.changing), names, condition));
    }
    while (condition.size() < 3 && world.chance(40)) {
      condition.add(constraints.any(names, world.below(3)));
    }
    List<Text> body = new ArrayList<>();
    if (world.modern && world.chance(25)) {
      body.add(Text.statement("cost = " + constraints.numbers.cost(names)));
    } else if (world.chance(30)) {
      body.add(world.use(Construct.COST, Text.statement("cost = " + world.below(4))));
    }
    body.add(Text.block("conditions", condition));
    body.add(Text.block("effects", effects));
    String modifier =
        !world.typed && world.chance(15) ? world.use(Construct.SYNCHRONIZED, "synchronized ") : "";
    String name = "act" + written++;
    Text head =
        new Text(
            modifier + "procedure " + name + signature(parameters, Text::classic),
            "def " + name + signature(parameters, Text::typed));
    return Text.join(List.of(head, Text.block("", body)));
  }

  private static String signature(List<Text> parameters, Function<Text, String> dialect) {
    return parameters.isEmpty()
        ? ""
        : parameters.stream().map(dialect).collect(Collectors.joining(", ", "(", ")"));
  }

  private Names parameters(SampleAttribute attribute, Names outer, List<Text> declared) {
    Names names = outer;
    boolean needsNode =
        attribute.kind == Kind.NODE || attribute.kind == Kind.SET || outer.nodes().isEmpty();
    int most = world.nodes > 3 ? 1 : 2;
    while (declared.size() < most && world.chance(needsNode && declared.isEmpty() ? 75 : 20)) {
      String name = "p" + declared.size();
      declared.add(
          world.use(Construct.OBJECT_PARAMETER, new Text(name + " isref Node", name + ": Node")));
      names = names.with(name);
    }
    Text type =
        switch (attribute.kind) {
          case BOOL -> new Text(": Bool", ": bool");
          case INT -> new Text(": Int", ": int");
          case STRING -> new Text(": String", ": string");
          case ENUM -> Text.same(": Mode");
          case SET -> world.typed || world.nodes > 3 ? null : Text.same(" isset Node");
          case NODE -> null;
        };
    if (type == null || !world.chance(25)) {
      return names;
    }
    world.used.add(
        attribute.kind == Kind.SET ? Construct.SET_PARAMETER : Construct.PRIMITIVE_PARAMETER);
    declared.add(Text.join(List.of(Text.same("v"), type)));
    return new Names(names.nodes(), Map.of(attribute.kind, "v"));
  }

  private Text effect(SampleAttribute attribute, Names names, List<Text> condition) {
    if (world.modern && world.chance(20)) {
      return conditional(attribute, names);
    } else if (!world.typed && world.chance(8)) {
      String range = world.path(Kind.SET, names);
      String name = "e" + names.nodes().size();
      Text body = change(attribute, names.with(name), null);
      Text filter = constraints.numbers.filter(names.with(name), 40);
      Text each = Text.of(range + " as " + name, filter);
      return world.use(
          Construct.FOREACH_EFFECT,
          Text.of(
              "foreach ",
              world.modern ? Text.of("(", each, ")") : each,
              Text.block("", List.of(body))));
    }
    return change(attribute, names, condition);
  }

  private Text conditional(SampleAttribute attribute, Names names) {
    Text premise = constraints.numbers.logic(names, world.below(2));
    Text whole =
        Text.of("if ", premise, Text.block(" then", List.of(effect(attribute, names, null))));
    if (world.chance(40)) {
      whole =
          Text.of(
              whole, Text.block("else", List.of(change(world.pick(world.changing), names, null))));
    }
    return world.use(Construct.CONDITIONAL_EFFECT, whole);
  }

  /** Adds what the change needs to {@code condition}, which is null where it is out of reach. */
  private Text change(SampleAttribute attribute, Names names, List<Text> condition) {
    String target = world.path(attribute, names);
    if (target.contains("peer.") || target.contains("leader.")) {
      world.used.add(Construct.EFFECT_THROUGH_REFERENCE);
    }
    if (attribute.kind == Kind.INT && world.modern && world.chance(45)) {
      world.used.add(Construct.BOUND_BY_GLOBAL);
      Text value = constraints.numbers.number(names, 1 + world.below(2));
      String operator = world.pick(List.of(" = ", " = ", " += ", " -= "));
      return world.use(Construct.COMPUTED_EFFECT, Text.of(target + operator, value).ended());
    } else if (attribute.kind == Kind.INT && (world.modern || !world.typed) && world.chance(70)) {
      return arithmetic(target, condition);
    } else if (attribute.kind == Kind.SET && !world.typed && world.chance(70)) {
      boolean adds = world.chance(55);
      Text change =
          Text.statement(target + (adds ? " add(" : " remove(") + world.node(names) + ")");
      return world.use(adds ? Construct.ADD : Construct.REMOVE, change);
    } else if (attribute.kind == Kind.SET) {
      world.used.add(Construct.SET_ASSIGNMENT);
    }
    if (world.chance(attribute.kind == Kind.SET ? 45 : 18)) {
      return world.use(
          Construct.COPY, Text.statement(target + " = " + world.path(attribute.kind, names)));
    }
    String value = world.operand(attribute.kind, names);
    if (condition != null && world.chance(30)) {
      condition.add(Text.statement(target + " != " + value));
    }
    return Text.statement(target + " = " + value);
  }

  private Text arithmetic(String target, List<Text> condition) {
    String operation = world.pick(List.of("+= 1", "+= 1", "+= 2", "-= 1", "-= 1", "*= 2", "/= 2"));
    if (condition == null || world.chance(25)) {
      world.used.add(Construct.BOUND_BY_GLOBAL);
    } else {
      condition.add(Text.statement(target + (operation.startsWith("-") ? " > 0" : " in [0, 1]")));
    }
    return world.use(Construct.ARITHMETIC, Text.statement(target + " " + operation));
  }
}
