package dev.sfpc.search.agenda;

import com.carrotsearch.hppc.LongDoubleHashMap;
import com.carrotsearch.hppc.LongObjectHashMap;
import dev.sfpc.eval.ActionCatalog;
import dev.sfpc.eval.ActionSchema;
import dev.sfpc.eval.EffectSchema;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.Proposition;
import dev.sfpc.eval.store.ValueTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The domain transition graphs: what it costs to take one variable from value to value, if all the
 * others are as needed. Variables that the same effects write share one graph.
 */
final class TransitionGraphs {
  static final double NEVER = Double.POSITIVE_INFINITY;

  /** An edge; {@link ValueTable#UNKNOWN} at either end stands for any value. */
  private record ValueTransition(long from, long to, double cost) {
    // Written out, since the generated methods are slow to start.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof ValueTransition that
          && from == that.from
          && to == that.to
          && Double.compare(cost, that.cost) == 0;
    }

    @Override
    public int hashCode() {
      return 31 * (31 * Long.hashCode(from) + Long.hashCode(to)) + Double.hashCode(cost);
    }
  }

  private static final class Graph {
    final List<ValueTransition> edges = new ArrayList<>();
    final LongObjectHashMap<LongDoubleHashMap> distancesFrom = new LongObjectHashMap<>();
    double leastCost = NEVER;
    boolean hasCounter;
  }

  private final LiftedState state;
  private final PartialState nothingKnown;
  private final Map<List<EffectSchema>, Graph> shared = new HashMap<>();
  private final @Nullable Graph[] byVariable;
  private final double[] schemaCosts;
  private final double typicalCost;

  TransitionGraphs(LiftedState state) {
    this.state = state;
    nothingKnown = new PartialState(state.store());
    byVariable = new Graph[state.store().variableCount()];
    schemaCosts = new double[state.actions().schemas().size()];
    double sum = 1;
    double count = 1;
    for (ActionSchema schema : state.actions().schemas()) {
      long[] frame = schema.newFrame();
      for (int slot = 0; slot < schema.arity(); slot++) {
        long[] values = schema.domain(slot).values();
        frame[slot] = values.length == 0 ? ValueTable.UNKNOWN : values[values.length / 2];
      }
      schemaCosts[schema.number()] = (double) schema.leastCost(frame, nothingKnown);
      sum += schemaCosts[schema.number()] * schema.domain(0).values().length;
      count += schema.domain(0).values().length;
    }
    typicalCost = sum / count;
  }

  /** About the mean cost of a step, and never 0. */
  double typicalCost() {
    return typicalCost;
  }

  /** About the cost of the cheapest step that changes a variable. */
  double leastCost(int variable) {
    return graph(variable).leastCost;
  }

  /** From a value to one that the proposition allows. Counters are taken to get there for free. */
  double distance(long from, Proposition target) {
    if (target.allows(from)) {
      return 0;
    }
    Graph graph = graph(target.variable());
    if (graph.hasCounter) {
      return 0;
    }
    long start = isSource(graph, from) ? from : ValueTable.NONE;
    LongDoubleHashMap distances = graph.distancesFrom.get(start);
    if (distances == null) {
      distances = shortestPaths(graph, start);
      graph.distancesFrom.put(start, distances);
    }
    double least = distances.getOrDefault(ValueTable.UNKNOWN, NEVER);
    if (target.isEquality()) {
      return Math.min(least, distances.getOrDefault(target.operand(), NEVER));
    }
    for (ValueTransition edge : graph.edges) {
      if (edge.to() != ValueTable.UNKNOWN && target.allows(edge.to())) {
        least = Math.min(least, distances.getOrDefault(edge.to(), NEVER));
      }
    }
    return least;
  }

  private static boolean isSource(Graph graph, long value) {
    for (int i = 0; i < graph.edges.size(); i++) {
      if (graph.edges.get(i).from() == value) {
        return true;
      }
    }
    return false;
  }

  private LongDoubleHashMap shortestPaths(Graph graph, long start) {
    LongDoubleHashMap distances = new LongDoubleHashMap();
    distances.put(start, 0);
    for (boolean improved = true; improved; ) {
      improved = false;
      state.store().work().spend(graph.edges.size());
      for (ValueTransition edge : graph.edges) {
        double before =
            edge.from() == ValueTable.UNKNOWN
                ? 0
                : Math.min(
                    distances.getOrDefault(edge.from(), NEVER),
                    distances.getOrDefault(ValueTable.UNKNOWN, NEVER));
        if (before + edge.cost() < distances.getOrDefault(edge.to(), NEVER)) {
          distances.put(edge.to(), before + edge.cost());
          improved = true;
        }
      }
    }
    return distances;
  }

  private Graph graph(int variable) {
    Graph graph = byVariable[variable];
    if (graph == null) {
      List<EffectSchema> effects = new ArrayList<>();
      for (ActionCatalog.Writer writer : state.actions().writers(variable)) {
        effects.add(writer.effect());
      }
      graph = shared.get(effects);
      if (graph == null) {
        graph = build(effects);
        shared.put(effects, graph);
      }
      byVariable[variable] = graph;
    }
    return graph;
  }

  private Graph build(List<EffectSchema> effects) {
    Graph graph = new Graph();
    Set<ValueTransition> edges = new LinkedHashSet<>();
    for (EffectSchema effect : effects) {
      double cost = schemaCosts[effect.action().number()];
      graph.hasCounter |= effect.isRelative();
      graph.leastCost = Math.min(graph.leastCost, cost);
      edges.add(new ValueTransition(effect.requiredValue(), effect.constantValue(), cost));
    }
    graph.edges.addAll(edges);
    return graph;
  }
}
