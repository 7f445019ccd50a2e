package dev.sfpc.search.agenda;

import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.node.FlawFinder;
import dev.sfpc.eval.node.Subgoal;
import dev.sfpc.eval.store.Proposition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes several subgoals hold at once, though meeting one may undo another. */
final class ConjunctionSolver {
  private static final int WIDER = 16;

  private record Ranked(Subgoal subgoal, double hardness) {}

  private final Guidance guidance;
  private final Tuning tuning;
  private final LiftedState state;
  private final Commitments commitments;
  private final MeansEndsAnalysis analysis;
  private final FlawFinder usual;
  private final FlawFinder wide;
  private final CountSolver counts;
  private final ScanMemory widenings = new ScanMemory();

  ConjunctionSolver(
      Guidance guidance, Commitments commitments, CountSolver counts, MeansEndsAnalysis analysis) {
    this.counts = counts;
    this.guidance = guidance;
    this.commitments = commitments;
    this.analysis = analysis;
    tuning = guidance.tuning();
    state = guidance.state();
    usual = new FlawFinder(guidance.store(), 1);
    wide = new FlawFinder(guidance.store(), WIDER);
  }

  /** Meets each part once. Whoever asked looks afterwards at what is left. */
  boolean achieveAll(Subgoal.All all) {
    long mark = commitments.mark();
    boolean achieved = achieveInTurn(hardestFirst(all, -1, false)) == null;
    commitments.release(mark);
    return achieved;
  }

  /**
   * Meets what is open until nothing is. A part that fails in its turn is tried first next time.
   *
   * @param open gives the flaws that are left in the present state
   * @param ownVariable the variable of the step that waits, whose earlier values come first; or -1
   */
  boolean pursue(Function<FlawFinder, Subgoal> open, int ownVariable) {
    Subgoal first =
        open.apply(ownVariable < 0 && state.goals().size() <= WIDER * WIDER ? wide : usual);
    if (first instanceof Subgoal.Trivial) {
      return first == Subgoal.Trivial.MET;
    }
    first = ownVariable < 0 ? first : widenIfHarmful(first, open);
    int steps = state.stepCount();
    long mark = commitments.mark();
    List<Subgoal> promoted = new ArrayList<>(0);
    for (int attempt = 0; attempt < tuning.reorderings() && !analysis.hasGivenUp(); attempt++) {
      long useful = analysis.usefulWork();
      Subgoal stuck = rounds(attempt == 0 ? first : open.apply(wide), open, ownVariable, promoted);
      commitments.release(mark);
      if (stuck == Subgoal.Trivial.MET) {
        return true;
      }
      boolean nothingWasDone = state.stepCount() == steps;
      analysis.takeBack(steps, useful);
      if (stuck instanceof Subgoal.Enough enough
          && attempt == 0
          && enough.options().size() > tuning.sampledParts()) {
        continue;
      } else if (nothingWasDone || stuck == Subgoal.Trivial.HOPELESS) {
        return false;
      }
      promoted.add(0, stuck);
    }
    return false;
  }

  /**
   * Returns MET on success, else the part that failed, or HOPELESS if the parts undo each other.
   */
  private Subgoal rounds(
      Subgoal first, Function<FlawFinder, Subgoal> open, int ownVariable, List<Subgoal> promoted) {
    Subgoal stuck = achieveInTurn(promoted);
    Subgoal flaws = promoted.isEmpty() || stuck != null ? first : open.apply(usual);
    double least = Double.POSITIVE_INFINITY;
    for (int stalls = 0; stuck == null && !(flaws instanceof Subgoal.Trivial); ) {
      double size = size(flaws);
      stalls += size < least ? 0 : 1;
      least = Math.min(least, size);
      if (stalls > tuning.stalls()) {
        return Subgoal.Trivial.HOPELESS;
      }
      stuck = achieveInTurn(hardestFirst(flaws, ownVariable, stalls == tuning.stalls()));
      flaws = stuck == null ? open.apply(usual) : flaws;
    }
    return stuck == null ? flaws : stuck;
  }

  /** Returns the first part that fails, or null. */
  private @Nullable Subgoal achieveInTurn(List<Subgoal> parts) {
    for (Subgoal part : parts) {
      if (!analysis.achieve(part)) {
        return part;
      } else if (part instanceof Subgoal.Change change) {
        commitments.protect(change.proposition());
      }
      analysis.allowMoreWaste(parts.size() > tuning.fewUsers() ? tuning.wastePerSize() : 0);
    }
    return null;
  }

  private static double size(Subgoal flaws) {
    if (flaws instanceof Subgoal.All all) {
      double size = 0;
      for (Subgoal part : all.parts()) {
        size += size(part);
      }
      return size;
    }
    return flaws instanceof Subgoal.Enough enough ? enough.deficit() : 1;
  }

  /** What takes longest goes first, since it is the most likely to disturb the rest. */
  private List<Subgoal> hardestFirst(Subgoal flaws, int ownVariable, boolean reversed) {
    if (!(flaws instanceof Subgoal.All all)) {
      return List.of(flaws);
    }
    List<Ranked> ranked = new ArrayList<>(all.parts().size());
    for (Subgoal part : all.parts()) {
      ranked.add(new Ranked(part, hardness(part, ownVariable)));
    }
    ranked.sort((a, b) -> Double.compare(b.hardness(), a.hardness()));
    List<Subgoal> parts = new ArrayList<>(ranked.size());
    for (Ranked part : ranked) {
      parts.add(part.subgoal());
    }
    if (reversed) {
      Collections.reverse(parts);
    }
    return parts;
  }

  private double hardness(Subgoal part, int ownVariable) {
    double typical = guidance.typicalCost();
    if (!(part instanceof Subgoal.Change change)) {
      // Room in a count is taken last, so that other preparations do not use it up.
      return part instanceof Subgoal.Enough enough && enough.shortfall() != null ? 0 : 2 * typical;
    }
    Proposition wanted = change.proposition();
    Landmark landmark = guidance.landmarks().find(wanted);
    if (wanted.variable() == ownVariable && !guidance.store().isBoolean(ownVariable)) {
      return Double.MAX_VALUE;
    } else if (landmark != null) {
      return landmark.cost;
    }
    return typical
        * (2 + new BucketHeadroom(guidance.store(), wanted.variable(), commitments).bulk());
  }

  /**
   * A wider sample may have an option that does no harm. If it never has, it is tried less often.
   */
  private Subgoal widenIfHarmful(Subgoal flaws, Function<FlawFinder, Subgoal> open) {
    if (!(flaws instanceof Subgoal.Enough || flaws instanceof Subgoal.All)) {
      return flaws;
    } else if (!widenings.deservesFullScan(tuning.strikes())) {
      widenings.note(false);
      return flaws;
    } else if (!counts.hasOnlyHarmfulOptions(flaws)) {
      return flaws;
    }
    Subgoal wider = open.apply(wide);
    widenings.note(!counts.hasOnlyHarmfulOptions(wider));
    return wider;
  }
}
