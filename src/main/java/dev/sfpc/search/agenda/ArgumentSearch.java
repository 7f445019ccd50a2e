package dev.sfpc.search.agenda;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongHashSet;
import dev.sfpc.eval.EffectSchema;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.node.FilteredRange;
import dev.sfpc.eval.store.Proposition;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.eval.store.VariableStore;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a good value of one argument without trying them all. In turn it tries what the goals
 * name, what has just become free, values with room by best fit, and values where room must be
 * made.
 */
final class ArgumentSearch {
  /**
   * An argument to choose, for a change by an effect whose other arguments are in the frame.
   *
   * @param isBlocked whether the call needs other steps first, whatever the choice
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and read in hot loops.
  record Request(
      Proposition wanted,
      EffectSchema effect,
      int slot,
      long[] frame,
      AchieverFinder.Thoroughness thoroughness,
      boolean isBlocked) {}

  /** Tries one value. */
  interface Trial {
    AchieverFinder.Rating run(long value, boolean onlyIfReady);
  }

  private record Fit(long value, int place, double rank) {}

  private static final Comparator<Fit> BEST_FIRST = (a, b) -> Double.compare(a.rank(), b.rank());

  private final Guidance guidance;
  private final Tuning tuning;
  private final LiftedState state;
  private final VariableStore store;
  private final PassOptions options;
  private final byte[] strikes;
  private final IdentityHashMap<FilteredRange, int[]> cursors = new IdentityHashMap<>();
  private final @Nullable FinishTimes finishTimes;
  private long trialCredit;
  private long scanCredit;

  /** How many recent values in a row were weighed in vain, with all that they need. */
  private int recentMisses;

  private boolean lackedRoom;
  private boolean choseAmongObjects;

  ArgumentSearch(Guidance guidance, PassOptions options) {
    this.guidance = guidance;
    this.options = options;
    tuning = guidance.tuning();
    state = guidance.state();
    store = guidance.store();
    strikes = new byte[store.values().objectCount()];
    finishTimes = options.spreads() ? new FinishTimes(state) : null;
    trialCredit = 20_000 + tuning.trialsPerSize() * guidance.size();
    scanCredit = 250 * trialCredit;
  }

  AchieverFinder.Rating search(Request request, Trial trial) {
    return new Choice(request, trial).run();
  }

  /** An object that a step changed, or that something left, deserves a fresh look. */
  void noteStep(Achiever taken) {
    for (int change = state.changesBefore(state.stepCount() - 1);
        change < state.changeCount();
        change++) {
      setStrikes(ValueTable.ofObject(store.owner(state.changedVariable(change))), 0);
      setStrikes(state.previousValue(change), 0);
    }
    if (finishTimes != null) {
      finishTimes.noteStep(taken.call);
    }
  }

  boolean choseAmongObjects() {
    return choseAmongObjects;
  }

  boolean lackedRoom() {
    return lackedRoom;
  }

  private int strikesOf(long value) {
    int object = store.values().object(value);
    return object < 0 ? 0 : strikes[object];
  }

  private void setStrikes(long value, int count) {
    int object = store.values().object(value);
    if (object >= 0) {
      strikes[object] = (byte) Math.min(count, tuning.strikes());
    }
  }

  /** One search. Each stage returns true once it has found an ideal value. */
  private final class Choice {
    private final Request request;
    private final Trial trial;
    private final EffectSchema effect;
    private final FilteredRange possible;
    private final boolean isValue;
    private final boolean isWide;
    private final Headroom headroom;
    private final LongHashSet tried = new LongHashSet();
    private final LongArrayList unready = new LongArrayList(0);
    private final List<Fit> overfull = new ArrayList<>(0);
    private long[] frame;
    private AchieverFinder.Rating best = AchieverFinder.Rating.UNREADY;
    private int trials;
    private int glances;

    Choice(Request request, Trial trial) {
      this.request = request;
      this.trial = trial;
      effect = request.effect();
      possible = effect.choices(request.slot(), request.frame(), false);
      frame = effect.action().copy(request.frame());
      isValue = request.slot() == effect.valueSlot() && effect.kind() == EffectSchema.Kind.ASSIGN;
      isWide = request.thoroughness() == AchieverFinder.Thoroughness.WIDE;
      headroom = isValue ? new Headroom(store, request.wanted().variable()) : new Headroom();
    }

    AchieverFinder.Rating run() {
      FilteredRange.Pool pool = possible.pool(frame);
      if (tryPreferred()) {
        return best;
      }
      choseAmongObjects |= pool.size() > 1 && store.values().object(pool.get(0)) >= 0;
      if (pool.size() <= tuning.narrowChoice() && !options.spreads()) {
        tryAll(pool);
        return best;
      }
      FilteredRange ready = effect.choices(request.slot(), request.frame(), true);
      frame = effect.action().copy(request.frame());
      if (!((!options.packsTightly() && !options.spreads() && tryRecent())
          || (!request.isBlocked()
              && (scan(ready, false)
                  || (best != AchieverFinder.Rating.READY && scan(ready, true)))))) {
        tryUnready(ready);
      }
      return best;
    }

    private void tryAll(FilteredRange.Pool pool) {
      List<Fit> fits = new ArrayList<>(pool.size());
      for (int i = 0; i < pool.size(); i++) {
        double left = headroom.left(pool.get(i));
        fits.add(new Fit(pool.get(i), i, left < 0 ? Integer.MAX_VALUE - left : left));
      }
      fits.sort(BEST_FIRST);
      for (Fit fit : fits) {
        if (isSuitable(fit.value())
            && attempt(fit.value(), false)
            && isValue
            && effect.action().hasFixedCost()) {
          return;
        }
      }
    }

    private boolean tryPreferred() {
      if (request.slot() != effect.valueSlot()) {
        return false;
      }
      Proposition wanted = request.wanted();
      ValueTable values = store.values();
      if (!isValue) {
        long now = store.read(wanted.variable());
        boolean adds = effect.kind() == EffectSchema.Kind.ADD;
        for (long member : values.members(adds ? wanted.operand() : now)) {
          if (!values.has(adds ? now : wanted.operand(), member)
              && isSuitable(member)
              && attempt(member, false)) {
            return true;
          }
        }
        return false;
      }
      LandmarkGraph landmarks = guidance.landmarks();
      Landmark goal = landmarks.goalOn(wanted.variable());
      Landmark other = landmarks.firstOn(wanted.variable());
      for (int i = 0;
          i < tuning.sampledParts() && other != null;
          i++, other = other.nextOnVariable) {
        if (other != goal && landmarks.isPending(other) && tryOperand(other)) {
          return true;
        }
      }
      return goal != null && tryOperand(goal);
    }

    private boolean tryOperand(Landmark landmark) {
      Proposition named = Objects.requireNonNull(landmark.proposition);
      return named.allows(named.operand())
          && isSuitable(named.operand())
          && attempt(named.operand(), false);
    }

    private boolean tryRecent() {
      int oldest = Math.max(0, state.changeCount() - tuning.recentChanges());
      for (int change = state.changeCount() - 1; change >= oldest; change--) {
        int variable = state.changedVariable(change);
        if (tryIfItFits(ValueTable.ofObject(store.owner(variable)))
            || tryIfItFits(state.previousValue(change))) {
          return true;
        }
      }
      return false;
    }

    private boolean tryIfItFits(long value) {
      if (!isSuitable(value) || headroom.left(value) < 0) {
        return false;
      } else if (recentMisses > tuning.freeTrials() && !request.isBlocked()) {
        return tryIfReady(value);
      }
      boolean isIdeal = attempt(value, false);
      recentMisses = isIdeal ? 0 : recentMisses + 1;
      return isIdeal;
    }

    /**
     * Goes round the pool from where the last search ended, a window of fitting values at a time.
     */
    private boolean scan(FilteredRange choices, boolean struck) {
      int[] cursor = cursors.computeIfAbsent(choices, unused -> new int[1]);
      FilteredRange.Pool pool = choices.pool(frame);
      boolean comparesAll =
          (options.packsTightly() || options.spreads() || pool.size() <= 64) && scanCredit > 0;
      int window = comparesAll ? Integer.MAX_VALUE : headroom.hasLoads() ? tuning.fitWindow() : 1;
      int start = cursor[0];
      List<Fit> fits = new ArrayList<>();
      for (int seen = 0; seen < pool.size() && mayGoOn(seen); ) {
        int from = seen;
        fits.clear();
        for (int end = pool.size(); seen < end && fits.size() < window && mayGoOn(seen); seen++) {
          int place = (start + seen) % pool.size();
          if (addIfItFits(pool.get(place), place, struck, fits)
              && fits.size() == 1
              && !comparesAll) {
            end = Math.min(end, seen + 32 * window);
          }
        }
        scanCredit -= seen - from;
        store.work().spend((seen - from) / 8);
        fits.sort(BEST_FIRST);
        for (int i = 0; i < fits.size() && mayGoOn(0); i++) {
          if (tryReady(choices, fits.get(i).value())) {
            cursor[0] = fits.get(i).place();
            return true;
          }
        }
      }
      return false;
    }

    private boolean addIfItFits(long value, int place, boolean struck, List<Fit> fits) {
      if ((strikesOf(value) >= tuning.strikes()) != struck) {
        return false;
      }
      double left = headroom.left(value);
      if (left >= 0) {
        fits.add(
            new Fit(value, place, finishTimes == null ? left : finishTimes.of(value) + left / 64));
      } else if (left > Double.NEGATIVE_INFINITY) {
        noteOverfull(new Fit(value, place, -left));
      }
      return left >= 0;
    }

    private void noteOverfull(Fit fit) {
      int kept = fallbacks();
      if (overfull.size() < kept || fit.rank() < overfull.get(kept - 1).rank()) {
        if (isSuitable(fit.value())) {
          overfull.add(fit);
          overfull.sort(BEST_FIRST);
          overfull.subList(Math.min(kept, overfull.size()), overfull.size()).clear();
        }
      }
    }

    private boolean tryReady(FilteredRange choices, long value) {
      return isSuitable(value) && choices.accepts(frame, value) && tryIfReady(value);
    }

    private boolean tryIfReady(long value) {
      tried.add(value);
      AchieverFinder.Rating rating = trial.run(value, true);
      note(rating);
      boolean clashes = rating == AchieverFinder.Rating.CLASHING;
      if (!clashes || ++glances % tuning.glancesPerTrial() == 0) {
        trialCredit -= ++trials > tuning.freeTrials() ? 1 : 0;
        setStrikes(value, rating == AchieverFinder.Rating.IDEAL ? 0 : strikesOf(value) + 1);
      }
      if ((clashes || rating == AchieverFinder.Rating.UNREADY) && unready.size() < fallbacks()) {
        unready.add(value);
      }
      return rating == AchieverFinder.Rating.IDEAL;
    }

    /** Values that need other steps first: for a constraint, for the condition, or for room. */
    private void tryUnready(FilteredRange ready) {
      for (long value : unready.toArray()) {
        if (attempt(value, false)) {
          return;
        }
      }
      FilteredRange.Pool pool = possible.pool(frame);
      int start = cursors.computeIfAbsent(possible, unused -> new int[1])[0];
      int left =
          ready.pool(frame).size() == pool.size() && best != AchieverFinder.Rating.UNREADY
              ? 0
              : fallbacks();
      for (int seen = 0; seen < pool.size() && left > 0 && mayScan(seen); seen++) {
        int place = (start + seen) % pool.size();
        long value = pool.get(place);
        scanCredit--;
        double room = headroom.left(value);
        if (room < 0 && room > Double.NEGATIVE_INFINITY && request.isBlocked()) {
          noteOverfull(new Fit(value, place, -room));
        } else if (room >= 0 && isSuitable(value)) {
          left--;
          cursors.put(possible, new int[] {place});
          if (attempt(value, false)) {
            return;
          }
        }
      }
      if (request.isBlocked() && left < fallbacks() && !isWide) {
        return;
      }
      lackedRoom |= !overfull.isEmpty() && best == AchieverFinder.Rating.UNREADY;
      for (Fit fit : overfull) {
        if (isSuitable(fit.value()) && attempt(fit.value(), false)) {
          return;
        }
      }
    }

    private int fallbacks() {
      return isWide
          ? tuning.freeTrials()
          : request.thoroughness() == AchieverFinder.Thoroughness.GLANCE ? 2 : 6;
    }

    private boolean mayGoOn(int seen) {
      return mayScan(seen) && (trials < tuning.freeTrials() || trialCredit > 0);
    }

    private boolean mayScan(int seen) {
      return scanCredit > 0 || seen < tuning.freeTrials() * tuning.freeTrials();
    }

    private boolean isSuitable(long value) {
      return !tried.contains(value)
          && (!isValue || request.wanted().allows(value))
          && effect.action().domain(request.slot()).contains(value)
          && possible.accepts(frame, value);
    }

    private boolean attempt(long value, boolean onlyIfReady) {
      tried.add(value);
      AchieverFinder.Rating rating = trial.run(value, onlyIfReady);
      note(rating);
      return rating == AchieverFinder.Rating.IDEAL && !isWide;
    }

    private void note(AchieverFinder.Rating rating) {
      best = rating.compareTo(best) < 0 ? rating : best;
    }
  }
}
