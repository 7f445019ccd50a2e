package dev.sfpc.search.agenda;

import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.LongIntHashMap;
import dev.sfpc.eval.EffectSchema;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.node.FilteredRange;
import dev.sfpc.eval.store.Proposition;
import dev.sfpc.eval.store.ValueTable;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a good value of one argument without trying them all. It keeps what one {@link
 * ArgumentChoice} learns for the next.
 */
final class ArgumentSearch {
  /** An argument to choose, for a change by an effect whose other arguments are in the frame. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and read in hot loops.
  record OpenArgument(
      Proposition wanted,
      EffectSchema effect,
      int slot,
      long[] frame,
      AchieverFinder.Thoroughness thoroughness) {
    /** Whether the argument is what the variable is to hold. */
    boolean choosesValue() {
      return slot == effect.valueSlot() && effect.kind() == EffectSchema.EditKind.ASSIGN;
    }
  }

  /** Tries one value. */
  interface Trial {
    AchieverFinder.Rating run(long value, boolean onlyIfReady);
  }

  static final double MOST_WEAR = 1.0 / 1024;

  final Guidance guidance;
  final PassOptions options;
  final Commitments commitments;
  final @Nullable FinishTimes finishTimes;

  /** What is left for trials, and for values looked at, beyond what each choice has free. */
  long trialCredit;

  long scanCredit;

  /** How many recent values in a row were weighed in vain, with all that they need. */
  int recentMisses;

  boolean lackedRoom;
  boolean choseAmongObjects;

  private final byte[] strikes;
  private final LongIntHashMap fallbackTries = new LongIntHashMap();
  private final IdentityHashMap<FilteredRange, IntObjectHashMap<ScanMemory>> memories =
      new IdentityHashMap<>();

  ArgumentSearch(Guidance guidance, PassOptions options, Commitments commitments) {
    this.guidance = guidance;
    this.commitments = commitments;
    this.options = options;
    strikes = new byte[guidance.store().values().objectCount()];
    finishTimes = options.spreads() ? new FinishTimes(guidance.state()) : null;
    trialCredit = 20_000 + guidance.tuning().trialsPerSize() * guidance.size();
    // A pass that spreads compares all values, and there is a plan already if it fails.
    scanCredit = (options.spreads() ? 25 : 250) * trialCredit;
  }

  AchieverFinder.Rating search(OpenArgument request, Trial trial) {
    return new ArgumentChoice(this, request, trial).run();
  }

  /** An object that a step changed, or that something left, deserves a fresh look. */
  void noteStep(Achiever taken) {
    LiftedState state = guidance.state();
    for (int change = state.changesBefore(state.stepCount() - 1);
        change < state.changeCount();
        change++) {
      setStrikes(ValueTable.ofObject(state.store().owner(state.changedVariable(change))), 0);
      setStrikes(state.previousValue(change), 0);
    }
    if (finishTimes != null) {
      finishTimes.noteStep(taken.call);
    }
  }

  /** Loads within about a quarter of each other share a memory. */
  @SuppressWarnings("EnumOrdinal") // The key is never stored.
  ScanMemory memory(FilteredRange pool, double bulk, ScanMemory.Sought sought) {
    IntObjectHashMap<ScanMemory> bySize =
        memories.computeIfAbsent(pool, unused -> new IntObjectHashMap<>());
    int key = 4 * (int) (4 * bulk) + sought.ordinal();
    ScanMemory memory = bySize.get(key);
    if (memory == null) {
      memory = new ScanMemory();
      bySize.put(key, memory);
    }
    return memory;
  }

  boolean isStruck(long value) {
    return strikesOf(value) >= guidance.tuning().strikes();
  }

  void noteTrial(long value, boolean wasIdeal) {
    setStrikes(value, wasIdeal ? 0 : strikesOf(value) + 1);
  }

  private int strikesOf(long value) {
    int object = guidance.store().values().object(value);
    return object < 0 ? 0 : strikes[object];
  }

  private void setStrikes(long value, int count) {
    int object = guidance.store().values().object(value);
    if (object >= 0) {
      strikes[object] = (byte) Math.min(count, guidance.tuning().strikes());
    }
  }

  /** Notes that room was sought at a value, so that others which lack as much get their turn. */
  void noteFallback(long value) {
    fallbackTries.addTo(value, 1);
  }

  /** A small handicap, which only breaks ties. */
  double wear(long value) {
    return MOST_WEAR * Math.min(fallbackTries.getOrDefault(value, 0), 64) / 64;
  }
}
