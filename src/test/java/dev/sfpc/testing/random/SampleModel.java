package dev.sfpc.testing.random;

import dev.sfpc.testing.random.SampleAttribute.Owner;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** The schemas and the initial state of a random task. */
final class SampleModel {
  private final World world;
  private final Text schemas;
  private final Map<String, String> initial = new HashMap<>();

  SampleModel(World world, Actions actions) {
    this.world = world;
    List<Text> node = declarations(Owner.NODE);
    List<Text> special = new ArrayList<>(List.of(Text.statement("extra = true")));
    List<Text> hub = declarations(Owner.HUB);
    node.add(Text.same("disk isa Disk { }\n"));
    if (!world.typed) {
      hub.add(Text.same("bays isa Disk[2]\n"));
    }
    for (SampleAttribute attribute : world.changing) {
      for (int count = 1 + world.below(2) + (world.chance(30) ? 1 : 0); count > 0; count--) {
        boolean ofNode = world.chance(attribute.owner == Owner.HUB ? 35 : 80);
        (!ofNode ? hub : world.chance(10) ? special : node)
            .add(actions.changing(attribute, ofNode));
      }
    }
    schemas =
        Text.join(
            List.of(
                Text.same(world.classic ? "" : "enum Mode { low, mid, high }\n"),
                Text.block("schema Disk", declarations(Owner.DISK)),
                Text.block("schema Node", node),
                Text.block("schema Special extends Node", special),
                Text.block("schema Hub", hub)));
  }

  Text schemas() {
    return schemas;
  }

  Text initialObjects() {
    return objects(
        (attribute, path) ->
            attribute == SampleAttribute.NOTED
                ? null
                : initial.computeIfAbsent(path, unused -> world.constant(attribute.kind)));
  }

  /** The objects of a typed goal file: these values, and every other one free. */
  Text goalObjects(Map<String, String> goal) {
    return objects((attribute, path) -> goal.getOrDefault(path, "TBD"));
  }

  private Text objects(BiFunction<SampleAttribute, String, String> values) {
    List<Text> objects = new ArrayList<>();
    for (int i = 0; i < world.nodes; i++) {
      List<Text> body = assignments(Owner.NODE, "n" + i, values);
      body.add(Text.block("disk isa Disk", assignments(Owner.DISK, "n" + i + ".disk", values)));
      objects.add(Text.block("n" + i + " isa " + (i % 2 == 1 ? "Special" : "Node"), body));
    }
    objects.add(Text.block("hub isa Hub", assignments(Owner.HUB, "hub", values)));
    return Text.join(objects);
  }

  private List<Text> assignments(
      Owner owner, String object, BiFunction<SampleAttribute, String, String> values) {
    List<Text> lines = new ArrayList<>();
    for (SampleAttribute attribute : world.attributes) {
      String value =
          attribute.owner == owner
              ? values.apply(attribute, object + "." + attribute.word())
              : null;
      if (value != null) {
        lines.add(Text.statement(attribute.word() + " = " + value));
      }
    }
    return lines;
  }

  private List<Text> declarations(Owner owner) {
    List<Text> lines = new ArrayList<>();
    for (SampleAttribute attribute : world.attributes) {
      if (attribute.owner == owner) {
        lines.add(declaration(attribute));
      }
    }
    return lines;
  }

  private Text declaration(SampleAttribute attribute) {
    String name = attribute.word();
    if (attribute == SampleAttribute.NOTED) {
      return new Text(name + " : Bool\n", name + ": bool = unknown;\n");
    }
    return switch (attribute.kind) {
      case BOOL -> Text.statement(name + " = false");
      case INT -> Text.statement(name + " = 0");
      case STRING -> Text.statement(name + " = \"" + world.firstString() + "\"");
      case ENUM -> Text.statement(name + " = Mode.low");
      case NODE -> new Text(name + " isref Node\n", name + ": *Node = null;\n");
      case SET -> new Text(name + " isset Node\n", name + ": []*Node = [];\n");
    };
  }
}
