package dev.sfpc.eval;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.VariableStore;
import java.util.Arrays;
import java.util.List;

/** For each variable, the instances that name it by a path which never leads elsewhere. */
public final class MentionIndex {
  private final int[] starts;
  private final int[] places;

  /**
   * Goes through at most {@code members} members of ranges in all; it misses what the rest name.
   */
  public MentionIndex(VariableStore store, List<ConstraintInstance> instances, long members) {
    PartialState nothingKnown = new PartialState(store);
    nothingKnown.allowMembers(members);
    starts = new int[store.variableCount() + 2];
    int[] lastSeenIn = new int[store.variableCount()];
    IntArrayList pairs = new IntArrayList();
    for (int place = 0; place < instances.size(); place++) {
      store.work().spend(1);
      instances.get(place).formula().truth(nothingKnown);
      for (int variable : nothingKnown.takeConsulted()) {
        if (lastSeenIn[variable] != place + 1) {
          lastSeenIn[variable] = place + 1;
          starts[variable + 2]++;
          pairs.add(variable, place);
        }
      }
    }
    for (int i = 2; i < starts.length; i++) {
      starts[i] += starts[i - 1];
    }
    places = new int[pairs.size() / 2];
    for (int i = 0; i < pairs.size(); i += 2) {
      places[starts[pairs.get(i) + 1]++] = pairs.get(i + 1);
    }
  }

  /** Places in the list of instances. */
  public int[] of(int variable) {
    return Arrays.copyOfRange(places, starts[variable], starts[variable + 1]);
  }
}
