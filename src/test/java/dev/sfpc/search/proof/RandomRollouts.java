package dev.sfpc.search.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Small random tasks with the parts of a rollout: locks, pools, counters, hosts and quotas. */
final class RandomRollouts {
  private static final int NODES = 2;

  private final Random random;

  private RandomRollouts(long seed) {
    random = new Random(seed);
  }

  static String source(long seed) {
    return new RandomRollouts(seed).source();
  }

  private String source() {
    StringBuilder nodes = new StringBuilder();
    for (int i = 0; i < NODES; i++) {
      nodes.append(
          "n%d isa Node { up = %b; size = %d; peer = %s }\n"
              .formatted(i, random.nextInt(4) > 0, 1 + random.nextInt(3), pick("n0", "n1")));
    }
    return """
        schema Node {
          up = true; level = 0; size = 1; peer isref Node
          %s
        }
        initial state {
          %s
          hub { holder isref Node; pool isset Node; pool = (%s); busy = false; count = 0 }
        }
        goal { %s }
        global { %s }
        """
        .formatted(
            procedures(),
            nodes,
            pick("n0", "n0, n1"),
            goal() + "\n" + several(3, this::goal),
            several(2, this::invariant));
  }

  private String procedures() {
    List<String> all =
        new ArrayList<>(
            List.of(
                procedure("stop", pick("", "this.up"), "this.up = false"),
                procedure("start", pick("", "not this.up"), "this.up = true"),
                procedure("grow", "this.level < 3", "this.level += " + pick("1", "this.size"))));
    String[][] extras = {
      {"shrink", "this.level > 0", "this.level -= 1"},
      {"jump", "not this.up", "this.level = 2"},
      {"link(n isref Node)", "", "this.peer = n"},
      {"wake", "", "this.peer.up = true"},
      {"halt", "", "foreach hub.pool as n { n.up = false }"},
      {"mirror", "", "if this.peer.up then this.level = this.peer.level"},
      {"acquire", "hub.holder = null", "hub.holder = this"},
      {"release", pick("", "hub.holder = this"), "hub.holder = null"},
      {"join", "this.up", "hub.pool add(this)"},
      {"expel(n isref Node)", "", "hub.pool remove(n)"},
      {"enter", "not hub.busy", "hub.busy = true; this.level = 1"},
      {"leave", "", "hub.busy = false"},
      {"tick", "hub.count < 2", "hub.count += 1"},
      {"use", "hub.count = 1; this.level = 0", "hub.count = 2; this.level = 3"},
      {"untick", "hub.count > 0", "hub.count -= 1"}
    };
    for (String[] extra : extras) {
      if (random.nextInt(5) < 2) {
        all.add(procedure(extra[0], extra[1], extra[2]));
      }
    }
    return String.join("\n", all);
  }

  private String procedure(String head, String condition, String effect) {
    return "procedure %s { cost = %s\n conditions { %s\n %s } effects { %s } }"
        .formatted(
            head,
            pick("1", "1", "0", "3", "this.size"),
            condition,
            random.nextInt(3) == 0 ? need() : "",
            effect);
  }

  private String need() {
    return pick(
        "not this.up",
        "not this.up",
        "hub.holder = this",
        "this not in hub.pool",
        "this.peer.up",
        "hub.busy or this.level = 1",
        "hub.count >= 1",
        "exist (Node as m) { m.level > 0 }",
        "this.level != this.peer.level",
        "forall (Node as m) { m.peer != this }",
        "count(Node as m if m.peer = this) = 0");
  }

  private String goal() {
    String node = pick("n0", "n1");
    return pick(
        "forall (Node as n) { n.level = " + (1 + random.nextInt(3)) + " }",
        "forall (Node as n) { n.level >= 1; n.up }",
        node + ".level " + pick("= ", "> ", "!= ") + random.nextInt(3),
        node + ".up = " + random.nextBoolean(),
        node + ".peer " + pick("= ", "!= ") + pick("n0", "n1"),
        "hub.holder = null; not hub.busy",
        "hub.count = " + random.nextInt(3),
        "hub.pool has " + node,
        "hub.pool = (" + pick("n1", "n0, n1") + ")",
        "exist (Node as n) >= 1 { not n.up }",
        "exist (Node as n) >= 50% { n.up; n.peer = n }",
        "sum(n.size for Node as n if n.up) " + pick("<= ", ">= ") + random.nextInt(4));
  }

  private String invariant() {
    return pick(
        "if n0.up then n1.up",
        "n0.peer.up",
        "exist (Node as n) >= 1 { n.up }",
        "forall (Node as n) { if hub.pool has n then n.up }",
        "forall (Node as n) { if not n.up then count(Node as m if m.peer = n) = 0 }",
        "if n1.level > 1 then n0.level > 0");
  }

  private String several(int most, Supplier<String> statement) {
    return Stream.generate(statement)
        .limit(random.nextInt(most + 1))
        .collect(Collectors.joining("\n"));
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }
}
