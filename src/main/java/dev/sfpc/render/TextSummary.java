package dev.sfpc.render;

import dev.sfpc.render.steps.Steps;
import dev.sfpc.source.Printable;
import dev.sfpc.workflow.Bottleneck;
import dev.sfpc.workflow.CriticalPath;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The last lines of the text view: what a workflow comes to, and what keeps it from being shorter.
 */
final class TextSummary {
  private static final int SHOWN_STEPS = 10;
  private static final int SHOWN_LAST_STEPS = 3;
  private static final int LONGEST_QUOTE = 120;

  private final StepGraph workflow;
  private final RenderSettings options;
  private final CriticalPath path;
  private final boolean isTimed;

  TextSummary(StepGraph workflow, RenderSettings options) {
    this.workflow = workflow;
    this.options = options;
    this.path = new CriticalPath(workflow);
    this.isTimed = workflow.isTimed();
  }

  /** A line for each step of the longest chain, but for the middle of a long one. */
  List<String> criticalPath() {
    List<String> lines = new ArrayList<>();
    List<Integer> steps = path.steps();
    int width =
        steps.stream().mapToInt(step -> Steps.id(options.ids(), step).length()).max().orElse(0);
    for (int step : steps) {
      String id = Steps.id(options.ids(), step);
      long start = path.length() - path.tail(step);
      PlannedStep own = workflow.steps().get(step);
      String time = isTimed ? ", from " + start + " to " + (start + own.time()) : "";
      lines.add(" ".repeat(width - id.length()) + id + ". " + Steps.call(own) + time);
    }
    if (lines.size() > SHOWN_STEPS) {
      List<String> hidden =
          lines.subList(SHOWN_STEPS - SHOWN_LAST_STEPS - 1, lines.size() - SHOWN_LAST_STEPS);
      String gap = "(" + hidden.size() + " more steps)";
      hidden.clear();
      hidden.add(gap);
    }
    return lines;
  }

  static List<String> describe(Bottleneck bottleneck) {
    String quote = bottleneck.at().text().strip().replaceAll("\\s+", " ");
    if (quote.codePointCount(0, quote.length()) > LONGEST_QUOTE) {
      quote = quote.substring(0, quote.offsetByCodePoints(0, LONGEST_QUOTE)) + "...";
    }
    String waits = bottleneck.waits() == 1 ? "once" : bottleneck.waits() + " times";
    return Stream.of(
            bottleneck.at().cite() + ": " + quote,
            bottleneck.figures(),
            "the critical path waits for it " + waits)
        .filter(Objects::nonNull)
        .map(Printable::of)
        .toList();
  }

  String totals(int depth) {
    String duration = isTimed ? ", duration " + path.length() : "";
    return Steps.count(workflow.steps().size())
        + ", cost "
        + workflow.cost()
        + ", depth "
        + depth
        + duration
        + ".";
  }
}
