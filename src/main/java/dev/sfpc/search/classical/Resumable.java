package dev.sfpc.search.classical;

/** A search that can pause, so that a hard task does not hold up an easy one. */
public interface Resumable {
  /** Goes on for about this much work; call it again only if it is still undecided. */
  SearchOutcome proceed(long budget);
}
