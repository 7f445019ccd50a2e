package dev.sfpc.testing.random;

import dev.sfpc.testing.random.SampleAttribute.Kind;
import dev.sfpc.testing.random.World.Names;
import java.util.List;

/** Writes random expressions, comparisons of them, and logic that stands inside one line. */
final class Numbers {
  static final List<String> RELATIONS = List.of("=", "!=", "<", "<=", ">", ">=");

  /** With a few bytes more for each member, the weights of a sum have no common factor. */
  private static final long GIGABYTE = 1L << 30;

  private final World world;
  private final Constraints constraints;

  Numbers(World world, Constraints constraints) {
    this.world = world;
    this.constraints = constraints;
  }

  /** A comparison with something computed on at least one side. */
  Text comparison(Names names) {
    int roll = world.below(100);
    if (roll < 35) {
      return capacity(names);
    }
    Text computed = roll < 65 ? aggregate(names) : operation(names, 1);
    Text other = number(names, world.chance(20) ? 1 : 0);
    String relation = " " + world.pick(RELATIONS) + " ";
    return world.chance(75)
        ? Text.of(computed, relation, other)
        : Text.of(other, relation, computed);
  }

  /** What some nodes weigh must fit, in small numbers or in bytes. */
  private Text capacity(Names names) {
    String name = "s" + names.nodes().size();
    Text filter = Text.of(" if ", constraints.inlineAtom(names.with(name)));
    String relation = world.chance(75) ? " <= " : " >= ";
    String room = world.chance(50) ? world.path(SampleAttribute.SIZE, names) + " + 1" : "2";
    String weight = name + ".size";
    if (world.chance(40)) {
      weight = world.use(Construct.BYTES, weight + " * " + GIGABYTE + " + 4097");
      room = "(" + room + ") * " + GIGABYTE + " + 5000";
    }
    return world.use(
        Construct.SUM, Text.of("sum(", weight, " for Node as ", name, filter, ")", relation, room));
  }

  Text number(Names names, int depth) {
    int roll = world.below(depth <= 0 ? 60 : 100);
    if (roll < 25) {
      return Text.same(world.operand(Kind.INT, names));
    } else if (roll < 60) {
      return Text.same(world.path(Kind.INT, names));
    }
    return roll < 80 ? aggregate(names) : Text.of("(", operation(names, depth - 1), ")");
  }

  Text operation(Names names, int depth) {
    String operator = world.pick(List.of("+", "+", "-", "-", "*", "/"));
    Text left = world.chance(60) ? Text.same(world.path(Kind.INT, names)) : number(names, depth);
    Text right =
        operator.equals("/")
            ? Text.same(world.chance(50) ? "2" : world.path(Kind.INT, names))
            : number(names, depth);
    return world.use(Construct.EXPRESSION, Text.of(left, " " + operator + " ", right));
  }

  private Text aggregate(Names names) {
    String name = "s" + names.nodes().size();
    Names inner = names.with(name);
    Text selection = Text.of(constraints.range(names), " as ", name, filter(inner, 70));
    return world.chance(45)
        ? world.use(Construct.COUNT_TERM, Text.of("count(", selection, ")"))
        : world.use(
            Construct.SUM,
            Text.of("sum(", number(inner, world.chance(15) ? 1 : 0), " for ", selection, ")"));
  }

  /** {@code if C}, so many times in a hundred, and otherwise nothing. */
  Text filter(Names names, int percent) {
    return world.modern && world.chance(percent)
        ? world.use(Construct.FILTER, Text.of(" if ", logic(names, world.chance(30) ? 1 : 0)))
        : Text.same("");
  }

  /** Atoms joined by {@code and}, {@code or} and {@code not}, with no ending. */
  Text logic(Names names, int depth) {
    if (depth <= 0) {
      return constraints.inlineAtom(names);
    }
    Text first = logic(names, world.below(depth));
    Text second = logic(names, world.below(depth));
    Text joined = Text.of(first, world.chance(60) ? " or " : " and ", second);
    int roll = world.below(100);
    return world.use(
        Construct.LOGIC, roll < 50 ? joined : Text.of(roll < 75 ? "not (" : "(", joined, ")"));
  }

  /** An expression that no action changes and that is never negative. */
  String cost(Names names) {
    String owner = names.nodes().isEmpty() ? "n0" : world.pick(names.nodes());
    return world.use(
        Construct.COMPUTED_COST,
        world.pick(
            List.of(
                owner + ".size",
                owner + ".size + 1",
                "(2 - " + owner + ".size) * 3",
                "count(Node as c if c.size >= " + owner + ".size)")));
  }
}
