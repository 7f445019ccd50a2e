package dev.sfpc;

import dev.sfpc.explain.Explanation;
import dev.sfpc.pipeline.Planner;
import dev.sfpc.render.Renderer;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How planning ended. */
public abstract sealed class Outcome {
  private Outcome() {}

  /** Runs {@code planning}; the workflow will take its reasons from {@code task}, if given. */
  static Outcome of(
      Planner planner, Function<Planner, Planner.Result> planning, @Nullable Task task) {
    try {
      Planner.Result result = Worker.call(() -> planning.apply(planner));
      return result instanceof Planner.Found found
          ? new Planned(Workflow.of(found.workflow(), List.of(), task))
          : new NoPlan(((Planner.Impossible) result).explanation(), planner.parallel());
    } catch (LimitException e) {
      return new GaveUp(e.limit(), e.notes());
    }
  }

  /** A plan was found, and has been replayed against the task. */
  public static final class Planned extends Outcome {
    private final Workflow workflow;

    private Planned(Workflow workflow) {
      this.workflow = workflow;
    }

    /** The plan; it has no steps if the goal already holds. */
    public Workflow workflow() {
      return workflow;
    }

    @Override
    public String toString() {
      return "planned: " + workflow;
    }
  }

  /** It is proved that no plan exists. */
  public static final class NoPlan extends Outcome {
    private final Explanation explanation;
    private final boolean parallel;

    private NoPlan(Explanation explanation, boolean parallel) {
      this.explanation = explanation;
      this.parallel = parallel;
    }

    /** Why, in plain words: a few lines that cite the source, with no last newline. */
    public String reason() {
      return explanation.text().stripTrailing();
    }

    /** The goals and constraints that cannot hold together; empty for a SAS task. */
    public List<Diagnostic.Location> conflict() {
      return explanation.causes().stream().map(c -> Diagnostic.Location.of(c.at())).toList();
    }

    /** Whether it is also proved that {@link #conflict} has nothing to spare. */
    public boolean isMinimal() {
      return explanation.minimal();
    }

    /** Writes what stands for "no plan" in the two JSON formats; the others have nothing. */
    public void render(Format format, RenderOptions options, OutputStream out) throws IOException {
      Renderer.noPlan(parallel, format.internal(), options.with(List.of(), List.of()), out);
    }

    @Override
    public String toString() {
      return reason();
    }
  }

  /** Planning met a limit. A plan may or may not exist. */
  public static final class GaveUp extends Outcome {
    private final Limit limit;

    private final List<String> notes;

    private GaveUp(Limit limit, List<String> notes) {
      this.limit = limit;
      this.notes = notes;
    }

    /** What was learnt all the same, a line each, such as the best cost found and a lower bound. */
    public List<String> notes() {
      return notes;
    }

    /** The limit that was met. */
    public Limit limit() {
      return limit;
    }

    @Override
    public String toString() {
      return "gave up: " + limit;
    }
  }
}
