package dev.sfpc.bench;

import java.util.List;

/** Fleets whose members compete for a shared resource or for room. */
final class Contention {
  private static final int HOSTS_IN_RACK = 6;

  private static final String RACKS =
      Rollouts.UNIT
          + """
          schema Host extends Service {
            rack = 0
          }
          schema Guest {
            rack = 0
            host isref Host
            sub migrate(to isref Host) { condition { to.rack = this.rack }; effect { this.host = to } }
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
  }

  /** Hosts are patched two at a time; each has room for three guests, and one a rack is empty. */
  static void evacuate(Fleet fleet, int size) {
    fleet.schemas(RACKS);
    for (int rack = 0; rack < Math.max(1, size / 21); rack++) {
      List<Integer> hosts = addRack(fleet, rack);
      for (int i = 0; i < 3 * (HOSTS_IN_RACK - 1); i++) {
        fleet.object(
            "g%d_%d isa Guest { rack = %1$d; host = h%1$d_%3$d }", rack, i, hosts.get(i / 3));
        fleet.addToLeastCost(1);
      }
      for (int host : hosts) {
        fleet.goal("h%d_%d { version = 2; up }", rack, host);
        fleet.addToLeastCost(3);
      }
    }
    fleet.global("forall (Guest as g) { g.host.up }");
    fleet.global("forall (Host as h) { exist (Guest as g) <= 3 { g.host = h } }");
    fleet.global("exist (Host as h) <= 2 { not h.up }");
  }

  /**
   * In each rack, guests that cannot share a host change places in a circle, with one host free.
   */
  static void reshuffle(Fleet fleet, int size) {
    fleet.schemas(RACKS);
    for (int rack = 0; rack < Math.max(1, size / 11); rack++) {
      List<Integer> hosts = addRack(fleet, rack);
      int guests = HOSTS_IN_RACK - 1;
      for (int i = 0; i < guests; i++) {
        fleet.object("g%d_%d isa Guest { rack = %1$d; host = h%1$d_%3$d }", rack, i, hosts.get(i));
        fleet.goal("g%d_%d.host = h%1$d_%3$d", rack, i, hosts.get((i + 1) % guests));
      }
      fleet.addToLeastCost(guests + 1);
    }
    fleet.global("forall (Host as h) { exist (Guest as g) <= 1 { g.host = h } }");
  }

  /** Any half of the hosts are switched off, once their guests fill the others. */
  static void consolidate(Fleet fleet, int size) {
    fleet.schemas(RACKS);
    int racks = Math.max(1, size / 12);
    for (int rack = 0; rack < racks; rack++) {
      for (int host : addRack(fleet, rack)) {
        fleet.object("g%d_%d isa Guest { rack = %1$d; host = h%1$d_%2$d }", rack, host);
      }
      fleet.addToLeastCost(HOSTS_IN_RACK);
    }
    fleet.goal("exist (Host as h) <= %d { h.up }", racks * HOSTS_IN_RACK / 2);
    fleet.global("forall (Guest as g) { g.host.up }");
    fleet.global("forall (Host as h) { exist (Guest as g) <= 2 { g.host = h } }");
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

  private static List<Integer> addRack(Fleet fleet, int rack) {
    for (int host = 0; host < HOSTS_IN_RACK; host++) {
      fleet.object("h%d_%d isa Host { rack = %1$d }", rack, host);
    }
    return fleet.shuffled(HOSTS_IN_RACK);
  }
}
