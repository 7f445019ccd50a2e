package dev.sfpc.search.local;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.search.classical.Marks;
import dev.sfpc.search.local.model.Circuit;
import dev.sfpc.search.local.model.FlatTask;
import dev.sfpc.search.local.model.World;

/**
 * A stack of the goals that the latest steps made easier. Taking them next spares a second visit: a
 * service that was stopped for one change gets its other changes before it starts again.
 */
final class Opportunities {
  private static final int DEPTH = 3;

  /** A landmark with more users is a hub: they wait behind the nearer, while the hub holds. */
  private static final int FEW_USERS = 24;

  private final FlatTask task;
  private final Circuit circuit;
  private final Landmarks landmarks;
  private final Distances distances;
  private final World world;
  private final IntArrayList near = new IntArrayList();
  private final IntArrayList hubs = new IntArrayList();

  /** How many of its users each hub has offered; each is offered once. */
  private final int[] offered;

  private final Marks seen;

  Opportunities(Guide guide, World world) {
    this.world = world;
    task = guide.task();
    circuit = task.circuit();
    landmarks = guide.landmarks();
    distances = guide.distances();
    seen = new Marks(circuit.size());
    offered = new int[circuit.size()];
  }

  /** The next goal, as a node, or -1. */
  int next() {
    while (near.isEmpty() && !hubs.isEmpty()) {
      int hub = hubs.get(hubs.size() - 1);
      if (offered[hub] < landmarks.users(hub).length && world.holds(hub)) {
        seen.clear();
        offer(landmarks.users(hub)[offered[hub]++], DEPTH);
      } else {
        hubs.removeLast();
      }
    }
    return near.isEmpty() ? -1 : near.removeLast();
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
        offerUsers(literal, DEPTH);
        int[] choices = landmarks.helpedBy(literal);
        for (int i = 0; i < choices.length && choices.length <= FEW_USERS; i++) {
          if (world.holds(choices[i])) {
            offerUsers(choices[i], DEPTH);
          }
        }
      }
    }
  }

  private void offerUsers(int node, int depth) {
    if (landmarks.users(node).length > FEW_USERS) {
      hubs.add(node);
      return;
    }
    for (int user : landmarks.users(node)) {
      offer(user, depth);
    }
  }

  private void offer(int node, int depth) {
    if (!seen.add(node) || (circuit.isLiteral(node) && world.holds(node))) {
      return;
    }
    if (landmarks.isGoal(node)) {
      near.add(node);
    } else if (depth > 0) {
      offerUsers(node, depth - 1);
    }
  }
}
