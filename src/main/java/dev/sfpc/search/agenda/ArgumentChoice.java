package dev.sfpc.search.agenda;

import com.carrotsearch.hppc.LongHashSet;
import dev.sfpc.eval.EffectSchema;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.node.FilteredRange;
import dev.sfpc.eval.store.Proposition;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.eval.store.VariableStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * One search for an argument. In turn it tries what the goals name, what has just become free,
 * values with room by best fit, and values where room must be made. Each stage returns true once it
 * has found an ideal value.
 */
final class ArgumentChoice {
  private record Fit(long value, int place, double rank) {}

  private static final Comparator<Fit> BEST_FIRST = (a, b) -> Double.compare(a.rank(), b.rank());

  private final ArgumentSearch search;
  private final Tuning tuning;
  private final LiftedState state;
  private final VariableStore store;
  private final PassOptions options;
  private final ArgumentSearch.OpenArgument request;
  private final ArgumentSearch.Trial trial;
  private final EffectSchema effect;
  private final FilteredRange possible;
  private final boolean isWide;
  private final Headroom headroom;
  private final LongHashSet tried = new LongHashSet();
  private final List<Fit> unready = new ArrayList<>(0);
  private final List<Fit> overfull = new ArrayList<>(0);
  private long[] frame;
  private AchieverFinder.Rating best = AchieverFinder.Rating.UNREADY;
  private int trials;
  private int glances;

  ArgumentChoice(
      ArgumentSearch search, ArgumentSearch.OpenArgument request, ArgumentSearch.Trial trial) {
    this.search = search;
    this.request = request;
    this.trial = trial;
    tuning = search.guidance.tuning();
    state = search.guidance.state();
    store = state.store();
    options = search.options;
    effect = request.effect();
    possible = effect.choices(request.slot(), request.frame(), false);
    frame = effect.action().copy(request.frame());
    isWide = request.thoroughness() == AchieverFinder.Thoroughness.WIDE;
    headroom = Headroom.of(state, request, search.commitments);
  }

  AchieverFinder.Rating run() {
    FilteredRange.Pool pool = possible.pool(frame);
    if (tryPreferred()) {
      return best;
    } else if (request.slot() == effect.valueSlot()
        && effect.kind() == EffectSchema.EditKind.REMOVE) {
      // To take out what is not in a set changes nothing.
      long[] members = store.values().members(store.read(request.wanted().variable()));
      tryAll(Arrays.copyOf(members, Math.min(members.length, 2 * fallbacks())));
      return best;
    }
    search.choseAmongObjects |= pool.size() > 1 && store.values().object(pool.get(0)) >= 0;
    if (pool.size() <= tuning.narrowChoice() && !options.spreads()) {
      long[] values = new long[pool.size()];
      Arrays.setAll(values, pool::get);
      tryAll(values);
      return best;
    }
    FilteredRange ready = effect.choices(request.slot(), request.frame(), true);
    frame = effect.action().copy(request.frame());
    // Where the condition leaves few values, such as one host's guests, they are all there is to
    // try.
    boolean leavesFew =
        ready.pool(frame).size() <= tuning.narrowChoice() && !request.choosesValue() && !isWide;
    if (!((!comparesAll() && !leavesFew && tryRecent())
        || scan(ready, false)
        || (best != AchieverFinder.Rating.READY && scan(ready, true)))) {
      tryUnready(ready);
    }
    return best;
  }

  private void tryAll(long[] values) {
    List<Fit> fits = new ArrayList<>(values.length);
    for (int i = 0; i < values.length; i++) {
      double left = headroom.left(values[i]);
      fits.add(new Fit(values[i], i, left < 0 ? Integer.MAX_VALUE - left : left));
    }
    fits.sort(BEST_FIRST);
    for (Fit fit : fits) {
      if (isSuitable(fit.value())
          && attempt(fit.value())
          && request.choosesValue()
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
    if (!request.choosesValue()) {
      long now = store.read(wanted.variable());
      boolean adds = effect.kind() == EffectSchema.EditKind.ADD;
      for (long member : values.members(adds ? wanted.operand() : now)) {
        if (!values.has(adds ? now : wanted.operand(), member)
            && isSuitable(member)
            && attempt(member)) {
          return true;
        }
      }
      return tryPendingMembers(adds);
    }
    LandmarkGraph landmarks = search.guidance.landmarks();
    Landmark goal = landmarks.goalOn(wanted.variable());
    Landmark other = landmarks.firstOn(wanted.variable());
    for (int i = 0; i < tuning.sampledParts() && other != null; i++, other = other.nextOnVariable) {
      if (other != goal && landmarks.isPending(other) && tryOperand(other)) {
        return true;
      }
    }
    return goal != null && tryOperand(goal);
  }

  private boolean tryOperand(Landmark landmark) {
    Proposition named = Objects.requireNonNull(landmark.proposition);
    return named.allows(named.operand()) && isSuitable(named.operand()) && attempt(named.operand());
  }

  private boolean tryRecent() {
    int oldest = Math.max(0, state.changeCount() - tuning.recentChanges());
    for (int change = state.changeCount() - 1; change >= oldest; change--) {
      if (tryIfItFits(changedObject(change)) || tryIfItFits(state.previousValue(change))) {
        return true;
      }
    }
    return false;
  }

  private long changedObject(int change) {
    return ValueTable.ofObject(store.owner(state.changedVariable(change)));
  }

  private boolean tryIfItFits(long value) {
    if (!isSuitable(value) || headroom.left(value) < 0) {
      return false;
    } else if (search.recentMisses > tuning.freeTrials()) {
      return tryIfReady(value);
    }
    boolean isIdeal = attempt(value);
    search.recentMisses = isIdeal ? 0 : search.recentMisses + 1;
    return isIdeal;
  }

  /**
   * Where scans keep finding nothing, this one looks only at what has changed and at a short
   * stretch.
   */
  private boolean scan(FilteredRange choices, boolean struck) {
    ScanMemory memory =
        search.memory(
            choices, headroom.bulk(), struck ? ScanMemory.Sought.STRUCK : ScanMemory.Sought.FRESH);
    FilteredRange.Pool pool = choices.pool(frame);
    boolean isFull =
        isWide
            || pool.size() <= tuning.shortScan()
            || memory.deservesFullScan(
                options.packsTightly() ? tuning.freeTrials() : tuning.strikes());
    boolean found =
        (!isFull && !struck && tryChangedSince(memory, choices))
            || scan(choices, pool, memory, isFull ? pool.size() : tuning.shortScan(), struck);
    memory.changesSeen = isFull && !found ? state.changeCount() : memory.changesSeen;
    memory.note(found);
    return found;
  }

  private boolean tryChangedSince(ScanMemory memory, FilteredRange choices) {
    for (memory.changesSeen = Math.min(memory.changesSeen, state.changeCount());
        memory.changesSeen < state.changeCount();
        memory.changesSeen++) {
      for (long value :
          new long[] {changedObject(memory.changesSeen), state.previousValue(memory.changesSeen)}) {
        if (isSuitable(value) && headroom.left(value) >= 0 && tryReady(choices, value)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Goes round the pool from where the last search ended, a window of fitting values at a time. */
  private boolean scan(
      FilteredRange choices,
      FilteredRange.Pool pool,
      ScanMemory memory,
      int length,
      boolean struck) {
    boolean comparesAll =
        comparesAll() || (pool.size() <= tuning.fitWindow() && search.scanCredit > 0);
    int window = comparesAll ? Integer.MAX_VALUE : headroom.window(tuning);
    int start = memory.cursor;
    List<Fit> fits = new ArrayList<>();
    for (int seen = 0; seen < length && mayGoOn(seen, struck); ) {
      int from = seen;
      fits.clear();
      for (int end = length; seen < end && fits.size() < window && mayGoOn(seen, struck); seen++) {
        int place = (start + seen) % pool.size();
        if (search.isStruck(pool.get(place)) == struck
            && addIfItFits(pool.get(place), place, fits)) {
          // Nothing beats a value that would be left with no room at all.
          end =
              fits.get(fits.size() - 1).rank() == 0
                  ? seen
                  : fits.size() == 1 && !comparesAll
                      ? Math.min(end, seen + 4 * tuning.fitWindow())
                      : end;
        }
      }
      search.scanCredit -= seen - from;
      store.work().spend((seen - from) / 8);
      fits.sort(BEST_FIRST);
      for (int i = 0; i < fits.size() && mayGoOn(0, struck); i++) {
        if (tryReady(choices, fits.get(i).value())) {
          memory.cursor = fits.get(i).place();
          return true;
        }
      }
    }
    memory.cursor = length < pool.size() ? (start + length) % pool.size() : start;
    return false;
  }

  private boolean addIfItFits(long value, int place, List<Fit> fits) {
    double left = headroom.left(value);
    if (left >= 0) {
      FinishTimes finishTimes = search.finishTimes;
      fits.add(
          new Fit(value, place, finishTimes == null ? left : finishTimes.of(value) + left / 64));
    }
    noteIfOverfull(value, place, left);
    return left >= 0;
  }

  private void noteIfOverfull(long value, int place, double left) {
    if (left < 0 && left > Double.NEGATIVE_INFINITY) {
      Fit fit = new Fit(value, place, -left);
      fit = isAmongBest(fit, overfull) ? new Fit(value, place, search.wear(value) - left) : fit;
      if (isAmongBest(fit, overfull) && isSuitable(value) && !isRuledOut(value)) {
        keep(fit, overfull);
      }
    }
  }

  private boolean isAmongBest(Fit fit, List<Fit> kept) {
    return kept.size() < fallbacks() || fit.rank() < kept.get(kept.size() - 1).rank();
  }

  private void keep(Fit fit, List<Fit> kept) {
    kept.removeIf(other -> other.value() == fit.value());
    kept.add(fit);
    kept.sort(BEST_FIRST);
    kept.subList(Math.min(fallbacks(), kept.size()), kept.size()).clear();
  }

  /**
   * Making an object ready tends to undo its goals: a host that was to be halted is booted again.
   */
  private void noteUnready(long value, int place) {
    int object = store.values().object(value);
    int met = 0;
    for (Landmark goal :
        object < 0 ? List.<Landmark>of() : search.guidance.landmarks().goalsOf(object)) {
      met += goal.holds() ? 1 : 0;
    }
    Fit fit = new Fit(value, place, met);
    if (isAmongBest(fit, unready) && !isRuledOut(value)) {
      keep(fit, unready);
    }
  }

  private boolean tryReady(FilteredRange choices, long value) {
    return isSuitable(value) && choices.accepts(frame, value) && tryIfReady(value);
  }

  private boolean tryIfReady(long value) {
    long start = store.work().spent();
    AchieverFinder.Rating rating = rate(value, true);
    boolean clashes = rating == AchieverFinder.Rating.CLASHING;
    int weight =
        (int) Math.min(tuning.freeTrials(), (store.work().spent() - start) / tuning.workOfTrial());
    if (!clashes || weight > 0 || ++glances % tuning.glancesPerTrial() == 0) {
      trials += 1 + weight;
      search.trialCredit -= trials > tuning.freeTrials() ? 1 + weight : 0;
      // A host that does not suit this guest may well suit the next.
      if (!clashes || !isRuledOut(value)) {
        search.noteTrial(value, rating == AchieverFinder.Rating.IDEAL);
      }
    }
    if (clashes || rating == AchieverFinder.Rating.UNREADY) {
      noteUnready(value, -1);
    }
    return rating == AchieverFinder.Rating.IDEAL;
  }

  /** Values that need other steps first: for a constraint, for the condition, or for room. */
  private void tryUnready(FilteredRange ready) {
    FilteredRange.Pool pool = possible.pool(frame);
    boolean sawAll =
        ready.pool(frame).size() == pool.size()
            && (best != AchieverFinder.Rating.UNREADY || !overfull.isEmpty() || !unready.isEmpty());
    seekBetter(pool, ScanMemory.Sought.UNREADY, unready, !sawAll);
    for (Fit fit : unready) {
      if (attempt(fit.value())) {
        return;
      }
    }
    if (!overfull.isEmpty()) {
      search.lackedRoom = true;
      seekBetter(pool, ScanMemory.Sought.OVERFULL, overfull, false);
    }
    for (Fit fit : overfull) {
      search.noteFallback(fit.value());
      if (isSuitable(fit.value()) && attempt(fit.value())) {
        return;
      }
    }
  }

  private int fallbacks() {
    return isWide
        ? tuning.freeTrials()
        : request.thoroughness() == AchieverFinder.Thoroughness.GLANCE ? 2 : 6;
  }

  /** Of the values that keep failing, one that can run is enough. */
  private boolean mayGoOn(int seen, boolean struck) {
    return mayScan(seen)
        && (trials < tuning.freeTrials()
            || (search.trialCredit > 0 && !(struck && best == AchieverFinder.Rating.READY)));
  }

  private boolean mayScan(int seen) {
    return search.scanCredit > 0 || seen < 4 * tuning.shortScan();
  }

  private boolean isSuitable(long value) {
    return !tried.contains(value)
        && !isMemberAlready(value)
        && (!request.choosesValue() || request.wanted().allows(value))
        && effect.action().domain(request.slot()).contains(value)
        && possible.accepts(frame, value);
  }

  private boolean attempt(long value) {
    return rate(value, false) == AchieverFinder.Rating.IDEAL && !isWide;
  }

  private AchieverFinder.Rating rate(long value, boolean onlyIfReady) {
    tried.add(value);
    AchieverFinder.Rating rating = trial.run(value, onlyIfReady);
    best = rating.compareTo(best) < 0 ? rating : best;
    return rating;
  }

  /** A short scan may have seen only a stretch that earlier choices have used up. */
  private void seekBetter(
      FilteredRange.Pool pool, ScanMemory.Sought sought, List<Fit> kept, boolean inAnyCase) {
    ScanMemory memory = search.memory(possible, headroom.bulk(), sought);
    double hoped = inAnyCase && memory.bestRank == Double.POSITIVE_INFINITY ? 0 : memory.bestRank;
    if (inAnyCase || bestRank(kept) > hoped) {
      int length =
          isWide || memory.deservesFullScan(tuning.strikes())
              ? pool.size()
              : Math.min(pool.size(), tuning.shortScan());
      int seen = 0;
      for (; seen < length && mayScan(seen) && isAmongBest(new Fit(0, 0, hoped), kept); seen++) {
        int place = (memory.cursor + seen) % pool.size();
        long value = pool.get(place);
        double left = headroom.left(value);
        if (sought == ScanMemory.Sought.OVERFULL) {
          noteIfOverfull(value, place, left);
        } else if (left >= 0 && isSuitable(value)) {
          noteUnready(value, place);
        }
        length = bestRank(kept) <= hoped ? Math.min(length, seen + tuning.shortScan()) : length;
      }
      search.scanCredit -= seen;
      store.work().spend(seen / 8);
      boolean found = bestRank(kept) <= hoped;
      memory.cursor =
          (found && kept.get(0).place() >= 0 ? kept.get(0).place() : memory.cursor + seen)
              % Math.max(1, pool.size());
      memory.note(found);
    }
    memory.bestRank = bestRank(kept) + ArgumentSearch.MOST_WEAR;
  }

  private static double bestRank(List<Fit> kept) {
    return kept.isEmpty() ? Double.POSITIVE_INFINITY : kept.get(0).rank();
  }

  private boolean isRuledOut(long value) {
    return request.choosesValue() && state.glance().rulesOut(request.wanted().variable(), value);
  }

  /** The members that a set is due to gain or lose anyway. */
  private boolean tryPendingMembers(boolean adds) {
    LandmarkGraph landmarks = search.guidance.landmarks();
    int left = fallbacks();
    for (Landmark due = landmarks.firstOn(request.wanted().variable());
        due != null && left > 0;
        due = due.nextOnVariable) {
      Proposition membership = Objects.requireNonNull(due.proposition);
      if (membership.relation() == null
          && membership.isPositive() == adds
          && landmarks.isPending(due)
          && isSuitable(membership.operand())) {
        left--;
        if (attempt(membership.operand())) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isMemberAlready(long value) {
    return effect.kind() == EffectSchema.EditKind.ADD
        && request.slot() == effect.valueSlot()
        && store.values().has(store.read(request.wanted().variable()), value);
  }

  private boolean comparesAll() {
    return (options.packsTightly() || options.spreads()) && search.scanCredit > 0;
  }
}
