package dev.sfpc.bench;

import java.util.List;

/** Fleets whose members depend on one another, or must keep a quorum. */
final class Rollouts {
  static final String UNIT =
      """
      schema Unit {
        up = true
        sub start { condition { not this.up }; effect { this.up = true } }
        sub stop { condition { this.up }; effect { this.up = false } }
      }
      schema Service extends Unit {
        version = 1
        sub upgrade { condition { not this.up; this.version = 1 }; effect { this.version = 2 } }
      }
      """;

  private Rollouts() {}

  /** Clients move from four old servers to four new ones, and are always served. */
  static void switchover(Fleet fleet, int clients) {
    switchover(fleet, clients, 0);
    fleet.setBestDepth(3);
  }

  /** The same, but one old server has failed, and its clients are not served at the start. */
  static void repair(Fleet fleet, int clients) {
    switchover(fleet, clients, 1);
  }

  private static void switchover(Fleet fleet, int clients, int failed) {
    fleet.schemas(
        UNIT
            + """
            schema Client {
              server isref Unit
              sub point(to isref Unit) { effect { this.server = to } }
            }
            """);
    for (int i = 0; i < 8; i++) {
      fleet.object("s%d isa Unit { up = %b }", i, i >= failed && i < 4);
      fleet.goal("s%d.up = %b", i, i >= 4);
    }
    for (int i = 0; i < clients; i++) {
      fleet.object("c%d isa Client { server = s%d }", i, fleet.dice.nextInt(4));
      fleet.goal("c%d.server = s%d", i, 4 + fleet.dice.nextInt(4));
      fleet.global("c%d.server.up", i);
    }
    fleet.addToLeastCost(clients + 8 - failed);
  }

  /** Machines are created, and interdependent services installed and started on them. */
  static void deploy(Fleet fleet, int machines) {
    fleet.schemas(
        """
        schema App {
          present = false
          up = false
          sub install { condition { not this.present; not this.up }; effect { this.present = true } }
          sub remove { condition { this.present; not this.up }; effect { this.present = false } }
          sub start { condition { this.present; not this.up }; effect { this.up = true } }
          sub stop { condition { this.present; this.up }; effect { this.up = false } }
        }
        schema Machine {
          exists = false
          up = false
          app isa App
          sub start { condition { this.exists; not this.up }; effect { this.up = true } }
          sub stop { condition { this.exists; this.up }; effect { this.up = false } }
        }
        schema Cloud {
          sub create(m isref Machine) { condition { not m.exists }; effect { m.exists = true } }
        }
        """);
    fleet.object("cloud isa Cloud");
    for (int i = 0; i < machines; i++) {
      fleet.object("m%d isa Machine", i);
      for (String attribute : List.of("exists", "up", "app.present", "app.up")) {
        fleet.goal("m%d.%s", i, attribute);
      }
      fleet.global("if m%d.app.present then m%1$d.up", i);
    }
    fleet.setBestDepth(3 + fleet.dependencies(machines, "if m%d.app.up then m%d.app.up"));
    fleet.addToLeastCost(4L * machines);
  }

  /** Interdependent services are each stopped, upgraded and started again. */
  static void upgrade(Fleet fleet, int services) {
    upgradeAll(fleet, services);
    fleet.setBestDepth(1 + 2 * fleet.dependencies(services, "if s%d.up then s%d.up"));
  }

  /** Replicas are upgraded while four in five stay up. */
  static void rolling(Fleet fleet, int replicas) {
    upgradeAll(fleet, replicas);
    int mayBeDown = Math.max(1, replicas / 5);
    fleet.global("exist (Service as s) >= %d { s.up }", replicas - mayBeDown);
    fleet.setBestDepth(3 * ((replicas + mayBeDown - 1) / mayBeDown));
  }

  /** Services in a ring are upgraded, and two neighbours are never down together. */
  static void ring(Fleet fleet, int services) {
    upgradeAll(fleet, services);
    List<Integer> ring = fleet.shuffled(services);
    for (int i = 0; i < services; i++) {
      fleet.global("if not s%d.up then s%d.up", ring.get(i), ring.get((i + 1) % services));
    }
    fleet.setBestDepth(services % 2 == 0 ? 6 : 9);
  }

  /** Replicas get two changes, with at most one down in each of ten zones and three in all. */
  static void zones(Fleet fleet, int replicas) {
    fleet.schemas(
        UNIT
            + """
            schema Replica extends Service {
              zone = 0
              rekeyed = false
              sub rekey { condition { not this.up }; effect { this.rekeyed = true } }
            }
            """);
    for (int i = 0; i < replicas; i++) {
      fleet.object("r%d isa Replica { zone = %d }", i, fleet.dice.nextInt(10));
      for (String goal : List.of("version = 2", "rekeyed", "up")) {
        fleet.goal("r%d.%s", i, goal);
      }
    }
    for (int zone = 0; zone < 10; zone++) {
      fleet.global("exist (Replica as r) <= 1 { r.zone = %d; not r.up }", zone);
    }
    fleet.global("exist (Replica as r) <= 3 { not r.up }");
    fleet.addToLeastCost(4L * replicas);
    fleet.setBestDepth(3 * ((replicas + 2) / 3));
  }

  /** Three-tier sites move to another cloud, each served by its standby meanwhile. */
  static void burst(Fleet fleet, int sites) {
    fleet.schemas(
        UNIT
            + """
            schema Cloud
            schema Machine extends Unit {
              cloud isref Cloud
              app isa Unit
              sub move(to isref Cloud) { condition { not this.up }; effect { this.cloud = to } }
            }
            schema Site {
              front isref Unit
              sub use_main { effect { this.front = this.main0.app } }
              sub use_standby { effect { this.front = this.standby0.app } }
            }
            """);
    fleet.object("here isa Cloud; there isa Cloud");
    for (int i = 0; i < sites; i++) {
      StringBuilder machines = new StringBuilder();
      for (int n = 0; n < 6; n++) {
        boolean main = n < 3;
        String name = main ? "main" : "standby";
        String path = "t" + i + "." + name;
        machines.append(
            "; %s%d isa Machine { cloud = here; up = %b; app isa Unit { up = %3$b } }"
                .formatted(name, n % 3, main));
        fleet.goal(
            "%s%d { cloud = %s; up = %b; app.up = %4$b }",
            path, n % 3, main ? "there" : "here", main);
        fleet.global("if %s%d.app.up then %1$s%2$d.up", path, n % 3);
        if (n % 3 > 0) {
          fleet.global("if %s%d.app.up then %1$s%3$d.app.up", path, n % 3 - 1, n % 3);
        }
      }
      fleet.object("t%d isa Site { front = t%1$d.main0.app%2$s }", i, machines);
      fleet.goal("t%d.front = t%1$d.main0.app", i);
      fleet.global("t%d.front.up", i);
    }
    fleet.addToLeastCost(29L * sites);
  }

  private static void upgradeAll(Fleet fleet, int services) {
    fleet.schemas(UNIT);
    for (int i = 0; i < services; i++) {
      fleet.object("s%d isa Service", i);
      fleet.goal("s%d.version = 2", i);
      fleet.goal("s%d.up", i);
    }
    fleet.addToLeastCost(3L * services);
  }
}
