package dev.sfpc.render.json;

import dev.sfpc.limits.SizeLimit;
import dev.sfpc.render.steps.Steps;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Printable;
import dev.sfpc.source.Problem;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Reads a saved workflow of any type, in the {@code json} or the {@code actions} format. */
public final class WorkflowReader {
  private static final int MAX_WARNINGS = 10;
  private static final Set<String> DOCUMENT_KEYS =
      Set.of("type", "version", "total", "cost", "duration", "init");
  private static final Set<String> STEP_KEYS =
      Set.of(
          "name parameters cost duration schemas types id predecessors successors before after"
              .split(" "));

  private final JsonShape shape;
  private final List<JsonItem> nodes = new ArrayList<>();
  private final List<PlannedStep> steps = new ArrayList<>();
  private final List<Problem> warnings = new ArrayList<>();
  private final Set<String> unknownKeys = new HashSet<>();

  private WorkflowReader(JsonShape shape) {
    this.shape = shape;
  }

  /** Throws {@link BadInput} unless the file holds a workflow. */
  public static SavedWorkflow read(SourceFile file) {
    JsonItem document = JsonItemParser.parse(file);
    document.keys("a workflow");
    JsonShape shape =
        document.find(JsonShape.ACTIONS.steps) == null ? JsonShape.JSON : JsonShape.ACTIONS;
    return new WorkflowReader(shape).readDocument(document);
  }

  private SavedWorkflow readDocument(JsonItem document) {
    checkVersion(document);
    JsonItem type = document.get("type", "a workflow");
    JsonItem list = document.get(shape.steps, "a workflow");
    if (list.isNull()) {
      throw new BadInput(ReadMessage.NO_PLAN.error(list.at()));
    } else if (shape == JsonShape.ACTIONS && document.find(JsonShape.JSON.steps) != null) {
      throw new BadInput(ReadMessage.DUPLICATE_KEY.error(list.at(), JsonShape.JSON.steps));
    }
    warnOfUnknownKeys(document, DOCUMENT_KEYS, List.of(shape.steps));
    SavedWorkflow saved =
        switch (type.string("a type of workflow").toLowerCase(Locale.ROOT)) {
          case "sequential" -> sequence(list);
          case "parallel", "partial-order" -> partialOrder(list);
          case "stage" -> stages(list);
          default ->
              throw new BadInput(
                  ReadMessage.UNKNOWN_TYPE.error(type.at(), Printable.of(type.text())));
        };
    checkTotal(document, list);
    return new SavedWorkflow(saved.workflow(), saved.ids(), saved.places(), List.copyOf(warnings));
  }

  private SavedWorkflow sequence(JsonItem list) {
    readSteps(list);
    Edges edges = edgesAlong(step -> step);
    return assemble(false, edges, positions(0, steps.size()), step -> List.of());
  }

  private SavedWorkflow partialOrder(JsonItem list) {
    readSteps(list);
    Edges edges = new Edges(nodes);
    edges.requireStated(shape);
    List<Map<Integer, Span>> before = edges.merge(warnings);
    List<Integer> order = Ordering.sort(before, edges::show);
    int[] indexOf = new int[order.size()];
    for (int index = 0; index < order.size(); index++) {
      indexOf[order.get(index)] = index;
    }
    return assemble(
        true,
        edges,
        order,
        step -> before.get(step).keySet().stream().map(p -> indexOf[p]).sorted().toList());
  }

  private SavedWorkflow stages(JsonItem list) {
    List<List<Integer>> before = new ArrayList<>();
    List<Integer> stageStarts = new ArrayList<>();
    List<Integer> previous = List.of();
    long pairs = 0;
    for (JsonItem stage : list.items("a list of stages")) {
      int start = steps.size();
      readSteps(stage);
      while (before.size() < steps.size()) {
        before.add(previous);
        stageStarts.add(start);
        pairs += previous.size();
      }
      SizeLimit.STAGE_EDGES.check(pairs, stage.at());
      previous = start == steps.size() ? previous : positions(start, steps.size());
    }
    return assemble(true, edgesAlong(stageStarts::get), positions(0, steps.size()), before::get);
  }

  /** Where position gives the order, edges that are stated as well must follow it. */
  private Edges edgesAlong(IntUnaryOperator rank) {
    Edges edges = new Edges(nodes);
    List<Map<Integer, Span>> before = edges.merge(warnings);
    for (int to = 0; to < before.size(); to++) {
      for (Map.Entry<Integer, Span> from : before.get(to).entrySet()) {
        if (rank.applyAsInt(from.getKey()) >= rank.applyAsInt(to)) {
          throw new BadInput(
              ReadMessage.AGAINST_POSITION.error(
                  from.getValue(), edges.show(from.getKey()), edges.show(to)));
        }
      }
    }
    return edges;
  }

  private void readSteps(JsonItem list) {
    for (JsonItem node : list.items("a list of steps")) {
      steps.add(StepReader.read(node, shape));
      nodes.add(node);
      warnOfUnknownKeys(node, STEP_KEYS, List.of(shape.condition, shape.effect));
    }
  }

  private SavedWorkflow assemble(
      boolean parallel, Edges edges, List<Integer> order, IntFunction<List<Integer>> predecessors) {
    List<PlannedStep> sorted =
        order.stream().map(step -> steps.get(step).after(predecessors.apply(step))).toList();
    List<JsonItem> names = order.stream().map(step -> nodes.get(step).get("name", "")).toList();
    boolean verbatim =
        !names.isEmpty() && names.stream().noneMatch(name -> name.text().startsWith("$."));
    return new SavedWorkflow(
        new StepGraph(parallel, sorted, verbatim),
        order.stream().map(edges.ids()::get).toList(),
        names.stream().map(JsonItem::at).toList(),
        List.of());
  }

  private static List<Integer> positions(int from, int to) {
    return IntStream.range(from, to).boxed().toList();
  }

  private static void checkVersion(JsonItem document) {
    JsonItem version = document.find("version");
    if (version != null && !List.of("1", "2").contains(version.label("a version"))) {
      throw new BadInput(
          ReadMessage.UNKNOWN_VERSION.error(version.at(), Printable.of(version.text())));
    }
  }

  // A `stage` file may count either its stages or its steps.
  private void checkTotal(JsonItem document, JsonItem list) {
    JsonItem total = document.find("total");
    if (total != null
        && IntStream.of(steps.size(), list.children().size())
            .noneMatch(count -> total.text().equals(Integer.toString(count)))) {
      warnings.add(
          ReadMessage.WRONG_TOTAL.warning(
              total.at(), Printable.of(total.text()), Steps.count(steps.size())));
    }
  }

  private void warnOfUnknownKeys(JsonItem object, Set<String> known, List<String> ofShape) {
    for (JsonItem key : object.children()) {
      if (!known.contains(key.text())
          && !ofShape.contains(key.text())
          && unknownKeys.size() < MAX_WARNINGS
          && unknownKeys.add(key.text())) {
        warnings.add(ReadMessage.UNKNOWN_KEY.warning(key.at(), Printable.of(key.text())));
      }
    }
  }
}
