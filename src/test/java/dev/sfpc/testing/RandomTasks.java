package dev.sfpc.testing;

import dev.sfpc.testing.random.Composer;
import dev.sfpc.testing.random.Sample;
import java.util.OptionalInt;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** Seeded random tasks over the whole language. A sample prints as its seed and its source. */
public final class RandomTasks {
  private RandomTasks() {}

  /** A task that is small enough for {@link Exhaustive}. */
  public static Sample sample(long seed) {
    return Composer.compose(seed, OptionalInt.empty());
  }

  /** A task with this many objects of one schema, and far too many states to visit. */
  public static Sample crowd(long seed, int objects) {
    return Composer.compose(seed, OptionalInt.of(objects));
  }

  /** For a jqwik {@code @Provide} method; give the property a seed to keep it repeatable. */
  public static Arbitrary<Sample> samples() {
    return Arbitraries.randomValue(random -> sample(random.nextInt(Integer.MAX_VALUE)));
  }
}
