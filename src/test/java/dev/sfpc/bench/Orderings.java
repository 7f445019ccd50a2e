package dev.sfpc.bench;

import java.util.List;

/** Fleets in which steps undo goals or cannot be undone, and goals that name few variables. */
final class Orderings {
  private Orderings() {}

  /** Signing a certificate voids the one that it vouches for, in one long line. */
  static void cascade(Fleet fleet, int certificates) {
    fleet.schemas(
        """
        schema Certificate {
          valid = false
          child isref Certificate
          sub sign { effect { this.valid = true; this.child.valid = false } }
        }
        """);
    List<Integer> line = fleet.shuffled(certificates + 1);
    fleet.object("c%d isa Certificate", line.get(certificates));
    for (int i = 0; i < certificates; i++) {
      fleet.object("c%d isa Certificate { child = c%d }", line.get(i), line.get(i + 1));
      fleet.goal("c%d.valid", line.get(i));
    }
    fleet.addToLeastCost(certificates);
    fleet.setBestDepth(certificates);
  }

  /** Disks are wiped for good, but first each is copied, by one of two ways, through another. */
  static void retire(Fleet fleet, int disks) {
    fleet.schemas(
        """
        schema Disk {
          wiped = false
          copied = false
          relay isref Disk
          sub wipe { effect { this.wiped = true } }
          sub copy { condition { not this.wiped; not this.relay.wiped }; effect { this.copied = true } }
          sub ship { cost = 5; condition { not this.wiped }; effect { this.copied = true } }
        }
        """);
    for (int i = 0; i < disks; i++) {
      fleet.object("d%d isa Disk { relay = d%d }", i, fleet.dice.nextInt(disks));
      fleet.goal("d%d.wiped", i);
      fleet.goal("d%d.copied", i);
    }
    fleet.addToLeastCost(2L * disks);
    fleet.setBestDepth(2);
  }

  /**
   * The one goal is to upgrade the service at the bottom of a line in which each needs the next.
   */
  static void chain(Fleet fleet, int services) {
    fleet.schemas(Rollouts.UNIT);
    List<Integer> line = fleet.shuffled(services);
    for (int i = 0; i < services; i++) {
      fleet.object("s%d isa Service", i);
      if (i > 0) {
        fleet.global("if s%d.up then s%d.up", line.get(i), line.get(i - 1));
      }
    }
    fleet.goal("s%d.version = 2; s%d.up", line.get(0), line.get(services - 1));
    fleet.addToLeastCost(2L * services + 1);
    fleet.setBestDepth(2 * services + 1);
  }

  /** The one goal is an announcement, which needs every interdependent service new and up. */
  static void release(Fleet fleet, int services) {
    fleet.schemas(
        Rollouts.UNIT
            + """
            schema Release {
              announced = false
              sub announce {
                condition { forall (Service as s) { s.version = 2; s.up } }
                effect { this.announced = true }
              }
            }
            """);
    for (int i = 0; i < services; i++) {
      fleet.object("s%d isa Service", i);
    }
    fleet.setBestDepth(2 + 2 * fleet.dependencies(services, "if s%d.up then s%d.up"));
    fleet.object("release isa Release");
    fleet.goal("release.announced");
    fleet.addToLeastCost(3L * services + 1);
  }

  /** The one goal is a count: most replicas are new and up, while few are ever down. */
  static void majority(Fleet fleet, int replicas) {
    fleet.schemas(Rollouts.UNIT);
    int nearlyThere = replicas / 4;
    for (int i : fleet.shuffled(replicas)) {
      fleet.object("s%d isa Service { version = %d }", i, i < nearlyThere ? 2 : 1);
    }
    fleet.goal("exist (Service as s) > %d { s.version = 2; s.up }", replicas / 2);
    fleet.global("exist (Service as s) <= 2 { not s.up }");
    int upgrades = replicas / 2 + 1 - nearlyThere;
    fleet.addToLeastCost(3L * upgrades);
    fleet.setBestDepth(3 * ((upgrades + 1) / 2));
  }
}
