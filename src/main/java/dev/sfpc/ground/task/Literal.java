package dev.sfpc.ground.task;

import com.carrotsearch.hppc.IntHashSet;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * True when a variable has one of a set of values, which is neither empty nor its whole domain. It
 * lists the smaller of the set and its complement, so {@code x != v} is small in any domain.
 */
public final class Literal implements Atom {
  private final int variable;
  private final int domainSize;
  private final int[] listed;
  private final boolean excludes;
  private final int hash;

  private Literal(int variable, int domainSize, int[] listed, boolean excludes) {
    this.variable = variable;
    this.domainSize = domainSize;
    this.listed = listed;
    this.excludes = excludes;
    hash = (variable * 0x9E3779B1 + Arrays.hashCode(listed)) * 2 + (excludes ? 1 : 0);
  }

  /** Takes over {@code sorted}; folds to a constant where it is empty or the whole domain. */
  static Condition of(int variable, int domainSize, int[] sorted, boolean excludes) {
    if (sorted.length == 0 || sorted.length == domainSize) {
      return Conditions.constant((sorted.length == 0) == excludes);
    }
    int excess = 2 * sorted.length - domainSize;
    return excess > 0 || (excess == 0 && excludes)
        ? new Literal(variable, domainSize, complement(sorted, domainSize), !excludes)
        : new Literal(variable, domainSize, sorted, excludes);
  }

  public int variable() {
    return variable;
  }

  public int domainSize() {
    return domainSize;
  }

  public boolean allows(int value) {
    return (listed.length == 1 ? listed[0] == value : Arrays.binarySearch(listed, value) >= 0)
        != excludes;
  }

  /** How many values make this true. */
  public int size() {
    return excludes ? domainSize - listed.length : listed.length;
  }

  /** The values that make this true, ascending. */
  public int[] values() {
    return excludes ? complement(listed, domainSize) : listed.clone();
  }

  /** Whether the listed values are those that make this false. */
  public boolean excludes() {
    return excludes;
  }

  public int listedCount() {
    return listed.length;
  }

  public int listed(int index) {
    return listed[index];
  }

  @Override
  public boolean holds(long[] state) {
    return allows((int) state[variable]);
  }

  @Override
  public int[] variables() {
    return new int[] {variable};
  }

  @Override
  public boolean mayGainFrom(Assignment effect) {
    return effect.variable() == variable && allows(effect.value());
  }

  @Override
  public boolean mayGainFrom(Update update) {
    return false;
  }

  /** The one value that makes this true, or -1 if there are several. */
  public int onlyValue() {
    return !excludes && listed.length == 1 ? listed[0] : -1;
  }

  @Override
  public boolean contradicts(Atom atom) {
    if (!(atom instanceof Literal other)
        || other.variable != variable
        || size() + other.size() > domainSize) {
      return false;
    }
    Literal larger = size() > other.size() ? this : other;
    for (int value : (size() > other.size() ? other : this).values()) {
      if (larger.allows(value)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Literal negate() {
    return (Literal) of(variable, domainSize, listed, !excludes);
  }

  /** The same test of another variable with the same domain. */
  public Literal on(int otherVariable) {
    return new Literal(otherVariable, domainSize, listed, excludes);
  }

  /** The conjunction of literals on one variable. */
  static Condition intersect(List<Literal> literals) {
    Literal narrowest = literals.get(0);
    for (Literal literal : literals) {
      if (!literal.excludes && (narrowest.excludes || literal.size() < narrowest.size())) {
        narrowest = literal;
      }
    }
    int[] values = narrowest.excludes ? listedByAny(literals) : narrowest.allowedByAll(literals);
    return of(narrowest.variable, narrowest.domainSize, values, narrowest.excludes);
  }

  private static int[] listedByAny(List<Literal> literals) {
    IntHashSet listed = new IntHashSet();
    for (Literal literal : literals) {
      listed.addAll(literal.listed);
    }
    int[] values = listed.toArray();
    Arrays.sort(values);
    return values;
  }

  private int[] allowedByAll(List<Literal> literals) {
    int[] values = listed.clone();
    int count = values.length;
    for (Literal literal : literals) {
      int kept = 0;
      for (int i = 0; i < count; i++) {
        if (literal.allows(values[i])) {
          values[kept++] = values[i];
        }
      }
      count = kept;
    }
    return Arrays.copyOf(values, count);
  }

  private static int[] complement(int[] sorted, int domainSize) {
    int[] rest = new int[domainSize - sorted.length];
    int skipped = 0;
    for (int value = 0; value < domainSize; value++) {
      if (skipped < sorted.length && sorted[skipped] == value) {
        skipped++;
      } else {
        rest[value - skipped] = value;
      }
    }
    return rest;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Literal that
        && variable == that.variable
        && excludes == that.excludes
        && Arrays.equals(listed, that.listed);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return "v" + variable + (excludes ? " not in " : " in ") + Arrays.toString(listed);
  }
}
