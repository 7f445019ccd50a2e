package dev.sfpc.eval.node;

import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.Truth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A conjunction of parts, each of which may be negated, as may the whole. That also covers a
 * disjunction, an implication and a negation.
 */
final class ConjunctionNode extends FormulaNode {
  private final FormulaNode[] parts;
  private final boolean[] signs;
  private final boolean sign;
  private final boolean isStatic;

  /** True where "each part has its sign" has the truth value {@code sign}. */
  ConjunctionNode(FormulaNode[] parts, boolean[] signs, boolean sign) {
    this.parts = parts;
    this.signs = signs;
    this.sign = sign;
    boolean allStatic = true;
    for (FormulaNode part : parts) {
      allStatic &= part.isStatic();
    }
    isStatic = allStatic;
  }

  @Override
  public boolean holds(long[] frame) {
    for (int i = 0; i < parts.length; i++) {
      if (parts[i].holds(frame) != signs[i]) {
        return !sign;
      }
    }
    return sign;
  }

  @Override
  public boolean isStatic() {
    return isStatic;
  }

  @Override
  public long shortfall(long[] frame, boolean wanted) {
    boolean needsAll = wanted == sign;
    long total = needsAll ? 0 : Long.MAX_VALUE;
    for (int i = 0; i < parts.length && (needsAll || total > 0); i++) {
      long part = Math.min(1L << 48, parts[i].shortfall(frame, signs[i] == needsAll));
      // A part that is one unit from mending the whole would hide all progress on the others.
      total =
          needsAll
              ? total + part
              : part == 0 ? 0 : total == Long.MAX_VALUE ? part : Math.max(total, part);
    }
    return Math.min(total, 1L << 48);
  }

  @Override
  public double margin(long[] frame) {
    double margin = 0;
    for (int i = 0; i < parts.length; i++) {
      margin = signs[i] == sign ? joinMargins(margin, parts[i].margin(frame)) : margin;
    }
    return margin < 0 && !sign && holds(frame) ? 0 : margin;
  }

  @Override
  public Truth truth(long[] frame, PartialState known) {
    Truth all = Truth.TRUE;
    for (int i = 0; i < parts.length && all != Truth.FALSE; i++) {
      all = all.and(parts[i].truth(frame, known).signed(signs[i]));
    }
    return all.signed(sign);
  }

  @Override
  public void addNecessary(
      long[] frame, boolean wanted, PartialState known, Necessities conjuncts) {
    if (wanted == sign) {
      for (int i = 0; i < parts.length; i++) {
        parts[i].addNecessary(frame, signs[i], known, conjuncts);
      }
      return;
    }
    int open = -1;
    int openCount = 0;
    for (int i = 0; i < parts.length; i++) {
      Truth truth = parts[i].truth(frame, known).signed(signs[i]);
      if (truth == Truth.FALSE) {
        return;
      } else if (truth == Truth.MAYBE) {
        open = i;
        openCount++;
      }
    }
    if (openCount == 1) {
      parts[open].addNecessary(frame, !signs[open], known, conjuncts);
    } else {
      conjuncts.add(this, frame, wanted);
    }
  }

  @Override
  protected Subgoal flaws(long[] frame, boolean wanted, FlawFinder finder) {
    List<Subgoal> found = new ArrayList<>(parts.length);
    for (int i = 0; i < parts.length; i++) {
      found.add(finder.flaws(parts[i], frame, signs[i] == (wanted == sign)));
    }
    if (wanted == sign) {
      return Subgoal.all(found);
    }
    boolean isChoice = found.size() - Collections.frequency(found, Subgoal.Trivial.HOPELESS) > 1;
    for (int i = 0; i < parts.length && isChoice; i++) {
      found.set(i, finder.postpone(found.get(i), parts[i], frame, !signs[i]));
    }
    return Subgoal.any(found);
  }
}
