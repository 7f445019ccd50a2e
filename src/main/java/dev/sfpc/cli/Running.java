package dev.sfpc.cli;

import dev.sfpc.Input;
import dev.sfpc.InputException;
import dev.sfpc.LoadOptions;
import dev.sfpc.RunResult;
import dev.sfpc.Runner;
import dev.sfpc.Task;
import dev.sfpc.Validation;
import dev.sfpc.Workflow;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The uses of the command that run a workflow, or undo a run. */
record Running(Request request) {
  private static final String JOURNAL_SUFFIX = ".journal";

  Exit execute() {
    Workflow workflow = request.loadWorkflow(Flag.EXECUTE);
    if (request.arguments().files().isEmpty()) {
      return run(workflow, runner());
    }
    List<Input> files = request.readFiles();
    LoadOptions unobserved = request.unobservedOptions();
    Task task = posed(request.loadTask(files, request.observing(unobserved)));
    if (request.has(Flag.RESUME)) {
      return resume(workflow, task);
    }
    Validation validation = task.validate(workflow, request.workOptions());
    // A workflow that fits the files, and not what is there, has met drift before its first step.
    if (validation instanceof Validation.Invalid && replans() > 0 && !request.has(Flag.ROLLBACK)) {
      validation = validateAsWritten(workflow, files, unobserved).orElse(validation);
    }
    return new Planning(request).ifValid(validation, valid -> run(valid, runner(task)));
  }

  /** Resuming runs the recorded workflow, since planning again might give another. */
  Exit solveAndExecute() {
    Task task = request.loadTask();
    return request.has(Flag.RESUME)
        ? resume(Workflow.readJournal(runner().journal().orElseThrow()), task)
        : new Planning(request)
            .ifPlanned(task.plan(request.planOptions()), plan -> run(plan, runner(task)));
  }

  Exit rollBack() {
    return new Planning(request).print(posed(request.loadTask()).plan(request.planOptions()));
  }

  /** The task itself or, with {@code --rollback}, that of undoing a run of it. */
  Task posed(Task task) {
    String file = request.arguments().value(Flag.ROLLBACK).orElse(null);
    if (file == null) {
      return task;
    }
    Runner first = undone(file);
    Task back =
        first.rollback(
            task,
            file.endsWith(JOURNAL_SUFFIX)
                ? Workflow.readJournal(Path.of(file))
                : request.loadWorkflow(Flag.ROLLBACK));
    request.reporter().report(back.warnings());
    return back;
  }

  /** What ran the workflow, or kept the journal, that {@code --rollback} names. */
  private Runner undone(String file) {
    boolean isJournal = file.endsWith(JOURNAL_SUFFIX);
    if (isJournal && request.has(Flag.JOURNAL)) {
      throw Failure.usage("--rollback names a journal already, so leave out --journal");
    }
    return journaled(
        isJournal ? Optional.of(file) : request.arguments().value(Flag.JOURNAL),
        List.of(file),
        request.has(Flag.EXECUTE) ? Runner.Start.RESUME : start());
  }

  private Optional<Validation> validateAsWritten(
      Workflow workflow, List<Input> files, LoadOptions unobserved) {
    try {
      return Optional.of(Task.load(files, unobserved).validate(workflow, request.workOptions()))
          .filter(Validation.Valid.class::isInstance);
    } catch (InputException noStartWithoutTheObserver) {
      return Optional.empty();
    }
  }

  /** An observed run checks the steps that are left, against what is there now. */
  private Exit resume(Workflow workflow, Task task) {
    if (request.has(Flag.OBSERVE)) {
      return run(workflow, runner(task));
    } else if (request.has(Flag.STATE)) {
      request
          .reporter()
          .note(
              "sfpc: note: with --resume, --state is read as the state in which the run began, not as it is now");
    }
    return new Planning(request)
        .ifValid(task.validate(workflow, request.workOptions()), valid -> run(valid, runner()));
  }

  private Exit run(Workflow workflow, Runner runner) {
    Reporter reporter = request.reporter();
    if (request.arguments().atLeast(1, Flag.JOBS) > 1 && !workflow.isParallel()) {
      reporter.note(
          "sfpc: warning: this workflow is sequential, so it runs a step at a time;"
              + " plan with --parallel to use --jobs");
    }
    if (request.has(Flag.DRY_RUN)) {
      request.output().printLines(runner.dryRun(workflow));
      return Exit.DONE;
    }
    long start = System.nanoTime();
    RunResult result = runner.run(workflow);
    reporter.stageFinished("execute", Duration.ofNanos(System.nanoTime() - start), Map.of());
    if (result.status() == RunResult.Status.DONE) {
      reporter.note(result.summary());
    } else {
      reporter.say(result.summary());
    }
    return switch (result.status()) {
      case DONE -> Exit.DONE;
      case FAILED -> result.declined() ? Exit.INTERRUPTED : Exit.PROGRAM_FAILED;
      case INTERRUPTED -> Exit.INTERRUPTED;
    };
  }

  private Path home() {
    return Path.of(request.surroundings().variable("SFP_HOME").orElse(""));
  }

  private int replans() {
    return request.arguments().atLeast(0, Flag.REPLAN);
  }

  private Runner runner(Task task) {
    Runner runner = runner();
    return request
        .observer()
        .map(
            observer ->
                runner
                    .withObserver(task, observer)
                    .withReplanning(replans(), request.planOptions()))
        .orElse(runner);
  }

  /** Its journal is named after the workflow's file, or else those that it is planned from. */
  private Runner runner() {
    Arguments arguments = request.arguments();
    Runner runner =
        journaled(
                arguments.value(Flag.JOURNAL).filter(file -> !request.has(Flag.ROLLBACK)),
                arguments.value(Flag.EXECUTE).map(List::of).orElse(arguments.taskFiles()),
                start())
            .withJobs(arguments.atLeast(1, Flag.JOBS))
            .withRetries(arguments.atLeast(0, Flag.RETRIES))
            .withStepTimeout(arguments.seconds(Flag.STEP_TIMEOUT).orElse(Duration.ZERO))
            .withMonitor(request.reporter());
    Runner asking = request.has(Flag.CONFIRM) ? runner.withApproval(new Question(request)) : runner;
    return arguments
        .value(Flag.ROLLBACK)
        .flatMap(file -> undone(file).journal())
        .map(asking::withRollbackOf)
        .orElse(asking);
  }

  private Runner scripts() {
    return Runner.scripts(home(), request.surroundings().environment());
  }

  private Runner journaled(Optional<String> chosen, List<String> sources, Runner.Start start) {
    if (chosen.isPresent()) {
      return scripts().withJournal(Path.of(chosen.get()), start);
    }
    List<Path> files =
        sources.stream()
            .map(
                file ->
                    file.equals(Request.STANDARD_STREAM) ? home().resolve("stdin") : Path.of(file))
            .toList();
    return scripts().withJournalIn(home(), files, start);
  }

  private Runner.Start start() {
    if (request.has(Flag.RESTART)) {
      return Runner.Start.RESTART;
    }
    return switch (request.arguments().value(Flag.IN_DOUBT).orElse("")) {
      case "retry" -> Runner.Start.RESUME_RETRY_IN_DOUBT;
      case "skip" -> Runner.Start.RESUME_SKIP_IN_DOUBT;
      default -> request.has(Flag.RESUME) ? Runner.Start.RESUME : Runner.Start.FRESH;
    };
  }
}
