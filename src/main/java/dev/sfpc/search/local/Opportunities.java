package dev.sfpc.search.local;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.search.model.Circuit;
import dev.sfpc.search.model.FlatTask;
import dev.sfpc.search.model.Marks;
import dev.sfpc.search.model.World;
import java.util.BitSet;

/**
 * A stack of the goals that the latest steps made easier. Taking them next spares a second visit: a
 * service that was stopped for one change gets its other changes before it starts again.
 */
final class Opportunities {
  private static final int DEPTH = 3;

  /** A landmark with more users is followed only once, and its goals wait behind the nearer. */
  private static final int FEW_USERS = 48;

  private final FlatTask task;
  private final Circuit circuit;
  private final Landmarks landmarks;
  private final Distances distances;
  private final World world;
  private final IntArrayList near = new IntArrayList();
  private final IntArrayList far = new IntArrayList();
  private final BitSet followed = new BitSet();
  private final Marks seen;

  Opportunities(Guide guide, World world) {
    this.world = world;
    task = guide.task();
    circuit = task.circuit();
    landmarks = guide.landmarks();
    distances = guide.distances();
    seen = new Marks(circuit.size());
  }

  /** The next goal, as a node, or -1. */
  int next() {
    return !near.isEmpty() ? near.removeLast() : !far.isEmpty() ? far.removeLast() : -1;
  }

  /** Offers the goals that changes from this one on have broken, the latest on top. */
  void noteBroken(int firstChange) {
    for (int change = firstChange; change < world.changeCount(); change++) {
      near.add(distances.goalsOn(world.changedVariable(change)));
    }
  }

  /** Offers the goals that need something which changes from this one on have made true. */
  void noteEased(int firstChange) {
    seen.clear();
    for (int change = firstChange; change < world.changeCount(); change++) {
      int variable = world.changedVariable(change);
      int previous = world.previousValue(change);
      noteGained(task.fact(variable, previous), previous);
      noteGained(task.fact(variable, world.state()[variable]), previous);
    }
  }

  private void noteGained(int fact, int previous) {
    for (int literal : task.literalsListing(fact)) {
      if (world.holds(literal) && !circuit.allows(literal, previous)) {
        climb(landmarks.users(literal), literal, DEPTH, near);
        for (int choice : mayFollow(landmarks.helpedBy(literal), literal)) {
          if (world.holds(choice)) {
            climb(landmarks.users(choice), choice, DEPTH, near);
          }
        }
      }
    }
  }

  private void climb(int[] users, int node, int depth, IntArrayList stack) {
    IntArrayList target = users.length > FEW_USERS ? far : stack;
    for (int user : mayFollow(users, node)) {
      if (!seen.add(user) || (circuit.isLiteral(user) && world.holds(user))) {
        continue;
      }
      if (landmarks.isGoal(user)) {
        target.add(user);
      } else if (depth > 0) {
        climb(landmarks.users(user), user, depth - 1, target);
      }
    }
  }

  private int[] mayFollow(int[] users, int node) {
    if (users.length <= FEW_USERS) {
      return users;
    }
    boolean first = !followed.get(node);
    followed.set(node);
    return first ? users : new int[0];
  }
}
