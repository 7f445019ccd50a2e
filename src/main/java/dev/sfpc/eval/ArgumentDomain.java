package dev.sfpc.eval;

import com.carrotsearch.hppc.LongIntHashMap;
import org.jspecify.annotations.Nullable;

/** The values that an owner or a parameter can take. */
public final class ArgumentDomain {
  private static final int SHORT = 8;

  private final long[] values;
  private @Nullable LongIntHashMap places;

  ArgumentDomain(long[] values) {
    this.values = values;
  }

  /** The values themselves, which the caller must leave as they are. */
  public long[] values() {
    return values;
  }

  public boolean contains(long value) {
    return placeOf(value) >= 0;
  }

  public int placeOf(long value) {
    if (values.length <= SHORT) {
      int place = values.length - 1;
      while (place >= 0 && values[place] != value) {
        place--;
      }
      return place;
    } else if (places == null) {
      places = new LongIntHashMap(values.length);
      for (int place = 0; place < values.length; place++) {
        places.put(values[place], place);
      }
    }
    return places.getOrDefault(value, -1);
  }
}
