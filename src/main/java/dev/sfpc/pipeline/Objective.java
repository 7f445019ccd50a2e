package dev.sfpc.pipeline;

/** What a parallel workflow may give up in cost to take less time. */
public enum Objective {
  COST(0),
  BALANCE(0.1),
  TIME(Double.POSITIVE_INFINITY);

  private final double surcharge;

  Objective(double surcharge) {
    this.surcharge = surcharge;
  }

  boolean allows(long cost, long cheapest) {
    return cost <= cheapest
        || (double) (cost - cheapest) <= surcharge * Math.max(1e-9, (double) cheapest);
  }
}
