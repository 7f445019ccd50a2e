package dev.sfpc.eval.node;

import dev.sfpc.task.Term;
import org.jspecify.annotations.Nullable;

/** Which slot of a frame holds which name, while a statement or a procedure is compiled. */
public final class SlotScope {
  /** The slots of one frame. */
  private static final class FrameLayout {
    int size;
  }

  private final FrameLayout layout;
  private final @Nullable SlotScope outer;

  /** A name, or a term for which the slot stands in. */
  private final @Nullable Object meaning;

  private final int slot;

  public SlotScope() {
    this(new FrameLayout(), null, null, -1);
  }

  private SlotScope(
      FrameLayout layout, @Nullable SlotScope outer, @Nullable Object meaning, int slot) {
    this.layout = layout;
    this.outer = outer;
    this.meaning = meaning;
    this.slot = slot;
  }

  public SlotScope with(String name) {
    return new SlotScope(layout, this, name, layout.size++);
  }

  /** A scope whose innermost name is one that has a slot already. */
  public SlotScope alias(String name, int ownSlot) {
    return new SlotScope(layout, this, name, ownSlot);
  }

  /** A scope in which this very term is read from a slot instead of evaluated. */
  SlotScope standingIn(Term term) {
    return new SlotScope(layout, this, term, layout.size++);
  }

  /** The slot of the innermost name. */
  public int slot() {
    return slot;
  }

  /** The size of a frame for all that has been compiled in this scope and its relatives. */
  public int frameSize() {
    return layout.size;
  }

  public int slotOf(String name) {
    for (SlotScope scope = this; scope != null; scope = scope.outer) {
      if (name.equals(scope.meaning)) {
        return scope.slot;
      }
    }
    throw new IllegalArgumentException("unbound name " + name);
  }

  @SuppressWarnings("ReferenceEquality") // An equal term under another binder means something else.
  int slotStandingIn(Term term) {
    for (SlotScope scope = this; scope != null; scope = scope.outer) {
      if (scope.meaning == term) {
        return scope.slot;
      }
    }
    return -1;
  }
}
