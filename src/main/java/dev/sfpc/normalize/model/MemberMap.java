package dev.sfpc.normalize.model;

import static java.util.Objects.requireNonNull;

import java.util.AbstractMap;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The members of an object by name, in the order in which they came. Most objects have a handful,
 * and for those a plain array takes a fifth of the memory of a hash map.
 */
final class MemberMap extends AbstractMap<String, Node> {
  private static final int MOST_SCANNED = 12;

  // Names and nodes take turns.
  private @Nullable Object[] slots = new Object[12];
  private int used;
  private @Nullable Map<String, Node> large;

  @Override
  public int size() {
    return large != null ? large.size() : used / 2;
  }

  @Override
  public boolean containsKey(@Nullable Object name) {
    return get(name) != null;
  }

  @Override
  public @Nullable Node get(@Nullable Object name) {
    if (large != null) {
      return large.get(name);
    }
    int slot = slotOf(name);
    return slot < 0 ? null : nodeAt(slot);
  }

  @Override
  public @Nullable Node put(String name, Node node) {
    if (large == null && size() == MOST_SCANNED) {
      large = new LinkedHashMap<>(this);
      slots = new Object[0];
    }
    if (large != null) {
      return large.put(name, node);
    }
    int slot = slotOf(name);
    if (slot >= 0) {
      Node old = nodeAt(slot);
      slots[slot + 1] = node;
      return old;
    } else if (used == slots.length) {
      slots = Arrays.copyOf(slots, 2 * MOST_SCANNED);
    }
    slots[used++] = name;
    slots[used++] = node;
    return null;
  }

  @Override
  public @Nullable Node remove(@Nullable Object name) {
    if (large != null) {
      return large.remove(name);
    }
    int slot = slotOf(name);
    if (slot < 0) {
      return null;
    }
    Node old = nodeAt(slot);
    used -= 2;
    System.arraycopy(slots, slot + 2, slots, slot, used - slot);
    return old;
  }

  @Override
  public Collection<Node> values() {
    if (large != null) {
      return large.values();
    }
    Node[] nodes = new Node[used / 2];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = nodeAt(2 * i);
    }
    return Arrays.asList(nodes);
  }

  /** For a small table this is a copy, as {@link #values} is. */
  @Override
  public Set<Map.Entry<String, Node>> entrySet() {
    if (large != null) {
      return large.entrySet();
    }
    Map<String, Node> copy = new LinkedHashMap<>();
    for (int slot = 0; slot < used; slot += 2) {
      copy.put((String) requireNonNull(slots[slot]), nodeAt(slot));
    }
    return copy.entrySet();
  }

  private int slotOf(@Nullable Object name) {
    if (name instanceof String wanted) {
      int hash = wanted.hashCode();
      for (int slot = 0; slot < used; slot += 2) {
        if (slots[slot] instanceof String own && own.hashCode() == hash && own.equals(wanted)) {
          return slot;
        }
      }
    }
    return -1;
  }

  private Node nodeAt(int slot) {
    return (Node) requireNonNull(slots[slot + 1]);
  }
}
