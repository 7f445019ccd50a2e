package dev.sfpc.search;

import java.util.Random;
import java.util.SplittableRandom;

/**
 * Small random tasks in which room, a quorum or a pool of locks only just suffices, or does not.
 */
final class ScarceTasks {
  private final Random dice;

  private ScarceTasks(int seed) {
    dice = new Random(new SplittableRandom(seed).nextLong());
  }

  static String source(int seed) {
    ScarceTasks tasks = new ScarceTasks(seed);
    return switch (seed % 3) {
      case 0 -> tasks.placement();
      case 1 -> tasks.quorum();
      default -> tasks.locks();
    };
  }

  private String placement() {
    StringBuilder objects = new StringBuilder();
    int[] used = new int[3];
    for (int guest = 0; guest < 4; guest++) {
      int host = dice.nextInt(3);
      int size = dice.nextInt(12) == 0 ? -1 : 1 + dice.nextInt(3);
      used[host] += size;
      objects.append("g%d isa Mobile { host = h%d; size = %d }\n".formatted(guest, host, size));
    }
    // Only a range of some length gets an index, and only an index is counted.
    int fixedSize = dice.nextInt(2);
    used[2] += 16 * fixedSize;
    objects.append("fixed isa Guest[16] { host = h2; size = %d }\n".formatted(fixedSize));
    for (int host = 0; host < 3; host++) {
      objects.append(
          "h%d isa Host { room = %d }\n"
              .formatted(host, Math.max(0, used[host]) + dice.nextInt(3)));
    }
    return """
        schema Host { up = true; room = 0
          sub stop { condition { %s }; effect { this.up = false } }
          %s
        }
        schema Guest { host isref Host; size = 0 }
        schema Mobile extends Guest {
          sub move(to isref Host) { condition { %s }; effect { this.host = to } }
          %s
        }
        initial state { %s }
        goal { %s }
        global {
          forall (Host as h) { sum(g.size for Guest as g if %s) <= h.room }
          %s
        }
        """
        .formatted(
            any(
                "",
                "forall (Guest as g) { g.host != this }",
                "count(Guest as g if g.host = this) <= 1"),
            any(
                "",
                "",
                "",
                "sub start { effect { this.up = true } }",
                "sub grow { condition { this.room < 4 }; effect { this.room = 4 } }"),
            any("", "to.up", "to.up or this.size = 1"),
            any(
                "",
                "",
                "",
                "sub park { condition { this.size = 1 }; effect { this.host = null } }",
                "sub shrink { effect { this.size = 1 } }"),
            objects,
            any(
                "not h0.up",
                "not h0.up; not h1.up",
                "not h0.up; g0.host = h1",
                "g0.host = h1; g1.host = h1",
                "count(Host as h if h.up) <= 2",
                "forall (Guest as g) { g.host != h0 }"),
            any("g.host = h", "g.host = h", "g.host = h and g.size > 1"),
            any(
                "",
                "forall (Guest as g) { g.host.up }",
                "forall (Guest as g) { g.host.up or g.size = 1 }",
                "g0.host.up; g1.host.up",
                "forall (Guest as g) { g = g3 or g.host.up }"));
  }

  private String quorum() {
    return """
        schema Node { up = true; fixed = false; votes = 1
          sub stop { effect { this.up = false } }
          sub start { effect { this.up = true } }
          sub fix { condition { %s }; effect { this.fixed = true } }
        }
        initial state { a isa Node { votes = %d }; b isa Node; c isa Node; d isa Node { up = %b } }
        goal { %s }
        global { %s >= %d }
        """
        .formatted(
            any(
                "not this.up",
                "count(Node as n if not n.up) >= 2",
                "count(Node as n if not n.up) >= 3",
                "not this.up; not a.up",
                "not this.up or not d.up"),
            1 + dice.nextInt(3),
            dice.nextBoolean(),
            any(
                "b.fixed",
                "forall (Node as n) { n.fixed }",
                "count(Node as n if not n.up) >= 2",
                "count(Node as n if n.fixed and not n.up) >= 2",
                "sum(n.votes for Node as n if not n.up) >= 3"),
            any(
                "count(Node as n if n.up)",
                "sum(n.votes for Node as n if n.up)",
                "count(Node as n if n.up or n.fixed)"),
            1 + dice.nextInt(3));
  }

  private String locks() {
    int locks = 1 + dice.nextInt(3);
    return """
        schema Job { holds = false; done = false
          sub take { condition { not this.holds; %s }; effect { this.holds = true; pool.free -= 1 } }
          sub give { condition { %s }; effect { this.holds = false; pool.free += 1 } }
          sub run { condition { %s }; effect { this.done = true } }
          %s
        }
        initial state { pool { free = %d }; a isa Job { holds = %b }; b isa Job; c isa Job }
        goal { %s }
        global { pool.free >= %d; pool.free <= 4 }
        """
        .formatted(
            any("", "pool.free > 0"),
            any("this.holds", "this.holds", "this.holds", "this.done"),
            any(
                "this.holds",
                "count(Job as j if j.holds) >= 2",
                "forall (Job as j) { j.holds }",
                "a.holds; b.holds"),
            any(
                "",
                "",
                "",
                "sub steal { condition { this.done }; effect { this.holds = true } }",
                "sub lose { effect { this.holds = false } }"),
            locks - 1,
            dice.nextInt(4) == 0,
            any(
                "c.done",
                "forall (Job as j) { j.holds }",
                "count(Job as j if j.holds) >= 2",
                "a.done; b.holds"),
            dice.nextInt(4) == 0 ? -1 : 0);
  }

  private String any(String... choices) {
    return choices[dice.nextInt(choices.length)];
  }
}
