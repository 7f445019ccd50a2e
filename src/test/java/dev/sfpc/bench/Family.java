package dev.sfpc.bench;

import java.util.Locale;
import java.util.function.ObjIntConsumer;

/** The kinds of task that the benchmark generates. */
public enum Family {
  SWITCHOVER(Rollouts::switchover),
  REPAIR(Rollouts::repair),
  DEPLOY(Rollouts::deploy),
  UPGRADE(Rollouts::upgrade),
  ROLLING(Rollouts::rolling),
  BURST(Rollouts::burst),
  ZONES(Rollouts::zones),
  RING(Rollouts::ring),
  LOCK(Contention::lock),
  POOL(Contention::pool),
  COUNTER(Contention::counter),
  TECHNICIAN(Contention::technician),
  EVACUATE(Contention::evacuate),
  RESHUFFLE(Contention::reshuffle),
  CONSOLIDATE(Contention::consolidate),
  FAILOVER(Contention::failover),
  SPREAD(Placements::spread),
  CAPACITY(Placements::capacity),
  ASIDE(Placements::aside),
  SWAP(Placements::swap),
  REPLACE(Placements::replace),
  CASCADE(Orderings::cascade),
  RETIRE(Orderings::retire),
  CHAIN(Orderings::chain),
  RELEASE(Orderings::release),
  MAJORITY(Orderings::majority);

  private final ObjIntConsumer<Fleet> generator;

  Family(ObjIntConsumer<Fleet> generator) {
    this.generator = generator;
  }

  public static Family named(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT));
  }

  /** Whether its initial state breaks a global constraint, so that it is planned with repair. */
  public boolean needsRepair() {
    return this == REPAIR;
  }

  public Fleet generate(int size, long seed) {
    Fleet fleet = new Fleet(seed);
    generator.accept(fleet, size);
    return fleet;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
