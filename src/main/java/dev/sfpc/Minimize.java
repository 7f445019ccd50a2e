package dev.sfpc;

/** What a parallel workflow is to have least of. */
public enum Minimize {
  /** The least cost found; among plans of that cost, the shortest. */
  COST,
  /** The least time found, whatever it costs. */
  TIME
}
