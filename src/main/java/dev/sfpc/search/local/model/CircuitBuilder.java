package dev.sfpc.search.local.model;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.search.classical.Buckets;
import dev.sfpc.search.classical.Marks;
import java.util.Arrays;

/** A circuit that still grows. It folds constants, and returns the old node for an equal one. */
public final class CircuitBuilder extends Circuit {
  private final int[] domainSizes;
  private final Marks negations = new Marks(0);

  /** Open addressing over node numbers plus one, which needs no key objects. */
  private int[] table = new int[16];

  private int[] hashes = new int[8];

  public CircuitBuilder(int[] domainSizes) {
    this.domainSizes = domainSizes;
    intern(GATE, 0, Buckets.EMPTY);
    intern(GATE, 1, Buckets.EMPTY);
  }

  public static int constant(boolean truth) {
    return truth ? TRUE : FALSE;
  }

  public int[] domainSizes() {
    return domainSizes;
  }

  /** A test of {@code variable}; {@code listed} is ascending, and neither empty nor everything. */
  public int literal(int variable, int[] listed, boolean excludes) {
    return excludes && domainSizes[variable] == 2
        ? intern(variable, 0, new int[] {1 - listed[0]})
        : intern(variable, excludes ? 1 : 0, listed);
  }

  public int passive(int part) {
    return part <= FALSE ? part : intern(PASSIVE, 1, new int[] {part});
  }

  public int all(int... parts) {
    return atLeast(parts.length, parts);
  }

  public int any(int... parts) {
    return atLeast(1, parts);
  }

  public int atLeast(int needed, int[] parts) {
    int[] open = new int[parts.length];
    int count = 0;
    int missing = needed;
    for (int part : parts) {
      if (part == TRUE) {
        missing--;
      } else if (part != FALSE) {
        open[count++] = part;
      }
    }
    if (missing <= 0 || missing > count) {
      return constant(missing <= 0);
    } else if (count == 1) {
      return open[0];
    }
    open = count == open.length ? open : Arrays.copyOf(open, count);
    if (missing == count || missing == 1) {
      return join(open, missing == count);
    }
    Arrays.sort(open);
    return intern(GATE, missing, open);
  }

  public int not(int node) {
    if (node <= FALSE) {
      return FALSE - node;
    } else if (isLiteral(node)) {
      return literal(variable(node), listed(node), !excludes(node));
    } else if (!negations.has(node)) {
      int[] negated = parts(node).clone();
      for (int i = 0; i < negated.length; i++) {
        negated[i] = not(negated[i]);
      }
      negations.put(node, atLeast(negated.length - needed(node) + 1, negated));
    }
    return negations.get(node);
  }

  /** A gate of the same kind as {@code gate} in {@code circuit}, over other parts. */
  public int like(Circuit circuit, int gate, int[] parts) {
    return circuit.isPassive(gate) ? passive(parts[0]) : atLeast(circuit.needed(gate), parts);
  }

  private int join(int[] given, boolean conjunction) {
    IntArrayList flat = new IntArrayList(given.length);
    for (int part : given) {
      if (!isLarge(part) && (conjunction ? isConjunction(part) : isDisjunction(part))) {
        flat.add(parts(part));
      } else {
        flat.add(part);
      }
    }
    // A large gate is tracked at every change of a part, so a small one must not grow into one.
    if (flat.size() > SMALL_GATE && given.length <= SMALL_GATE) {
      flat = IntArrayList.from(given);
    }
    int[] parts = flat.buffer;
    Arrays.sort(parts, 0, flat.size());
    int distinct = 1;
    for (int i = 1; i < flat.size(); i++) {
      if (parts[i] != parts[i - 1]) {
        parts[distinct++] = parts[i];
      }
    }
    return distinct == 1
        ? parts[0]
        : intern(GATE, conjunction ? distinct : 1, Arrays.copyOf(parts, distinct));
  }

  private int intern(int variable, int threshold, int[] content) {
    int hash = variable * 0x9E3779B1 + threshold;
    for (int item : content) {
      hash = (hash ^ (hash >>> 15) ^ item) * 0x85EBCA6B;
    }
    hash ^= hash >>> 16;
    int slot = hash & (table.length - 1);
    for (; table[slot] != 0; slot = (slot + 1) & (table.length - 1)) {
      int node = table[slot] - 1;
      if (hashes[node] == hash
          && variables[node] == variable
          && thresholds[node] == threshold
          && Arrays.equals(items[node], content)) {
        return node;
      }
    }
    variables[size] = variable;
    thresholds[size] = threshold;
    items[size] = content;
    hashes[size] = hash;
    anyLarge |= isLarge(size);
    table[slot] = ++size;
    if (size == items.length) {
      grow();
    }
    return size - 1;
  }

  private void grow() {
    variables = Arrays.copyOf(variables, 2 * size);
    thresholds = Arrays.copyOf(thresholds, 2 * size);
    items = Arrays.copyOf(items, 2 * size);
    hashes = Arrays.copyOf(hashes, 2 * size);
    table = new int[4 * size];
    for (int node = 0; node < size; node++) {
      int slot = hashes[node] & (table.length - 1);
      while (table[slot] != 0) {
        slot = (slot + 1) & (table.length - 1);
      }
      table[slot] = node + 1;
    }
  }
}
