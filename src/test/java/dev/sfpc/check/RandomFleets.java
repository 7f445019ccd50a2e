package dev.sfpc.check;

import dev.sfpc.task.PlanningTask;
import dev.sfpc.testing.Tasks;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Random tasks whose actions are loosely coupled, under many counts, clauses and trajectories. */
final class RandomFleets {
  private static final String MODEL =
      """
      schema Node {
        up = false
        hot = false
        level = 0
        dirty = false
        size = 1
        release = "8.2"
        peer isref Node
        crew isset Node
        procedure start { conditions { this.up = false; %s } effects { this.up = true } }
        procedure stop { conditions { this.up = true; %s } effects { this.up = false } }
        %s procedure heat { conditions { %s } effects { this.hot = true } }
        %s procedure cool { conditions { this.hot = true } effects { this.hot = false } }
        %s
      }
      """;
  private static final List<String> EXTRAS =
      List.of(
          "procedure link(n isref Node) { effects { this.peer = n } }",
          "procedure copy { effects { this.hot = this.peer.up } }",
          "procedure wake { effects { this.up = true; this.peer.up = true } }",
          "procedure swap { effects { this.up = this.peer.up; this.peer.up = this.up } }",
          "procedure grow { conditions { this.level < 3 } effects { this.level += 1 } }",
          "procedure shrink { conditions { this.level > -2 } effects { this.level -= this.size } }",
          "procedure draw { conditions { n0.level + this.size <= 4 } effects { n0.level += this.size } }",
          "procedure warm { effects { if this.peer.up then this.hot = true } }",
          "procedure resize { cost = this.size\n effects { this.level = count(Node as m if m.up) } }",
          "procedure bump { duration = 3 * this.size\n effects { this.release = \"8.10\" } }",
          "procedure mark { effects { this.hot = true; n0.dirty = true } }\n"
              + "procedure taint { effects { this.peer.dirty = true } }\n"
              + "procedure clean { conditions { n0.dirty } effects { n0.dirty = false } }",
          "procedure join { effects { n0.crew add(this) } }\n"
              + "procedure leave { effects { n0.crew remove(this) } }");

  private final Random random;
  private final int nodes;

  private RandomFleets(Random random, int nodes) {
    this.random = random;
    this.nodes = nodes;
  }

  static PlanningTask task(Random random, int nodes) {
    return Tasks.of(new RandomFleets(random, nodes).source()).withRepair(random.nextInt(4) == 0);
  }

  /** Servers that stop and start once, of whose racks only some weight may have one down. */
  static PlanningTask racks(Random random) {
    return Tasks.of(
        """
        schema Rack { size = 1 }
        schema Node {
          up = true
          done = false
          rack isref Rack
          procedure stop { conditions { not this.done } effects { this.up = false } }
          procedure start { conditions { not this.up } effects { this.up = true; this.done = true } }
        }
        goal { }
        """
            + block(
                "initial state",
                Fleets.lines(
                        3, i -> "r%d isa Rack { size = %d }".formatted(i, 1 + random.nextInt(2)))
                    + Fleets.lines(
                        6,
                        i ->
                            "n%d isa Node { rack = r%d; up = %b }"
                                .formatted(i, i % 3, i > 0 || random.nextBoolean())))
            + block(
                "global",
                "sum(r.size for Rack as r if exist (Node as n) { n.rack = r; not n.up }) <= "
                    + (2 + random.nextInt(2))));
  }

  /** Nodes whose steps set a few flags, which a random part of the task looks at. */
  static PlanningTask flags(Random random) {
    RandomFleets dice = new RandomFleets(random, 2);
    Supplier<String> test =
        () ->
            dice.pick("this.flag", "n0.flag", "this.peer.flag")
                + dice.pick(" = ", " != ")
                + random.nextInt(3);
    Supplier<String> look =
        () ->
            dice.pick(
                "",
                "",
                "",
                test.get(),
                test.get() + " or this.turn = 1",
                "exist (Node as n) { n.flag = 0 }");
    return Tasks.of(
        block(
                "schema Node",
                """
        flag = 0; turn = 0; peer isref Node
        procedure raise { conditions { %s } effects { this.turn += 1; n0.flag = 1 } }
        procedure set { effects { this.turn += 1; this.peer.flag = %d } }
        procedure clear { conditions { %s } effects { this.flag = 0 } }
        %s"""
                    .formatted(
                        dice.sometimes(look),
                        1 + random.nextInt(2),
                        look.get(),
                        dice.sometimes(
                            () ->
                                dice.pick(
                                    "procedure link(n isref Node) { effects { this.peer = n } }",
                                    "procedure copy { effects { this.turn = n0.flag } }"))))
            + block(
                "initial state",
                Fleets.lines(3, i -> "n" + i + " isa Node { peer = " + dice.node(List.of()) + " }"))
            + block("global", dice.sometimes(() -> "n0.flag = 0 or n1.turn > 0"))
            + block("goal", ""));
  }

  private String source() {
    String objects = IntStream.range(0, nodes).mapToObj(this::object).collect(Collectors.joining());
    return MODEL.formatted(
            sometimes(() -> formula(List.of("this"), 2)),
            sometimes(() -> formula(List.of("this"), 2)),
            sometimes(() -> "synchronized"),
            sometimes(() -> formula(List.of("this"), 1)),
            sometimes(() -> "synchronized"),
            EXTRAS.stream().map(extra -> sometimes(() -> extra)).collect(Collectors.joining("\n")))
        + block("initial state", objects)
        + block("global", several(6, () -> formula(List.of(), 1 + random.nextInt(3))))
        + block("goal", several(2, () -> atom(List.of())) + sometimes(this::trajectories));
  }

  private String object(int index) {
    return "n%d isa Node { up = %b; hot = %b; size = %d; peer = %s; crew = (%s) }\n"
        .formatted(
            index,
            random.nextInt(3) > 0,
            random.nextBoolean(),
            1 + random.nextInt(3),
            random.nextInt(8) == 0 ? "null" : node(List.of()),
            node(List.of()));
  }

  private String trajectories() {
    Supplier<String> part = () -> formula(List.of(), random.nextInt(2));
    return several(
        6,
        () ->
            switch (random.nextInt(5)) {
              case 0 -> block("sometime", part.get());
              case 1 -> block("within " + random.nextInt(8), part.get());
              case 2 -> block("after", part.get()) + block("then", part.get());
              case 3 -> block("before", part.get()) + block("then", part.get());
              default ->
                  block("after", part.get()) + block("within " + random.nextInt(6), part.get());
            });
  }

  private String formula(List<String> bound, int wantedDepth) {
    // The interpreter would be slow on three nested quantifiers over a large fleet.
    int depth = nodes > 5 && bound.size() > 2 ? 0 : wantedDepth;
    if (depth == 0) {
      return atom(bound);
    }
    String name = "x" + depth;
    List<String> inner = bound.isEmpty() ? List.of(name) : List.of(name, name, bound.get(0));
    Supplier<String> body = () -> several(2, () -> formula(inner, random.nextInt(depth)));
    Supplier<String> side = () -> several(2, () -> formula(bound, random.nextInt(depth)));
    return switch (random.nextInt(19)) {
      case 10, 11, 12, 13 ->
          total(bound, depth)
              + relation()
              + pick(number(bound), total(bound, 1), "" + random.nextInt(2 * nodes));
      case 14 -> number(bound) + relation() + number(bound);
      case 15 -> "(" + atom(bound) + ") or not (" + atom(bound) + " and " + atom(bound) + ")";
      case 16 ->
          block(
              "forall (Node as %s if %s)".formatted(name, atom(inner)),
              random.nextBoolean() ? ":different(" + name + ".peer)" : body.get());
      case 17 ->
          "count(Node as g if forall (Node as %s if %s.size = g.size) { %s }) >= %d"
              .formatted(name, name, atom(List.of(name)), random.nextInt(nodes));
      case 18 ->
          pick(
              block(
                  "exist (%s.crew as %s if %s) %s %d%%"
                      .formatted(
                          node(bound), name, atom(inner), pick(">=", "<"), random.nextInt(100)),
                  body.get()),
              "if " + atom(bound) + " then " + atom(bound) + " else " + atom(bound),
              node(bound) + pick(" in ", " not in ") + node(bound) + ".crew",
              node(bound) + ".release" + relation() + pick("\"8.9\"", node(bound) + ".release"));
      case 0, 1, 2 -> block("if", side.get()) + block("then", side.get());
      case 3 -> block("forall (Node as " + name + ")", body.get());
      case 4 -> block("exist (Node as " + name + ")", body.get());
      case 5 -> block("foreach (" + node(bound) + ".crew as " + name + ")", body.get());
      case 6 ->
          block(
              "forall (Node as " + name + ")",
              random.nextInt(4) == 0
                  ? ":different(" + name + pick(".peer", ".peer.peer") + ")"
                  : block("if", atom(inner)) + block("then", body.get()));
      default ->
          block(
              "exist (Node as %s) %s %d"
                  .formatted(name, pick(">=", ">=", "<=", "<", "!=", "="), random.nextInt(nodes)),
              body.get());
    };
  }

  private String total(List<String> bound, int depth) {
    String name = "t" + depth;
    List<String> inner = bound.isEmpty() ? List.of(name) : List.of(name, name, bound.get(0));
    String others = bound.isEmpty() ? "" : sometimes(() -> name + " != " + bound.get(0) + " and ");
    String link =
        bound.isEmpty()
            ? ""
            : sometimes(() -> name + ".peer = " + bound.get(0) + pick(" and ", " or "));
    String range =
        "%s as %s if %s"
            .formatted(
                pick("Node", "Node", "Node", node(bound) + ".crew", node(bound) + ".peer.crew"),
                name,
                others + link + atom(inner));
    String weight =
        pick(
            name + ".size", name + ".size", number(inner), "count(" + name + ".crew as u if u.up)");
    String total =
        random.nextBoolean() ? "count(" + range + ")" : "sum(" + weight + " for " + range + ")";
    return total
        + sometimes(
            () ->
                pick(" + ", " - ", " * ", " / ")
                    + pick(number(bound), "count(Node as u if u.hot)"));
  }

  private String number(List<String> bound) {
    Supplier<String> plain =
        () ->
            random.nextInt(4) == 0
                ? "" + (1 + random.nextInt(3))
                : node(bound) + pick(".size", ".level", ".level", ".peer.size", ".peer.level");
    return random.nextInt(3) > 0
        ? plain.get()
        : "(" + plain.get() + pick(" + ", " - ", " * ", " / ") + plain.get() + ")";
  }

  private String relation() {
    return pick(" >= ", " >= ", " <= ", " <= ", " < ", " > ", " = ", " != ");
  }

  private String atom(List<String> bound) {
    String node = node(bound);
    return switch (random.nextInt(14)) {
      case 0 -> node + ".peer.up = " + random.nextBoolean();
      case 1 -> node + ".peer " + pick("= ", "!= ") + node(bound);
      case 2 -> node + ".up " + pick("= ", "!= ") + node(bound) + ".hot";
      case 3 -> node + ".level " + pick("<= ", "> ") + node(bound) + ".level";
      case 4 -> node + ".crew has " + node(bound);
      case 5, 6 -> node + pick(" = ", " != ") + node(bound);
      default -> node + pick(".up = ", ".up = ", ".hot = ") + random.nextBoolean();
    };
  }

  private String node(List<String> bound) {
    return bound.isEmpty() || random.nextInt(6) == 0
        ? "n" + random.nextInt(nodes)
        : bound.get(random.nextInt(bound.size()));
  }

  private String several(int most, Supplier<String> statement) {
    return IntStream.rangeClosed(0, random.nextInt(most))
        .mapToObj(i -> statement.get() + "\n")
        .collect(Collectors.joining());
  }

  private String sometimes(Supplier<String> text) {
    return random.nextInt(3) == 0 ? text.get() : "";
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }

  private static String block(String head, String body) {
    return head + " {\n" + body + "\n}\n";
  }
}
