package dev.sfpc.testing.random;

import dev.sfpc.testing.random.Attribute.Kind;
import dev.sfpc.testing.random.World.Names;
import java.util.List;

/** Writes random constraints. */
final class Constraints {
  private static final List<String> RELATIONS = List.of("=", "!=", "<", "<=", ">", ">=");

  private final World world;

  Constraints(World world) {
    this.world = world;
  }

  Text any(Names names, int depth) {
    int roll = world.below(depth <= 0 ? 40 : 100);
    if (roll < 40) {
      return atom(names);
    } else if (roll < 62) {
      return implication(names, depth - 1);
    } else if (roll < 80 && !world.classic) {
      return world.chance(50)
          ? world.use(Construct.NOT, Text.block("not", some(names, depth - 1)))
          : world.use(
              Construct.OR,
              Text.join(
                  List.of(Text.same("(\n"), atom(names), any(names, depth - 1), Text.same(")\n"))));
    }
    return quantifier(names, depth - 1);
  }

  List<Text> some(Names names, int depth) {
    return world.chance(30) ? List.of(any(names, depth), atom(names)) : List.of(any(names, depth));
  }

  Text atom(Names names) {
    if (world.chance(4)) {
      String path = "hub.leader" + (world.chance(50) ? "" : ".peer") + ".extra";
      return world.use(Construct.SUBSCHEMA_ATTRIBUTE, Text.statement(path + equality() + "true"));
    } else if (names.nodes().size() > 1 && world.chance(15)) {
      return Text.statement(
          world.pick(names.nodes()) + " != " + names.nodes().get(names.nodes().size() - 1));
    }
    Attribute attribute = world.attribute();
    String left = world.path(attribute, names);
    Kind kind = attribute.kind;
    if (kind == Kind.SET) {
      return aboutSet(left, names);
    } else if (kind == Kind.BOOL && world.chance(30)) {
      return world.chance(50)
          ? Text.statement(left)
          : new Text("not " + left + "\n", left + " = false;\n");
    } else if (kind != Kind.BOOL && world.chance(12)) {
      return among(left, kind);
    }
    String right =
        world.chance(22)
            ? world.use(Construct.PATHS_ON_BOTH_SIDES, world.path(kind, names))
            : world.operand(kind, names);
    String relation =
        kind == Kind.INT && world.chance(60)
            ? world.use(Construct.ORDERING, " " + world.pick(RELATIONS.subList(2, 6)) + " ")
            : equality();
    return Text.statement(left + relation + right);
  }

  private String equality() {
    return world.chance(65) ? " = " : " != ";
  }

  private Text among(String left, Kind kind) {
    String choices = "[" + choice(kind) + ", " + choice(kind) + "]";
    String relation = !world.typed && world.chance(40) ? " not in " : " in ";
    return world.use(Construct.IN, Text.statement(left + relation + choices));
  }

  private String choice(Kind kind) {
    return kind == Kind.NODE ? "n" + world.below(world.nodes) : world.constant(kind);
  }

  private Text aboutSet(String set, Names names) {
    if (world.classic && world.chance(70)) {
      return world.use(Construct.HAS, Text.statement(set + " has " + world.node(names)));
    }
    String other = world.chance(50) ? world.path(Kind.SET, names) : world.operand(Kind.SET, names);
    return world.use(Construct.SET_COMPARISON, Text.statement(set + equality() + other));
  }

  private Text implication(Names names, int depth) {
    Text premise = Text.block("if", some(names, depth - 1));
    return world.use(
        Construct.IMPLICATION, Text.join(List.of(premise, Text.block("then", some(names, depth)))));
  }

  private Text quantifier(Names names, int depth) {
    String name = "x" + names.nodes().size();
    if (!world.typed && world.chance(6)) {
      List<Text> body = List.of(Text.statement(name + ".full = " + world.constant(Kind.BOOL)));
      return world.use(Construct.ARRAY, Text.block("foreach (hub.bays as " + name + ")", body));
    }
    String range = world.chance(12) ? "Special" : "Node";
    if (world.classic != world.typed && world.chance(30)) {
      range = world.use(Construct.SET_RANGE, world.path(Kind.SET, names));
    }
    String binding = " (" + range + " as " + name + ")";
    List<Text> body = some(names.with(name), depth);
    int roll = world.below(100);
    if (roll < 8 && !world.typed) {
      String key =
          name + "." + world.pick(List.of("level", "zone", "peer", "on", "peer.on", "links"));
      List<Text> different = List.of(Text.statement(":different(" + key + ")"));
      return world.use(Construct.DIFFERENT, Text.block("forall" + binding, different));
    } else if (roll < 45) {
      return world.use(Construct.FORALL, Text.block("forall" + binding, body));
    } else if (roll < 62) {
      return world.use(Construct.EXIST, Text.block("exist" + binding, body));
    }
    int bound = world.below(world.chance(50) ? 3 : world.nodes + 1);
    String head = "exist" + binding + " " + world.pick(RELATIONS) + " " + bound;
    return world.use(Construct.COUNT, Text.block(head, body));
  }
}
