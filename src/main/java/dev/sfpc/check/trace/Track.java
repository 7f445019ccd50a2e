package dev.sfpc.check.trace;

import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a path stands for along a plan. Equal tracks stand for the same thing at every time. */
sealed interface Track permits Track.Unchanging, Timeline, Track.Branching {
  /** While the guard holds, the path stands for this track, which does not branch. */
  record GuardedTrack(Signal guard, Track track) {
    /** The value of a branch that {@link #byValue} gave. */
    @Nullable Value value() {
      return ((Unchanging) track).value();
    }
  }

  /** At each time, exactly one of them applies. */
  default List<GuardedTrack> branches() {
    return List.of(new GuardedTrack(FactSignal.TRUE, this));
  }

  /** Branches that each have one value, or lead nowhere. */
  List<GuardedTrack> byValue();

  /** One value all along or, with null, none. */
  record Unchanging(@Nullable Value value) implements Track {
    static final Unchanging NOWHERE = new Unchanging(null);

    @Override
    public List<GuardedTrack> byValue() {
      return branches();
    }

    // A group counts by identity, so that a large one is a cheap key.
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
      return other instanceof Unchanging that
          && (value instanceof Value.Group
              ? value == that.value
              : Objects.equals(value, that.value));
    }

    @Override
    public int hashCode() {
      return value instanceof Value.Group
          ? System.identityHashCode(value)
          : Objects.hashCode(value);
    }
  }

  /** A path through a reference that changes. */
  final class Branching implements Track {
    private final List<GuardedTrack> branches;

    Branching(List<GuardedTrack> branches) {
      this.branches = branches;
    }

    @Override
    public List<GuardedTrack> branches() {
      return branches;
    }

    @Override
    public List<GuardedTrack> byValue() {
      List<GuardedTrack> split = new ArrayList<>();
      for (GuardedTrack outer : branches) {
        for (GuardedTrack inner : outer.track().byValue()) {
          split.add(
              new GuardedTrack(ThresholdSignal.both(outer.guard(), inner.guard()), inner.track()));
        }
      }
      return split;
    }
  }
}
