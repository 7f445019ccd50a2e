package dev.sfpc.cli;

import dev.sfpc.RunResult;
import dev.sfpc.Runner;
import dev.sfpc.Task;
import dev.sfpc.Workflow;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** The uses of the command that run a workflow. */
record Running(Request request) {
  Exit execute() {
    Workflow workflow = request.loadWorkflow(Flag.EXECUTE);
    return request.arguments().files().isEmpty()
        ? run(workflow)
        : validateAndRun(workflow, request.loadTask());
  }

  /** Resuming runs the recorded workflow, since planning again might give another. */
  Exit solveAndExecute() {
    Task task = request.loadTask();
    return request.has(Flag.RESUME)
        ? validateAndRun(Workflow.readJournal(runner().journal().orElseThrow()), task)
        : new Planning(request).ifPlanned(task.plan(request.planOptions()), this::run);
  }

  private Exit validateAndRun(Workflow workflow, Task task) {
    if (request.has(Flag.RESUME) && request.has(Flag.STATE)) {
      request
          .reporter()
          .note(
              "sfpc: note: with --resume, --state is read as the state in which the run began, not as it is now");
    }
    return new Planning(request).ifValid(task.validate(workflow, request.workOptions()), this::run);
  }

  private Exit run(Workflow workflow) {
    Arguments arguments = request.arguments();
    Reporter reporter = request.reporter();
    int jobs = arguments.positive(Flag.JOBS, 1);
    if (jobs > 1 && !workflow.isParallel()) {
      reporter.note(
          "sfpc: warning: this workflow is sequential, so it runs a step at a time;"
              + " plan with --parallel to use --jobs");
    }
    Runner runner = runner().withJobs(jobs);
    if (request.has(Flag.DRY_RUN)) {
      request.output().printLines(runner.dryRun(workflow));
      return Exit.DONE;
    }
    long start = System.nanoTime();
    RunResult result = runner.run(workflow);
    reporter.stageFinished("execute", Duration.ofNanos(System.nanoTime() - start), Map.of());
    if (result.status() == RunResult.Status.DONE) {
      reporter.note(result.summary());
      return Exit.DONE;
    }
    reporter.say(result.summary());
    return result.status() == RunResult.Status.INTERRUPTED ? Exit.INTERRUPTED : Exit.PROGRAM_FAILED;
  }

  private Path home() {
    return Path.of(request.surroundings().variable("SFP_HOME").orElse(""));
  }

  private Runner runner() {
    Arguments arguments = request.arguments();
    Runner runner =
        Runner.scripts(home(), request.surroundings().environment())
            .withStepTimeout(arguments.seconds(Flag.STEP_TIMEOUT).orElse(Duration.ZERO))
            .withMonitor(request.reporter());
    return arguments
        .value(Flag.JOURNAL)
        .map(file -> runner.withJournal(Path.of(file), start()))
        .orElseGet(() -> runner.withJournalIn(home(), sources(), start()));
  }

  /** The workflow's file, or else those that it is planned from. */
  private List<Path> sources() {
    Arguments arguments = request.arguments();
    return arguments.value(Flag.EXECUTE).map(List::of).orElse(arguments.taskFiles()).stream()
        .map(file -> file.equals(Request.STANDARD_STREAM) ? home().resolve("stdin") : Path.of(file))
        .toList();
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
