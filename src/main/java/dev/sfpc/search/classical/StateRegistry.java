package dev.sfpc.search.classical;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.limits.LimitReached;
import java.util.Arrays;

/** The states that a search has met, packed and numbered from 0, and how each was reached. */
final class StateRegistry {
  private static final int MOST_WORDS = 1 << 30;

  private final int[] wordOf;
  private final int[] shiftOf;
  private final long[] maskOf;
  private final int width;
  private final IntArrayList parents = new IntArrayList();
  private final IntArrayList moves = new IntArrayList();
  private long[] words;

  /** Open addressing over state numbers plus one. */
  private int[] slots = new int[16];

  StateRegistry(GroundTask task) {
    wordOf = new int[task.variables().size()];
    shiftOf = new int[wordOf.length];
    maskOf = new long[wordOf.length];
    int word = 0;
    int shift = 0;
    for (int variable = 0; variable < wordOf.length; variable++) {
      // A numeric variable lists no values, and so gets a whole word.
      int bits = Long.SIZE - Long.numberOfLeadingZeros(task.domainSize(variable) - 1L);
      if (shift + bits > Long.SIZE) {
        word++;
        shift = 0;
      }
      wordOf[variable] = word;
      shiftOf[variable] = shift;
      maskOf[variable] = -1L >>> (Long.SIZE - bits);
      shift += bits;
    }
    width = word + 1;
    words = new long[4 * width];
  }

  int size() {
    return parents.size();
  }

  /** The number of a state; a new one gets {@link #size} and is recorded as reached this way. */
  int intern(long[] state, int parent, int move) {
    int fresh = size();
    int start = fresh * width;
    if (start + width > words.length) {
      if (words.length > MOST_WORDS || fresh > MOST_WORDS / 4) {
        throw new LimitReached(LimitReached.Cause.MEMORY);
      }
      words = Arrays.copyOf(words, words.length + words.length / 2);
    }
    Arrays.fill(words, start, start + width, 0);
    for (int variable = 0; variable < state.length; variable++) {
      words[start + wordOf[variable]] |= state[variable] << shiftOf[variable];
    }
    int slot = slotOf(fresh);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    slots[slot] = fresh + 1;
    parents.add(parent);
    moves.add(move);
    if (2 * size() > slots.length) {
      slots = new int[2 * slots.length];
      for (int id = 0; id < size(); id++) {
        slots[slotOf(id)] = id + 1;
      }
    }
    return fresh;
  }

  void reroute(int id, int parent, int move) {
    parents.set(id, parent);
    moves.set(id, move);
  }

  /** Writes a state into {@code into}, and returns that. */
  long[] unpack(int id, long[] into) {
    for (int variable = 0; variable < into.length; variable++) {
      into[variable] =
          (words[id * width + wordOf[variable]] >>> shiftOf[variable]) & maskOf[variable];
    }
    return into;
  }

  /** The operators from state 0 to this one. */
  IntArrayList pathTo(int id) {
    int length = 0;
    for (int at = id; at != 0; at = parents.get(at)) {
      length++;
    }
    int[] path = new int[length];
    for (int at = id; at != 0; at = parents.get(at)) {
      path[--length] = moves.get(at);
    }
    return IntArrayList.from(path);
  }

  private int slotOf(int id) {
    int start = id * width;
    long hash = 0;
    for (int i = start; i < start + width; i++) {
      hash = (hash ^ words[i]) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 32;
    }
    int slot = (int) ((hash * 0x9E3779B97F4A7C15L) >>> 33) & (slots.length - 1);
    while (slots[slot] != 0) {
      int other = (slots[slot] - 1) * width;
      if (Arrays.equals(words, start, start + width, words, other, other + width)) {
        break;
      }
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }
}
