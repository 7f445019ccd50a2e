package dev.sfpc.search.local.model;

import dev.sfpc.search.classical.Buckets;

/**
 * Keeps, as literals change, which parts of each large gate are false. Everything under a large
 * gate is tracked for that; the rest of a circuit costs nothing until it is asked about.
 */
final class Tallies {
  private final Circuit circuit;
  private final boolean[] truth;
  private final int[] falseCounts;

  /** An edge joins a tracked gate to one of its parts; those of a gate are numbered together. */
  private final int[] firstEdges;

  private final int[] edgeGates;
  private final int[][] edgesUp;

  /** The edges of each gate, those to false parts first; {@code places} is the inverse. */
  private final int[] arrangement;

  private final int[] places;

  Tallies(Circuit circuit, int[] state) {
    this.circuit = circuit;
    int size = circuit.hasLargeGate() ? circuit.size() : 0;
    truth = size == 0 ? new boolean[0] : circuit.evaluate(state);
    falseCounts = new int[size];
    firstEdges = new int[size];
    boolean[] tracked = new boolean[size];
    Buckets up = new Buckets();
    int edges = 0;
    for (int node = size - 1; node >= 0; node--) {
      tracked[node] |= circuit.isLarge(node);
      firstEdges[node] = edges;
      for (int part : tracked[node] ? circuit.parts(node) : Buckets.EMPTY) {
        tracked[part] = true;
        up.add(part, edges++);
      }
    }
    edgesUp = up.group(size);
    edgeGates = new int[edges];
    arrangement = new int[edges];
    places = new int[edges];
    for (int edge = 0; edge < edges; edge++) {
      arrangement[edge] = edge;
      places[edge] = edge;
    }
    for (int node = 0; node < size; node++) {
      for (int i = 0; tracked[node] && i < circuit.parts(node).length; i++) {
        edgeGates[firstEdges[node] + i] = node;
        if (!truth[circuit.parts(node)[i]]) {
          place(firstEdges[node] + i, firstEdges[node] + falseCounts[node]++);
        }
      }
    }
  }

  boolean holds(int largeGate) {
    return truth[largeGate];
  }

  int falseCount(int largeGate) {
    return falseCounts[largeGate];
  }

  /** One of the false parts; index 0 is usually the last to have turned false. */
  int falsePart(int largeGate, int index) {
    int first = firstEdges[largeGate];
    return circuit
        .parts(largeGate)[arrangement[first + falseCounts[largeGate] - 1 - index] - first];
  }

  /** Records a node's truth, and returns the work that this took. */
  int update(int node, boolean holds) {
    if (truth[node] == holds) {
      return 0;
    }
    truth[node] = holds;
    int work = edgesUp[node].length;
    for (int edge : edgesUp[node]) {
      int gate = edgeGates[edge];
      place(edge, firstEdges[gate] + (holds ? --falseCounts[gate] : falseCounts[gate]++));
      work += update(gate, circuit.parts(gate).length - falseCounts[gate] >= circuit.needed(gate));
    }
    return work;
  }

  private void place(int edge, int place) {
    int other = arrangement[place];
    arrangement[places[edge]] = other;
    places[other] = places[edge];
    arrangement[place] = edge;
    places[edge] = place;
  }
}
