package dev.sfpc.cli;

import dev.sfpc.Dialect;
import dev.sfpc.Format;
import dev.sfpc.Input;
import dev.sfpc.LoadOptions;
import dev.sfpc.Minimize;
import dev.sfpc.PlanOptions;
import dev.sfpc.RenderOptions;
import dev.sfpc.StateObserver;
import dev.sfpc.Task;
import dev.sfpc.WorkOptions;
import dev.sfpc.Workflow;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Turns flags and environment into the inputs and options of the API. */
record Request(Arguments arguments, Surroundings surroundings, Reporter reporter) {
  static final String STANDARD_STREAM = "-";

  private static final Duration PLANNING_TIME = Duration.ofSeconds(60);
  private static final Duration OBSERVING_TIME = Duration.ofSeconds(60);
  private static final Duration LEAST_OBSERVING_TIME = Duration.ofSeconds(5);

  boolean has(Flag flag) {
    return arguments.has(flag);
  }

  Input read(String file) {
    return file.equals(STANDARD_STREAM)
        ? Input.stream("<stdin>", surroundings.in())
        : Input.file(Path.of(file));
  }

  /** The file that is the value of a flag. */
  Input read(Flag flag) {
    return read(arguments.value(flag).orElseThrow());
  }

  List<Input> readFiles() {
    return arguments.files().stream().map(this::read).toList();
  }

  Task loadTask() {
    return loadTask(readFiles(), loadOptions());
  }

  Task loadTask(List<Input> files, LoadOptions options) {
    Task task = Task.load(files, options);
    reporter.report(task.warnings());
    return task;
  }

  Workflow loadWorkflow(Flag flag) {
    Workflow workflow = Workflow.read(read(flag));
    reporter.report(workflow.warnings());
    return workflow;
  }

  Optional<StateObserver> observer() {
    Duration limit =
        Stream.of(Flag.STEP_TIMEOUT, Flag.TIMEOUT)
            .flatMap(flag -> arguments.seconds(flag).stream())
            .filter(time -> !time.isZero())
            .findFirst()
            .orElse(OBSERVING_TIME);
    try {
      return arguments
          .value(Flag.OBSERVE)
          .map(
              command ->
                  StateObserver.command(
                      command,
                      surroundings.environment(),
                      Collections.max(List.of(limit, LEAST_OBSERVING_TIME))));
    } catch (IllegalArgumentException e) {
      throw Failure.usage("--observe has " + e.getMessage());
    }
  }

  LoadOptions loadOptions() {
    return observing(unobservedOptions());
  }

  LoadOptions observing(LoadOptions options) {
    return observer().map(options::withObserver).orElse(options);
  }

  List<Path> libraries() {
    List<Path> libraries = new ArrayList<>();
    for (String folder :
        surroundings.variable("SFP_LIB").orElse("").split(File.pathSeparator, -1)) {
      if (!folder.isEmpty()) {
        libraries.add(Path.of(folder));
      }
    }
    return libraries;
  }

  LoadOptions unobservedOptions() {
    LoadOptions options =
        LoadOptions.defaults()
            .withLibraries(libraries())
            .withRepair(has(Flag.REPAIR))
            .withMonitor(reporter);
    if (has(Flag.DIALECT)) {
      options = options.withDialect(arguments.choice(Flag.DIALECT, Dialect.class).orElseThrow());
    }
    for (ObjectsArgument objects : arguments.objects()) {
      Input input = read(objects.file());
      String schema = objects.schema();
      options = schema == null ? options.withObjects(input) : options.withObjects(schema, input);
    }
    return has(Flag.STATE) ? options.withState(read(Flag.STATE)) : options;
  }

  /** Only planning has a time limit by default. */
  WorkOptions workOptions() {
    return WorkOptions.defaults()
        .withTimeout(arguments.seconds(Flag.TIMEOUT).orElse(Duration.ZERO))
        .withMonitor(reporter);
  }

  PlanOptions planOptions() {
    PlanOptions options =
        PlanOptions.defaults()
            .withParallel(has(Flag.PARALLEL))
            .withOptimal(has(Flag.OPTIMAL))
            .withTimeout(arguments.seconds(Flag.TIMEOUT).orElse(PLANNING_TIME))
            .withMonitor(reporter);
    options =
        arguments.choice(Flag.MINIMIZE, Minimize.class).map(options::withMinimize).orElse(options);
    return usesFastDownward() ? options.withFastDownward(surroundings.environment()) : options;
  }

  boolean usesFastDownward() {
    String backend = arguments.value(Flag.BACKEND).orElse("auto");
    return backend.equals("fd")
        || (backend.equals("auto") && surroundings.variable("FD_SEARCH").isPresent());
  }

  Format format() {
    return arguments.choice(Flag.FORMAT, Format.class).orElse(Format.JSON);
  }

  RenderOptions renderOptions() {
    return RenderOptions.defaults()
        .withPretty(has(Flag.PRETTY))
        .withColor(writesToTerminal() && surroundings.takesColor())
        .withEnvironment(surroundings.environment());
  }

  Output output() {
    String path = arguments.value(Flag.OUTPUT).orElse(STANDARD_STREAM);
    return new Output(surroundings.out(), path.equals(STANDARD_STREAM) ? null : Path.of(path));
  }

  /** Writes the result, as a last stage. */
  void write(Output.OutputContent content) {
    long start = System.nanoTime();
    reporter.clearProgress();
    output().write(content);
    reporter.stageFinished("write", Duration.ofNanos(System.nanoTime() - start), Map.of());
  }

  /** Refuses, before the work, an output that could not be written or would do harm. */
  void checkOutput(Mode mode) {
    Output output = output();
    List<String> sources = new ArrayList<>(arguments.taskFiles());
    arguments.value(Flag.ROLLBACK).ifPresent(sources::add);
    arguments.value(Flag.STATE).filter(state -> mode != Mode.STATE).ifPresent(sources::add);
    for (String file : sources) {
      if (output.replaces(Path.of(file))) {
        throw Failure.usage("the output would replace the input " + file);
      }
    }
    if (format() == Format.PNG && writesToTerminal()) {
      throw Failure.usage("a PNG cannot be shown on a terminal; add -o FILE");
    } else if (mode != Mode.PDDL) {
      output.checkFile();
    }
  }

  private boolean writesToTerminal() {
    return surroundings.outIsTerminal() && output().isStandard();
  }
}
