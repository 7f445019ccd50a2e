package dev.sfpc.execute;

import dev.sfpc.execute.journal.Journal;
import dev.sfpc.execute.journal.JournalPlace;
import dev.sfpc.execute.journal.RunHistory;
import dev.sfpc.render.steps.Steps;
import dev.sfpc.source.BadInput;
import dev.sfpc.workflow.Workflow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** Runs workflows. Whatever is refused before the first step is a {@link BadInput}. */
public final class Executor {
  private Executor() {}

  /**
   * Runs the steps that are left. An interrupt of the calling thread stops them; the report is
   * still returned, and the thread's flag stays set.
   */
  public static ExecutionReport run(
      Workflow workflow,
      AttemptHandler handler,
      ExecutionOptions options,
      ExecutionListener listener) {
    List<StepContext> steps = contexts(workflow, options);
    Resumption checked = check(workflow, steps, handler, options);
    JournalPlace place = options.journal();
    if (place == null) {
      return new Dispatcher(workflow, checked, handler, options, listener, null).run();
    }
    try (Journal journal = Journal.open(place.path())) {
      // Decided afresh, since another run may have come and gone before this one held the lock.
      Resumption resumption = new Resumption(workflow, steps, options, journal.history());
      resumption.writeTo(journal, place.source());
      resumption.notices().forEach(listener::notice);
      return new Dispatcher(workflow, resumption, handler, options, listener, journal).run();
    } catch (IOException e) {
      throw new BadInput(Journal.unusable(place.path(), e));
    }
  }

  /** Makes every check that {@link #run} makes, changes nothing, and says what it would run. */
  public static List<String> dryRun(
      Workflow workflow, AttemptHandler handler, ExecutionOptions options) {
    return check(workflow, contexts(workflow, options), handler, options).left().stream()
        .map(handler::describe)
        .toList();
  }

  /** The workflow that a journal records, so that resuming need not plan again. */
  public static Workflow journaled(Path journal) {
    RunHistory history = Journal.read(journal);
    Resumption.requireSound(history);
    Workflow workflow = history.workflow();
    if (workflow == null) {
      throw Resumption.nothingToResume(journal.toString());
    }
    return workflow;
  }

  private static Resumption check(
      Workflow workflow,
      List<StepContext> steps,
      AttemptHandler handler,
      ExecutionOptions options) {
    JournalPlace place = options.journal();
    Resumption resumption =
        new Resumption(
            workflow,
            steps,
            options,
            place == null ? RunHistory.ABSENT : Journal.read(place.path()));
    handler.check(resumption.left());
    if (place != null) {
      Journal.requireWritable(place.path());
    }
    return resumption;
  }

  private static List<StepContext> contexts(Workflow workflow, ExecutionOptions options) {
    return IntStream.range(0, workflow.steps().size())
        .mapToObj(i -> new StepContext(i, Steps.id(options.ids(), i), workflow.steps().get(i)))
        .toList();
  }
}
