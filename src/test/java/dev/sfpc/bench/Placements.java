package dev.sfpc.bench;

import java.util.List;

/** Guests with sizes, any of which may go to any host that has room for it. */
final class Placements {
  private static final String CLUSTER =
      Rollouts.UNIT
          + """
          schema Host extends Unit { memory = 64; cores = 32 }
          schema Guest {
            host isref Host
            memory = 16
            cores = 1
            app = 0
            sub migrate(to isref Host) { effect { this.host = to } }
          }
          """;

  private Placements() {}

  /** A tenth of the hosts are retired, and no host may have two guests of one application. */
  static void spread(Fleet fleet, int hosts) {
    List<Integer> order = addHosts(fleet, hosts);
    for (int i = 0; i < 3 * hosts; i++) {
      fleet.object("g%d isa Guest { host = h%d; app = %d }", i, order.get(i % hosts), i / 3);
    }
    for (int i = 0; i < hosts / 10; i++) {
      fleet.goal("not h%d.up", i);
      fleet.addToLeastCost(4);
    }
    fleet.global(
        "forall (Guest as a) { count(Guest as b if b.app = a.app and b.host = a.host) <= 1 }");
    fleet.setBestDepth(2);
  }

  /** A tenth of the hosts are retired. Guests of many sizes take up most memory and cores. */
  static void capacity(Fleet fleet, int hosts) {
    int guests = 0;
    for (int host : addHosts(fleet, hosts)) {
      int first = guests;
      for (int memory = 40, cores = 24; memory >= 4 && cores >= 1; guests++) {
        int size = Math.min(Integer.highestOneBit(memory), 4 << fleet.dice.nextInt(3));
        int share = Math.min(cores, 1 << fleet.dice.nextInt(4));
        fleet.object(
            "g%d isa Guest { host = h%d; memory = %d; cores = %d }", guests, host, size, share);
        memory -= size;
        cores -= share;
      }
      if (host < Math.max(1, hosts / 10)) {
        fleet.goal("not h%d.up", host);
        fleet.addToLeastCost(1 + guests - first);
      }
    }
    fleet.global("forall (Host as h) { sum(g.cores for Guest as g if g.host = h) <= h.cores }");
    fleet.setBestDepth(2);
  }

  /** A third of the hosts are retired. Their guests fit, exactly, once small ones move aside. */
  static void aside(Fleet fleet, int size) {
    int third = size / 3;
    int guests = 0;
    for (int host : addHosts(fleet, 3 * third)) {
      for (int memory : host < third ? List.of(16) : List.of(32, 16, 8)) {
        fleet.object("g%d isa Guest { host = h%d; memory = %d }", guests++, host, memory);
      }
      if (host < third) {
        fleet.goal("not h%d.up", host);
        fleet.addToLeastCost(3);
      }
    }
    fleet.setBestDepth(3);
  }

  /** Large guests change places in pairs, by way of the one spare host. */
  static void swap(Fleet fleet, int size) {
    int pairs = size / 2;
    List<Integer> hosts = addHosts(fleet, 2 * pairs + 1);
    for (int i = 0; i < 2 * pairs; i++) {
      int memory = 40 + 8 * fleet.dice.nextInt(2);
      fleet.object("g%d isa Guest { host = h%d; memory = %d }", i, hosts.get(i), memory);
      fleet.goal("g%d.host = h%d", i, hosts.get(i ^ 1));
    }
    fleet.addToLeastCost(3L * pairs);
  }

  /** Full hosts are all retired, and as many others must be started to take their guests. */
  static void replace(Fleet fleet, int size) {
    int half = size / 2;
    for (int host : addHosts(fleet, half)) {
      fleet.object("n%d isa Host { up = false }", host);
      fleet.object("a%d isa Guest { host = h%1$d; memory = 32 }", host);
      fleet.object("b%d isa Guest { host = h%1$d; memory = 32 }", host);
      fleet.goal("not h%d.up", host);
    }
    fleet.addToLeastCost(4L * half);
    fleet.setBestDepth(3);
  }

  private static List<Integer> addHosts(Fleet fleet, int count) {
    fleet.schemas(CLUSTER);
    for (int host = 0; host < count; host++) {
      fleet.object("h%d isa Host", host);
    }
    fleet.global("forall (Guest as g) { g.host.up }");
    fleet.global("forall (Host as h) { sum(g.memory for Guest as g if g.host = h) <= h.memory }");
    return fleet.shuffled(count);
  }
}
