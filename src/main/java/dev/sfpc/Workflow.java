package dev.sfpc;

import dev.sfpc.check.Reasons;
import dev.sfpc.execute.Executor;
import dev.sfpc.limits.Deadline;
import dev.sfpc.render.RenderSettings;
import dev.sfpc.render.Renderer;
import dev.sfpc.render.json.SavedWorkflow;
import dev.sfpc.render.json.WorkflowReader;
import dev.sfpc.render.steps.Steps;
import dev.sfpc.workflow.CriticalPath;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Steps, and the order that they must keep. One that was planned or validated has been checked
 * against its task; one that was only read has not. A {@link Runner} runs either.
 */
public final class Workflow {
  private final SavedWorkflow saved;
  private final @Nullable Task task;

  private Workflow(SavedWorkflow saved, @Nullable Task task) {
    this.saved = saved;
    this.task = task;
  }

  /** A workflow that is not tied to a file; {@code task} is the one that it was checked against. */
  static Workflow of(dev.sfpc.workflow.StepGraph steps, List<String> ids, @Nullable Task task) {
    return new Workflow(new SavedWorkflow(steps, ids, List.of(), List.of()), task);
  }

  /**
   * Reads a workflow in either JSON format, of any type that the original tools write.
   *
   * @throws InputException if it is faulty, has a cycle, or records that there was no plan
   */
  public static Workflow read(Input input) {
    return new Workflow(Worker.call(() -> WorkflowReader.read(input.source())), null);
  }

  /**
   * Reads the workflow that a {@linkplain Runner#withJournal journal} records, so that a run can be
   * resumed without planning again.
   *
   * @throws InputException if the journal is missing or damaged
   */
  public static Workflow readJournal(Path journal) {
    return of(Worker.call(() -> Executor.journaled(journal)), List.of(), null);
  }

  /** The steps, each after all that it waits for. */
  public List<Step> steps() {
    return IntStream.range(0, size()).mapToObj(this::step).toList();
  }

  /** Whether it is a partial order, rather than a sequence. */
  public boolean isParallel() {
    return saved.workflow().parallel();
  }

  /** The sum of the steps' costs. */
  public long cost() {
    return saved.workflow().cost();
  }

  /** The sum of the durations along the {@linkplain #criticalPath critical path}. */
  public long duration() {
    return new CriticalPath(saved.workflow()).length();
  }

  /** The chain of steps that takes longest. In a sequential workflow, that is all of them. */
  public List<Step> criticalPath() {
    return new CriticalPath(saved.workflow()).steps().stream().map(this::step).toList();
  }

  /** What reading found doubtful. */
  public List<Diagnostic> warnings() {
    return Diagnostic.all(saved.warnings());
  }

  /** What may keep another program from showing it in this format, such as Mermaid's limits. */
  public List<Diagnostic> warnings(Format format) {
    return Diagnostic.all(Renderer.warnings(saved.workflow(), format.internal(), saved.ids()));
  }

  /**
   * Prints it with the default options.
   *
   * @throws IllegalArgumentException for {@link Format#PNG}, which is not text
   * @throws ToolException if Graphviz is needed, and is missing or fails
   * @throws InputException if a playbook cannot name the script or host of a step
   */
  public String render(Format format) {
    if (format == Format.PNG) {
      throw new IllegalArgumentException("PNG is not text; render it to a stream");
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      render(format, RenderOptions.defaults(), out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString(StandardCharsets.UTF_8);
  }

  /**
   * Prints it to a stream. {@link Format#TEXT} and {@link Format#HTML} show old values and reasons
   * only if the workflow has been checked against its task.
   *
   * @throws ToolException if Graphviz is needed, and is missing or fails
   * @throws InputException if a playbook cannot name the script or host of a step
   */
  public void render(Format format, RenderOptions options, OutputStream out) throws IOException {
    Worker.write(
        () -> Renderer.render(saved.workflow(), format.internal(), settings(format, options), out));
  }

  private RenderSettings settings(Format format, RenderOptions options) {
    RenderSettings plain = options.with(List.of(), saved.ids());
    if ((format != Format.TEXT && format != Format.HTML) || task == null) {
      return plain;
    }
    Reasons reasons = new Reasons(task.internal(), saved.workflow(), Deadline.never());
    RenderSettings explained = plain.explaining(reasons.notes(), reasons.bottleneck());
    return format == Format.HTML ? explained.withWaitCauses(reasons.waitCauses()) : explained;
  }

  Step step(int index) {
    return new Step(saved.workflow(), index, Steps.id(saved.ids(), index));
  }

  SavedWorkflow saved() {
    return saved;
  }

  private int size() {
    return saved.workflow().steps().size();
  }

  /** A summary, such as {@code 3 steps, cost 3}, with the duration if steps state theirs. */
  @Override
  public String toString() {
    String summary = Steps.count(size()) + ", cost " + cost();
    return saved.workflow().isTimed() ? summary + ", duration " + duration() : summary;
  }
}
