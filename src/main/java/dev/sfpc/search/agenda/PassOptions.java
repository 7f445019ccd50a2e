package dev.sfpc.search.agenda;

/**
 * How one pass over the goals differs from another.
 *
 * @param restoresSoon whether a goal that had to give way is met again at once, rather than last
 * @param packsTightly whether every value with room is compared for the best fit
 * @param spreads whether, of values that serve equally, the one that is free soonest is chosen
 * @param searchesWidth whether a goal that fails is tried again by {@link WidthSearch}
 */
record PassOptions(
    boolean restoresSoon, boolean packsTightly, boolean spreads, boolean searchesWidth) {
  static final PassOptions USUAL = new PassOptions(false, false, false, false);
  static final PassOptions SOON = new PassOptions(true, false, false, false);
  static final PassOptions TIGHT = new PassOptions(false, true, false, false);
  static final PassOptions SPREAD = new PassOptions(false, false, true, false);

  PassOptions withWidthSearch() {
    return new PassOptions(restoresSoon, packsTightly, spreads, true);
  }
}
