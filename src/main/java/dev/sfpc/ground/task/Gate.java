package dev.sfpc.ground.task;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * True when at least {@code needed} of its parts are: a conjunction, a disjunction or a count. A
 * part that is listed twice counts twice. Two gates are equal only if identical.
 */
public final class Gate implements Condition {
  private final int needed;
  private final List<Condition> parts;
  private volatile @Nullable Gate negation;

  Gate(int needed, List<Condition> parts) {
    this.needed = needed;
    this.parts = List.copyOf(parts);
  }

  public int needed() {
    return needed;
  }

  public List<Condition> parts() {
    return parts;
  }

  public boolean isConjunction() {
    return needed == parts.size();
  }

  public boolean isDisjunction() {
    return needed == 1;
  }

  @Override
  public boolean holds(int[] state) {
    int missing = needed;
    for (int i = 0; missing > 0 && missing <= parts.size() - i; i++) {
      if (parts.get(i).holds(state)) {
        missing--;
      }
    }
    return missing <= 0;
  }

  // Remembered, so that the negation of a shared part is shared too.
  Gate negate() {
    Gate result = negation;
    if (result == null) {
      List<Condition> negated = new ArrayList<>(parts.size());
      for (Condition part : parts) {
        negated.add(Conditions.not(part));
      }
      result = new Gate(parts.size() - needed + 1, negated);
      result.negation = this;
      negation = result;
    }
    return result;
  }

  @Override
  public String toString() {
    return needed + " of " + parts;
  }
}
