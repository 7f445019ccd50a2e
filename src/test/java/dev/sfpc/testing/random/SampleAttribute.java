package dev.sfpc.testing.random;

import java.util.Locale;

/** An attribute of the model that all random tasks share. */
enum SampleAttribute {
  ON(Owner.NODE, Kind.BOOL),
  READY(Owner.NODE, Kind.BOOL),
  LEVEL(Owner.NODE, Kind.INT),
  ZONE(Owner.NODE, Kind.STRING),
  PEER(Owner.NODE, Kind.NODE),
  LINKS(Owner.NODE, Kind.SET),
  FULL(Owner.DISK, Kind.BOOL),
  LEADER(Owner.HUB, Kind.NODE),
  LOAD(Owner.HUB, Kind.INT),
  POOL(Owner.HUB, Kind.SET),
  SPARE(Owner.HUB, Kind.SET),
  /** Starts with no value. */
  NOTED(Owner.HUB, Kind.BOOL),
  MODE(Owner.HUB, Kind.ENUM),
  /** No action changes it, so a cost may read it. */
  SIZE(Owner.NODE, Kind.INT);

  enum Owner {
    NODE,
    DISK,
    HUB
  }

  enum Kind {
    BOOL,
    INT,
    STRING,
    NODE,
    SET,
    ENUM
  }

  final Owner owner;
  final Kind kind;

  SampleAttribute(Owner owner, Kind kind) {
    this.owner = owner;
    this.kind = kind;
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** About how many states the attribute gives to a task where actions change it. */
  double states(int nodes) {
    int values =
        switch (kind) {
          case BOOL, STRING -> 2;
          case INT, ENUM -> 4;
          case NODE -> nodes + 1;
          case SET -> 1 << Math.min(nodes, 20);
        };
    return owner == Owner.HUB ? values : Math.pow(values, nodes);
  }
}
