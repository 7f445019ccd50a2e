package dev.sfpc.workflow.trace;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** True while at least {@code needed} of its parts are: a conjunction, disjunction or count. */
public final class Gate extends Signal {
  /** A gate with more parts may be shared widely, so it is never copied or walked on each use. */
  public static final int SMALL = 16;

  private static final int HEAVIEST = 1 << 30;

  private final int needed;
  private final List<Signal> parts;
  private final int weight;
  private int @Nullable [] flips;
  private @Nullable Tally tally;

  private Gate(int needed, List<Signal> parts) {
    this.needed = needed;
    this.parts = parts;
    long sum = 0;
    for (Signal part : parts) {
      sum += part.weight();
    }
    this.weight = (int) Math.min(sum, HEAVIEST);
  }

  public static Signal all(List<Signal> parts) {
    return atLeast(parts.size(), parts);
  }

  public static Signal any(List<Signal> parts) {
    return atLeast(1, parts);
  }

  /** Folds constants, and merges small conjunctions into a conjunction; likewise disjunctions. */
  public static Signal atLeast(long wanted, List<Signal> given) {
    List<Signal> open = new ArrayList<>(given.size());
    long missing = wanted;
    for (Signal part : given) {
      if (part.equals(Fact.TRUE)) {
        missing--;
      } else if (!part.equals(Fact.FALSE)) {
        open.add(part);
      }
    }
    if (missing <= 0 || missing > open.size()) {
      return Fact.constant(missing <= 0);
    } else if (open.size() == 1) {
      return open.get(0);
    } else if (missing == open.size()) {
      List<Signal> flat = flatten(open, true);
      return new Gate(flat.size(), flat);
    }
    return new Gate((int) missing, missing == 1 ? flatten(open, false) : open);
  }

  public int needed() {
    return needed;
  }

  public List<Signal> parts() {
    return parts;
  }

  public boolean isConjunction() {
    return needed == parts.size();
  }

  /** How many parts must have this truth for the gate to have it. */
  public int quorum(boolean truth) {
    return truth ? needed : parts.size() - needed + 1;
  }

  /** How many parts hold at a time. */
  public int countAt(int time) {
    return parts.size() > SMALL ? tally().countAt(time) : countParts(time);
  }

  @Override
  public boolean holdsAt(int time) {
    return countAt(time) >= needed;
  }

  @Override
  public int[] flips() {
    if (flips == null) {
      flips = parts.size() > SMALL ? flipsOfTally() : flipsByLeaps();
    }
    return flips;
  }

  @Override
  public int weight() {
    return weight;
  }

  /** A part that flips far more than all the others, such as a lock that many clauses share. */
  public @Nullable Signal restlessPart() {
    long total = 0;
    for (Signal part : parts) {
      total += part.flips().length;
    }
    for (Signal part : parts) {
      if (part.flips().length > SMALL + 4 * (total - part.flips().length)) {
        return part;
      }
    }
    return null;
  }

  public Tally tally() {
    if (tally == null) {
      LongArrayList events = new LongArrayList();
      for (Signal part : parts) {
        boolean truth = part.holdsAt(0);
        for (int step : part.flips()) {
          truth = !truth;
          events.add(2L * step + (truth ? 1 : 0));
        }
      }
      tally = new Tally(countParts(0), events.toArray());
    }
    return tally;
  }

  private int countParts(int time) {
    int count = 0;
    for (Signal part : parts) {
      count += part.holdsAt(time) ? 1 : 0;
    }
    return count;
  }

  private int[] flipsOfTally() {
    IntArrayList found = new IntArrayList();
    Tally counts = tally();
    for (int i = 0; i < counts.size(); i++) {
      if ((counts.before(i) >= needed) != (counts.after(i) >= needed)) {
        found.add(counts.step(i));
      }
    }
    return found.toArray();
  }

  // Nothing can change while a quorum of parts lasts, so a part that flips all the time, and is
  // shared by many gates, costs each of them little.
  private int[] flipsByLeaps() {
    IntArrayList found = new IntArrayList();
    boolean truth = holdsAt(0);
    for (int step = endOfQuorum(truth, 0); step != NEVER; step = endOfQuorum(truth, step + 1)) {
      if (holdsAt(step + 1) != truth) {
        truth = !truth;
        found.add(step);
      }
    }
    return found.toArray();
  }

  private int endOfQuorum(boolean truth, int time) {
    int[] ends = new int[parts.size()];
    for (int i = 0; i < ends.length; i++) {
      ends[i] = parts.get(i).holdsAt(time) == truth ? parts.get(i).nextFlip(time) : START;
    }
    Arrays.sort(ends);
    return ends[ends.length - quorum(truth)];
  }

  private static List<Signal> flatten(List<Signal> parts, boolean conjunction) {
    List<Signal> flat = new ArrayList<>(parts.size());
    for (Signal part : parts) {
      if (part instanceof Gate gate
          && gate.parts.size() <= SMALL
          && gate.quorum(!conjunction) == 1) {
        flat.addAll(gate.parts);
      } else {
        flat.add(part);
      }
    }
    return flat;
  }
}
