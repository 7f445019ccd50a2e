package dev.sfpc.testing.random;

import dev.sfpc.testing.random.SampleAttribute.Kind;
import dev.sfpc.testing.random.World.Names;
import java.util.List;

/** Writes random constraints. */
final class Constraints {
  final Numbers numbers;
  private final World world;

  Constraints(World world) {
    this.world = world;
    numbers = new Numbers(world, this);
  }

  Text any(Names names, int depth) {
    if (world.modern && world.chance(25)) {
      return (depth > 0 && world.chance(45)
              ? numbers.logic(names, Math.min(depth, 2))
              : numbers.comparison(names))
          .ended();
    }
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
    return inlineAtom(names).ended();
  }

  /** A comparison or the like, with no ending. */
  Text inlineAtom(Names names) {
    if (world.chance(4)) {
      String path = "hub.leader" + (world.chance(50) ? "" : ".peer") + ".extra";
      return world.use(Construct.SUBSCHEMA_ATTRIBUTE, Text.same(path + equality() + "true"));
    } else if (names.nodes().size() > 1 && world.chance(15)) {
      return Text.same(
          world.pick(names.nodes()) + " != " + names.nodes().get(names.nodes().size() - 1));
    } else if (world.modern && names.nodes().size() < 3 && world.chance(8)) {
      return numbers.comparison(names);
    }
    SampleAttribute attribute = world.attribute();
    String left = world.path(attribute, names);
    Kind kind = attribute.kind;
    if (kind == Kind.SET) {
      return aboutSet(left, names);
    } else if (kind == Kind.BOOL && world.chance(30)) {
      return world.chance(50) ? Text.same(left) : new Text("not " + left, left + " = false");
    } else if (kind != Kind.BOOL && world.chance(12)) {
      return among(left, kind);
    }
    String right =
        world.chance(22)
            ? world.use(Construct.PATHS_ON_BOTH_SIDES, world.path(kind, names))
            : world.operand(kind, names);
    String relation =
        (kind == Kind.INT || (kind == Kind.STRING && world.modern)) && world.chance(60)
            ? world.use(
                kind == Kind.INT ? Construct.ORDERING : Construct.VERSION_ORDER,
                " " + world.pick(Numbers.RELATIONS.subList(2, 6)) + " ")
            : equality();
    return Text.same(left + relation + right);
  }

  private String equality() {
    return world.chance(65) ? " = " : " != ";
  }

  private Text among(String left, Kind kind) {
    String choices = "[" + choice(kind) + ", " + choice(kind) + "]";
    String relation = !world.typed && world.chance(40) ? " not in " : " in ";
    return world.use(Construct.IN, Text.same(left + relation + choices));
  }

  private String choice(Kind kind) {
    return kind == Kind.NODE ? "n" + world.below(world.nodes) : world.constant(kind);
  }

  private Text aboutSet(String set, Names names) {
    if (world.modern && world.chance(40)) {
      return world.use(
          Construct.IN_PATH,
          Text.same(world.node(names) + (world.chance(60) ? " in " : " not in ") + set));
    } else if (world.classic && world.chance(70)) {
      return world.use(Construct.HAS, Text.same(set + " has " + world.node(names)));
    }
    String other = world.chance(50) ? world.path(Kind.SET, names) : world.operand(Kind.SET, names);
    return world.use(Construct.SET_COMPARISON, Text.same(set + equality() + other));
  }

  private Text implication(Names names, int depth) {
    Text premise = Text.block("if", some(names, depth - 1));
    Text whole = Text.of(premise, Text.block("then", some(names, depth)));
    if (world.modern && world.chance(30)) {
      whole = world.use(Construct.ELSE, Text.of(whole, Text.block("else", some(names, depth - 1))));
    }
    return world.use(Construct.IMPLICATION, whole);
  }

  /** What a name may range over. */
  String range(Names names) {
    String schema = world.chance(12) ? "Special" : "Node";
    return world.classic != world.typed && world.chance(30)
        ? world.use(Construct.SET_RANGE, world.path(Kind.SET, names))
        : schema;
  }

  private Text quantifier(Names names, int depth) {
    String name = "x" + names.nodes().size();
    if (!world.typed && world.chance(6)) {
      List<Text> body = List.of(Text.statement(name + ".full = " + world.constant(Kind.BOOL)));
      return world.use(Construct.ARRAY, Text.block("foreach (hub.bays as " + name + ")", body));
    }
    Text binding =
        Text.of(" (", range(names), " as ", name, numbers.filter(names.with(name), 35), ")");
    Text body = Text.block("", some(names.with(name), depth));
    int roll = world.below(100);
    if (roll < 8 && !world.typed) {
      String key =
          name + "." + world.pick(List.of("level", "zone", "peer", "on", "peer.on", "links"));
      Text different = Text.block("", List.of(Text.statement(":different(" + key + ")")));
      return world.use(Construct.DIFFERENT, Text.of("forall", binding, different));
    } else if (roll < 45) {
      return world.use(Construct.FORALL, Text.of("forall", binding, body));
    } else if (roll < 62) {
      return world.use(Construct.EXIST, Text.of("exist", binding, body));
    }
    String bound = bound(names);
    return world.use(
        Construct.COUNT,
        Text.of("exist", binding, " " + world.pick(Numbers.RELATIONS) + " " + bound, body));
  }

  private String bound(Names names) {
    if (world.modern && world.chance(50)) {
      return world.use(Construct.PERCENTAGE, world.pick(List.of(0, 34, 50, 67, 75, 100)) + "%");
    } else if (world.modern && world.chance(50)) {
      return world.use(Construct.COMPUTED_BOUND, world.path(Kind.INT, names));
    }
    return String.valueOf(world.below(world.chance(50) ? 3 : world.nodes + 1));
  }
}
