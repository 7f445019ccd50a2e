package dev.sfpc.search.classical;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.LongArrayList;
import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Gate;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Inequality;
import dev.sfpc.ground.task.Literal;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Quantity;
import dev.sfpc.ground.task.Update;
import dev.sfpc.ground.task.WeightedSum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A task without axioms as a labelled graph, whose automorphisms are its structural symmetries
 * (Shleyfman and others, 2015). The variables and facts come first. Every later node points only to
 * earlier ones, and no two are alike, so a permutation of the first settles that of all.
 */
final class TaskGraph {
  private enum VertexKind {
    VARIABLE,
    FACT,
    LITERAL,
    SUM,
    GATE,
    INEQUALITY,
    NUMERAL,
    CALCULATION,
    TOTAL,
    ADDEND,
    EFFECT,
    OPERATOR,
    GOAL
  }

  /** The label is a weight or the place of an operand. */
  private record LabelledEdge(long label, int target) {}

  private record Shape(VertexKind kind, long number, List<LabelledEdge> edges) {
    static Shape of(VertexKind kind, long number, Stream<LabelledEdge> edges) {
      return new Shape(
          kind,
          number,
          edges
              .sorted(
                  Comparator.comparingInt(LabelledEdge::target)
                      .thenComparingLong(LabelledEdge::label))
              .toList());
    }
  }

  final FactIndex facts;

  /** How many nodes are variables or facts. */
  final int baseSize;

  private final int variableCount;
  private final Effort effort;
  private final List<Shape> shapes = new ArrayList<>();
  private final Map<Shape, Integer> byShape = new HashMap<>();
  private final Map<Condition, Integer> conditions = new HashMap<>();
  private final Map<WeightedSum, Integer> sums = new HashMap<>();
  private final int[] operatorNodes;
  private final IntIntHashMap operatorAt = new IntIntHashMap();

  /** Every edge, in the form that refinement reads. */
  private final IntArrayList sources = new IntArrayList();

  private final IntArrayList targets = new IntArrayList();
  private final LongArrayList labels = new LongArrayList();

  TaskGraph(GroundTask task, Effort effort) {
    this.effort = effort;
    facts = new FactIndex(task);
    variableCount = task.variables().size();
    baseSize = variableCount + facts.count();
    for (int variable = 0; variable < variableCount; variable++) {
      add(new Shape(VertexKind.VARIABLE, task.domainSize(variable), List.of()));
    }
    for (int variable = 0; variable < variableCount; variable++) {
      for (int value = 0; value < task.domainSize(variable); value++) {
        add(new Shape(VertexKind.FACT, 0, List.of(new LabelledEdge(0, variable))));
      }
    }
    operatorNodes = task.operators().stream().mapToInt(this::operator).toArray();
    for (int index = 0; index < operatorNodes.length; index++) {
      operatorAt.putIfAbsent(operatorNodes[index], index);
    }
    node(
        VertexKind.GOAL,
        0,
        task.goals().stream().map(goal -> new LabelledEdge(0, condition(goal.condition()))));
  }

  int fact(int variable, int value) {
    return variableCount + facts.of(variable, value);
  }

  /** The colours in which nodes differ only by their own kind and number. */
  long[] plainColours() {
    return shapes.stream()
        .mapToLong(shape -> mix(shape.kind().name().hashCode(), shape.number()))
        .toArray();
  }

  /** One round of colour refinement: each node's colour takes in those of its neighbours. */
  long[] refine(long[] colours) {
    long[] next = new long[colours.length];
    Arrays.setAll(next, node -> mix(colours[node], 0));
    for (int i = 0; i < sources.size(); i++) {
      next[sources.get(i)] += mix(colours[targets.get(i)], 2 * labels.get(i) + 1);
      next[targets.get(i)] += mix(colours[sources.get(i)], 2 * labels.get(i) + 2);
    }
    effort.spend((long) sources.size() + colours.length);
    return next;
  }

  /**
   * What a permutation of the variables and facts does to the operators; null unless it is a
   * symmetry. This test is exact, whereas colours are hashes.
   */
  int @Nullable [] operatorImages(int[] baseImages) {
    int[] images = Arrays.copyOf(baseImages, shapes.size());
    effort.spend(2L * sources.size());
    for (int node = 0; node < images.length; node++) {
      Shape shape = shapes.get(node);
      Shape moved = moved(shape, images);
      if (node >= baseSize) {
        images[node] = moved.equals(shape) ? node : byShape.getOrDefault(moved, -1);
      }
      if (images[node] < 0 || !shapes.get(images[node]).equals(moved)) {
        return null;
      }
    }
    return Arrays.stream(operatorNodes).map(node -> operatorAt.get(images[node])).toArray();
  }

  static long mix(long colour, long salt) {
    return BitMixer.mix64(colour + BitMixer.mix64(salt + 1));
  }

  private static Shape moved(Shape shape, int[] images) {
    for (LabelledEdge edge : shape.edges()) {
      if (images[edge.target()] != edge.target()) {
        return Shape.of(
            shape.kind(),
            shape.number(),
            shape.edges().stream()
                .map(each -> new LabelledEdge(each.label(), images[each.target()])));
      }
    }
    return shape;
  }

  private int operator(Operator operator) {
    List<LabelledEdge> edges =
        new ArrayList<>(List.of(new LabelledEdge(0, condition(operator.precondition()))));
    for (Assignment effect : operator.effects()) {
      edges.add(
          new LabelledEdge(
              1,
              tuple(
                  VertexKind.EFFECT,
                  0,
                  fact(effect.variable(), effect.value()),
                  condition(effect.when()))));
    }
    for (Update update : operator.updates()) {
      edges.add(
          new LabelledEdge(
              1,
              tuple(
                  VertexKind.EFFECT,
                  0,
                  update.variable(),
                  condition(update.when()),
                  quantity(update.value()))));
    }
    return node(VertexKind.OPERATOR, operator.cost(), edges.stream());
  }

  private int condition(Condition condition) {
    Integer node = conditions.get(condition);
    if (node == null) {
      if (condition instanceof Gate gate) {
        node = tuple(VertexKind.GATE, gate.needed(), sum(gate.sum()));
      } else if (condition instanceof Literal literal) {
        node =
            node(
                VertexKind.LITERAL,
                literal.excludes() ? 1 : 0,
                IntStream.range(0, literal.listedCount())
                    .mapToObj(
                        i -> new LabelledEdge(0, fact(literal.variable(), literal.listed(i)))));
      } else {
        Inequality test = (Inequality) condition;
        node =
            tuple(
                VertexKind.INEQUALITY,
                test.isStrict() ? 1 : 0,
                quantity(test.greater()),
                quantity(test.lesser()));
      }
      conditions.put(condition, node);
    }
    return node;
  }

  private int sum(WeightedSum sum) {
    Integer node = sums.get(sum);
    if (node == null) {
      node =
          node(
              VertexKind.SUM,
              0,
              IntStream.range(0, sum.parts().size())
                  .mapToObj(i -> new LabelledEdge(sum.weight(i), condition(sum.parts().get(i)))));
      sums.put(sum, node);
    }
    return node;
  }

  private int quantity(Quantity quantity) {
    if (quantity instanceof Quantity.Numeral numeral) {
      return tuple(VertexKind.NUMERAL, numeral.value());
    } else if (quantity instanceof Quantity.Fluent fluent) {
      return fluent.variable();
    } else if (quantity instanceof Quantity.Calculation step) {
      return tuple(
          VertexKind.CALCULATION,
          step.operator().symbol().charAt(0),
          quantity(step.left()),
          quantity(step.right()));
    }
    Quantity.Total total = (Quantity.Total) quantity;
    return node(
        VertexKind.TOTAL,
        0,
        IntStream.range(0, total.guards().size())
            .map(
                i ->
                    tuple(
                        VertexKind.ADDEND,
                        0,
                        condition(total.guards().get(i)),
                        quantity(total.amounts().get(i))))
            .mapToObj(addend -> new LabelledEdge(0, addend)));
  }

  /** A node whose operands keep their places. */
  private int tuple(VertexKind kind, long number, int... operands) {
    return node(
        kind,
        number,
        IntStream.range(0, operands.length).mapToObj(i -> new LabelledEdge(i, operands[i])));
  }

  private int node(VertexKind kind, long number, Stream<LabelledEdge> edges) {
    Shape shape = Shape.of(kind, number, edges);
    effort.spend(8L + 4L * shape.edges().size());
    return byShape.computeIfAbsent(shape, this::add);
  }

  private int add(Shape shape) {
    for (LabelledEdge edge : shape.edges()) {
      sources.add(shapes.size());
      targets.add(edge.target());
      labels.add(edge.label());
    }
    shapes.add(shape);
    return shapes.size() - 1;
  }
}
