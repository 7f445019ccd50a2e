package dev.sfpc.bench;

import java.util.List;

/** Fleets whose members compete for a shared resource or for room. */
final class Contention {
  private static final String CLUSTER =
      Rollouts.UNIT
          + """
          schema Host extends Service
          schema Guest {
            host isref Host
            sub migrate(to isref Host) { effect { this.host = to } }
          }
          """;

  private Contention() {}

  /** Each database is altered under the one lock. */
  static void lock(Fleet fleet, int databases) {
    fleet.schemas(
        """
        schema Database {
          holds = false
          altered = false
          sub acquire { condition { not lock.taken }; effect { lock.taken = true; this.holds = true } }
          sub alter { condition { this.holds }; effect { this.altered = true } }
          sub release { condition { this.holds }; effect { lock.taken = false; this.holds = false } }
        }
        """);
    fleet.object("lock { taken = false }");
    fleet.goal("not lock.taken");
    for (int i = 0; i < databases; i++) {
      fleet.object("d%d isa Database", i);
      fleet.goal("d%d.altered", i);
    }
    fleet.addToLeastCost(3L * databases);
    fleet.setBestDepth(3 * databases);
  }

  /** Each job borrows one of five licences, and some wait for another job. */
  static void pool(Fleet fleet, int jobs) {
    fleet.schemas(
        """
        schema Job {
          licensed = false
          done = false
          sub borrow { condition { not this.licensed }; effect { this.licensed = true; pool.used += 1 } }
          sub run { condition { this.licensed }; effect { this.done = true } }
          sub give_back { condition { this.licensed }; effect { this.licensed = false; pool.used -= 1 } }
        }
        """);
    fleet.object("pool { used = 0 }");
    fleet.global("pool.used <= 5; pool.used >= 0");
    fleet.goal("pool.used = 0");
    for (int i = 0; i < jobs; i++) {
      fleet.object("j%d isa Job", i);
      fleet.goal("j%d.done", i);
    }
    fleet.dependencies(jobs, "if j%d.done then j%d.done");
    fleet.addToLeastCost(3L * jobs);
  }

  /** One technician, whose walks are dear, must be at the rack for every step on its 20 servers. */
  static void technician(Fleet fleet, int servers) {
    fleet.schemas(
        """
        schema Rack
        schema Technician {
          at isref Rack
          sub walk(to isref Rack) { cost = 10; effect { this.at = to } }
        }
        schema Server {
          rack isref Rack
          up = true
          fixed = false
          sub stop { condition { tech.at = this.rack; this.up }; effect { this.up = false } }
          sub fix { condition { tech.at = this.rack; not this.up }; effect { this.fixed = true } }
          sub start { condition { tech.at = this.rack; not this.up }; effect { this.up = true } }
        }
        """);
    fleet.object("tech isa Technician");
    for (int i = 0; i < servers; i++) {
      if (i % 20 == 0) {
        fleet.object("k%d isa Rack", i / 20);
        fleet.addToLeastCost(10);
      }
      fleet.object("s%d isa Server { rack = k%d }", i, i / 20);
      fleet.goal("s%d.fixed", i);
      fleet.goal("s%d.up", i);
    }
    fleet.addToLeastCost(3L * servers);
    fleet.setBestDepth(4 * ((servers + 19) / 20));
  }

  /** Every host of a full cluster is patched. Each has room for three guests, and one is empty. */
  static void evacuate(Fleet fleet, int size) {
    List<Integer> hosts = addHosts(fleet, Math.max(2, size / 4));
    for (int i = 0; i < 3 * (hosts.size() - 1); i++) {
      fleet.object("g%d isa Guest { host = h%d }", i, hosts.get(i / 3));
      fleet.addToLeastCost(1);
    }
    for (int host : hosts) {
      fleet.goal("h%d { version = 2; up }", host);
      fleet.addToLeastCost(3);
    }
    fleet.global("forall (Guest as g) { g.host.up }");
    fleet.global("forall (Host as h) { exist (Guest as g) <= 3 { g.host = h } }");
    fleet.global("exist (Host as h) <= 2 { not h.up }");
  }

  /** Guests that cannot share a host change places in circles of any length, with one host free. */
  static void reshuffle(Fleet fleet, int size) {
    List<Integer> hosts = addHosts(fleet, Math.max(3, size / 2));
    int guests = hosts.size() - 1;
    for (int first = 0; first < guests; ) {
      int left = guests - first;
      int length = left < 4 ? left : 2 + fleet.dice.nextInt(left - 3);
      for (int i = 0; i < length; i++) {
        fleet.object("g%d isa Guest { host = h%d }", first + i, hosts.get(first + i));
        fleet.goal("g%d.host = h%d", first + i, hosts.get(first + (i + 1) % length));
      }
      fleet.addToLeastCost(length + 1);
      first += length;
    }
    fleet.global("forall (Host as h) { exist (Guest as g) <= 1 { g.host = h } }");
  }

  /** Any half of the hosts are switched off, once their guests fill the others. */
  static void consolidate(Fleet fleet, int size) {
    int half = Math.max(1, size / 4);
    for (int host : addHosts(fleet, 2 * half)) {
      fleet.object("g%d isa Guest { host = h%1$d }", host);
    }
    fleet.addToLeastCost(2L * half);
    fleet.setBestDepth(2);
    fleet.goal("exist (Host as h) <= %d { h.up }", half);
    fleet.global("forall (Guest as g) { g.host.up }");
    fleet.global("forall (Host as h) { exist (Guest as g) <= 2 { g.host = h } }");
  }

  /** Jobs each add to one total when they finish, and the release waits for that total. */
  static void counter(Fleet fleet, int jobs) {
    fleet.schemas(
        """
        schema Job {
          done = false
          sub run { condition { not this.done }; effect { this.done = true; build.finished += 1 } }
        }
        schema Build {
          finished = 0
          released = false
          sub release { condition { this.finished >= %d }; effect { this.released = true } }
        }
        """
            .formatted(jobs - jobs / 10));
    fleet.object("build isa Build");
    fleet.goal("build.released");
    for (int i = 0; i < jobs; i++) {
      fleet.object("j%d isa Job", i);
      if (i % 2 == 0) {
        fleet.goal("j%d.done", i);
      }
    }
    fleet.addToLeastCost(jobs - jobs / 10 + 1);
  }

  /** Both nodes of each pair are upgraded; the leader always runs, and two nodes may be down. */
  static void failover(Fleet fleet, int nodes) {
    fleet.schemas(
        Rollouts.UNIT
            + """
            schema Pair {
              a isa Service
              b isa Service
              leader isref Service
              sub lead_a { effect { this.leader = this.a } }
              sub lead_b { effect { this.leader = this.b } }
            }
            """);
    for (int i = 0; i < nodes / 2; i++) {
      fleet.object("p%d isa Pair { leader = p%1$d.%2$s }", i, fleet.dice.nextBoolean() ? "a" : "b");
      for (String goal : List.of("a.version = 2", "b.version = 2", "a.up", "b.up")) {
        fleet.goal("p%d.%s", i, goal);
      }
      fleet.addToLeastCost(7);
    }
    fleet.global("forall (Pair as p) { p.leader.up }");
    fleet.global("exist (Service as s) <= 2 { not s.up }");
  }

  private static List<Integer> addHosts(Fleet fleet, int count) {
    fleet.schemas(CLUSTER);
    for (int host = 0; host < count; host++) {
      fleet.object("h%d isa Host", host);
    }
    return fleet.shuffled(count);
  }
}
