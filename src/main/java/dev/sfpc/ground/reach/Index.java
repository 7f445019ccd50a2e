package dev.sfpc.ground.reach;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.ground.lifted.Paths;
import dev.sfpc.ground.lifted.Worklist;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the values of a list by what a path from each may come to. It follows growing domains. */
final class Index {
  /** The name from which the indexed path starts. */
  static final Term.Bound SUBJECT = new Term.Bound("subject");

  private final Paths paths;
  private final Worklist worklist;
  private final Term key;
  private final boolean byMember;
  private final Map<Value, KeyGroup> buckets = new HashMap<>();
  private final List<Value> keys = new ArrayList<>();
  private final Worklist.WorkItem keysCell = new Worklist.WorkItem();
  private final IdentityHashMap<List<Value>, KeyTable> largeSets = new IdentityHashMap<>();
  private final KeyGroup nowhere = new KeyGroup();
  private final KeyGroup anything = new KeyGroup();

  /** Indexes by the values of {@code key} or, if {@code byMember}, by the members of those. */
  Index(List<Value> list, Term key, boolean byMember, Paths paths) {
    this.paths = paths;
    this.worklist = paths.worklist();
    this.key = key;
    this.byMember = byMember;
    for (int position = 0; position < list.size(); position++) {
      worklist.run(
          new KeyTable(position, GroundScope.EMPTY.bind(SUBJECT.name(), list.get(position))));
    }
  }

  /** Every key that some value is filed under. */
  List<Value> keys() {
    worklist.read(keysCell);
    return keys;
  }

  /** The values whose path may come to one of these keys. */
  Picks find(List<Value> wanted) {
    if (wanted.size() > Outcomes.WIDE) {
      return new Picks(wanted.size(), out -> lookUp(wanted).writer().accept(out));
    }
    return lookUp(wanted);
  }

  /** The values whose path may lead nowhere. */
  Picks findNowhere() {
    return nowhere.picks();
  }

  private Picks lookUp(List<Value> wanted) {
    List<Picks> found = new ArrayList<>();
    found.add(anything.picks());
    for (Value value : wanted) {
      found.add(bucket(value).picks());
    }
    worklist.spend(wanted.size());
    return Picks.union(found);
  }

  private KeyGroup bucket(Value value) {
    return buckets.computeIfAbsent(value, unused -> new KeyGroup());
  }

  private final class KeyGroup {
    private final IntArrayList positions = new IntArrayList(1);
    private final Worklist.WorkItem cell = new Worklist.WorkItem();

    Picks picks() {
      worklist.read(cell);
      return new Picks(positions.size(), out -> out.add(positions.buffer, 0, positions.size()));
    }
  }

  private final class KeyTable extends Worklist.Job {
    private final int position;
    private final GroundScope scope;
    private final Set<KeyGroup> filed = new HashSet<>(2);

    KeyTable(int position, GroundScope scope) {
      this.position = position;
      this.scope = scope;
    }

    @Override
    protected void run() {
      Outcomes outcomes = Outcomes.of(key, scope, paths);
      if (outcomes.nowhere()) {
        file(nowhere);
      }
      if (byMember ? outcomes.vague() : !outcomes.isListed()) {
        file(anything);
        return;
      }
      for (List<Value> values :
          byMember ? outcomes.memberLists(paths) : List.of(outcomes.values())) {
        // Filing a large set member by member would be quadratic if many objects share it.
        if (byMember
            && values.size() > Outcomes.WIDE
            && largeSets.computeIfAbsent(values, unused -> this) != this) {
          file(anything);
        } else {
          values.forEach(this::fileUnder);
        }
      }
    }

    private void fileUnder(Value value) {
      KeyGroup bucket = bucket(value);
      if (bucket.positions.isEmpty()) {
        keys.add(value);
        worklist.grew(keysCell);
      }
      file(bucket);
    }

    private void file(KeyGroup bucket) {
      worklist.spend(1);
      if (filed.add(bucket)) {
        bucket.positions.add(position);
        worklist.grew(bucket.cell);
      }
    }
  }
}
