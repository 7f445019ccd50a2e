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
        ? validateAndRun(Workflow.readJournal(journal()), task)
        : new Planning(request).ifPlanned(task.plan(request.planOptions()), this::run);
  }

  private Exit validateAndRun(Workflow workflow, Task task) {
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
    Runner runner =
        Runner.scripts(home(), request.surroundings().environment())
            .withJobs(jobs)
            .withStepTimeout(arguments.seconds(Flag.STEP_TIMEOUT).orElse(Duration.ZERO))
            .withJournal(journal(), start())
            .withMonitor(reporter);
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

  /** Unless it is given, the journal is named after the workflow's file, or else the goal's. */
  private Path journal() {
    Arguments arguments = request.arguments();
    if (arguments.has(Flag.JOURNAL)) {
      return Path.of(arguments.value(Flag.JOURNAL).orElseThrow());
    }
    List<String> files = arguments.files();
    String input = arguments.value(Flag.EXECUTE).orElseGet(() -> files.get(files.size() - 1));
    Object name = input.equals(Request.STANDARD_STREAM) ? "stdin" : Path.of(input).getFileName();
    return home().resolve(name + ".journal");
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
