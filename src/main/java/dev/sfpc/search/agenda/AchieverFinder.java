package dev.sfpc.search.agenda;

import dev.sfpc.eval.ActionCatalog;
import dev.sfpc.eval.EffectSchema;
import dev.sfpc.eval.node.Subgoal;
import dev.sfpc.eval.store.Proposition;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.eval.store.VariableStore;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the calls that would bring about a change, by binding one argument after another. */
final class AchieverFinder {
  /** What became of a candidate. */
  enum Rating {
    /** No other is likely to be better. */
    IDEAL,
    /** It can run now, but does some harm. */
    READY,
    /** It needs other steps first, or cannot serve at all. */
    UNREADY,
    /** It was seen at a glance that it cannot run now. */
    CLASHING
  }

  /** Weighs candidates as they are found. */
  interface Judge {
    /**
     * Rates one candidate.
     *
     * @param briefly whether one that cannot run now is dropped without asking why
     * @param isBlocked whether the condition is false for all the candidates, which then counts
     *     against none
     */
    Rating rate(Achiever candidate, boolean briefly, boolean isBlocked);

    /** Whether a candidate so far has no regret, so that none which has to wait could beat it. */
    boolean isContent();
  }

  /** How hard to look. */
  enum Thoroughness {
    /** For an estimate. */
    GLANCE,
    /** For a step. */
    USUAL,
    /** After all of those have failed. */
    WIDE
  }

  /** What stays the same while the arguments are bound. */
  private record Inquiry(
      Subgoal.Change change, Thoroughness thoroughness, Judge judge, long endOfWork) {}

  private final Guidance guidance;
  private final VariableStore store;
  private final ArgumentSearch wideChoices;

  AchieverFinder(Guidance guidance, PassOptions options, Commitments commitments) {
    this.guidance = guidance;
    store = guidance.store();
    wideChoices = new ArgumentSearch(guidance, options, commitments);
  }

  /**
   * A frame with the arguments that follow from the proposition; null if the effect cannot serve.
   */
  static long @Nullable [] frameFor(
      ActionCatalog.Writer writer, Proposition wanted, VariableStore store) {
    EffectSchema effect = writer.effect();
    boolean assigns = effect.kind() == EffectSchema.EditKind.ASSIGN;
    long constant = effect.constantValue();
    long required = effect.requiredValue();
    if ((assigns && constant != ValueTable.UNKNOWN && !wanted.allows(constant))
        || leadsAway(effect, wanted, store)
        || (required != ValueTable.UNKNOWN && wanted.allows(required))
        || (!assigns
            && wanted.relation() == null
            && wanted.isPositive() != (effect.kind() == EffectSchema.EditKind.ADD))) {
      return null;
    }
    long[] frame = writer.newFrame(ValueTable.ofObject(store.owner(wanted.variable())));
    int slot = effect.valueSlot();
    if (slot >= 0 && (assigns ? wanted.isEquality() : wanted.relation() == null)) {
      if (frame[slot] != ValueTable.UNKNOWN && frame[slot] != wanted.operand()) {
        return null;
      }
      frame[slot] = wanted.operand();
    }
    return effect.isInRange(frame) ? frame : null;
  }

  private static boolean leadsAway(EffectSchema effect, Proposition wanted, VariableStore store) {
    long now = store.read(wanted.variable());
    return effect.direction() != 0
        && ValueTable.isInteger(now)
        && !wanted.allows(now)
        && wanted.gap(now + ValueTable.ofInteger(effect.direction())) > wanted.gap(now);
  }

  /** The one call that could serve, if it is plain that there is no other. */
  @Nullable Achiever sole(Subgoal.Change change) {
    Achiever sole = null;
    List<ActionCatalog.Writer> writers =
        guidance.state().actions().writers(change.proposition().variable());
    for (int i = 0; i < writers.size(); i++) {
      long[] frame = frameFor(writers.get(i), change.proposition(), store);
      if (frame != null) {
        EffectSchema effect = writers.get(i).effect();
        if (sole != null || openSlot(effect, frame) >= 0 || !effect.bindLoops(frame)) {
          return null;
        }
        sole = new Achiever(change, effect, frame);
      }
    }
    return sole;
  }

  /** Returns false if it was a glance, and ran out of work before it had seen all. */
  boolean offer(Subgoal.Change change, Thoroughness thoroughness, Judge judge) {
    List<ActionCatalog.Writer> writers =
        guidance.state().actions().writers(change.proposition().variable());
    // Among very many effects, the search goes only as far as one that is ready.
    boolean many = writers.size() > guidance.tuning().fewWriters();
    int unready = guidance.tuning().fewWriters() * (thoroughness == Thoroughness.WIDE ? 4 : 1);
    long end =
        thoroughness == Thoroughness.GLANCE
            ? store.work().spent() + guidance.tuning().glanceWork()
            : Long.MAX_VALUE;
    Inquiry inquiry = new Inquiry(change, thoroughness, judge, end);
    for (ActionCatalog.Writer writer : writers) {
      if (many && store.work().spent() > end) {
        return false;
      }
      long[] frame = frameFor(writer, change.proposition(), store);
      if (frame != null
          && bind(
                  inquiry,
                  writer.effect(),
                  frame,
                  unready-- <= 0 || (judge.isContent() && openSlot(writer.effect(), frame) >= 0),
                  false)
              == Rating.IDEAL
          && many) {
        break;
      }
    }
    return store.work().spent() <= end;
  }

  /** Tells the search for arguments of a step that was taken for real. */
  void noteStep(Achiever taken) {
    wideChoices.noteStep(taken);
  }

  boolean choseAmongObjects() {
    return wideChoices.choseAmongObjects;
  }

  boolean lackedRoom() {
    return wideChoices.lackedRoom;
  }

  /** The next argument to choose, or -1; those with one value are bound on the way. */
  private static int openSlot(EffectSchema effect, long[] frame) {
    int open = -1;
    for (int slot = effect.action().arity() - 1; slot >= 0; slot--) {
      long[] domain = effect.action().domain(slot).values();
      if (frame[slot] == ValueTable.UNKNOWN && domain.length == 1) {
        frame[slot] = domain[0];
      } else if (frame[slot] == ValueTable.UNKNOWN && (open < 0 || open != effect.valueSlot())) {
        open = slot;
      }
    }
    return open;
  }

  private Rating bind(
      Inquiry inquiry, EffectSchema effect, long[] partial, boolean briefly, boolean wasBlocked) {
    store.work().spend(1);
    int slot = openSlot(effect, partial);
    if (slot < 0) {
      return effect.bindLoops(partial)
          ? inquiry
              .judge()
              .rate(new Achiever(inquiry.change(), effect, partial), briefly, wasBlocked)
          : Rating.UNREADY;
    }
    boolean isBlocked = wasBlocked || effect.action().isBlocked(partial);
    if (briefly && ((isBlocked && !wasBlocked) || store.work().spent() > inquiry.endOfWork())) {
      return Rating.CLASHING;
    }
    ArgumentSearch.OpenArgument request =
        new ArgumentSearch.OpenArgument(
            inquiry.change().proposition(), effect, slot, partial, inquiry.thoroughness());
    Rating best =
        wideChoices.search(
            request,
            (value, onlyIfReady) -> {
              long[] frame = effect.action().copy(partial);
              frame[slot] = value;
              return bind(inquiry, effect, frame, briefly || onlyIfReady, isBlocked);
            });
    return isBlocked == wasBlocked ? best : Rating.UNREADY;
  }
}
