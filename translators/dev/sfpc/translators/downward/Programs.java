package dev.sfpc.translators.downward;

import dev.sfpc.limits.Deadline;
import dev.sfpc.process.Invocation;
import dev.sfpc.process.Subprocess;
import dev.sfpc.source.Printable;
import dev.sfpc.source.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the programs that {@code FD_SEARCH} and {@code FD_PREPROCESS} name, as each expects. */
record Programs(PlannerOptions options, Path folder, PlannerLog log) {
  static final String TASK = "output.sas";
  static final String SEARCH = "FD_SEARCH";
  static final String PREPROCESS = "FD_PREPROCESS";

  /** Searches the task in the folder, and returns the search program's exit code. */
  int search(Configuration configuration, Deadline deadline) {
    Path input = options.isOf2014() ? preprocess(deadline) : folder.resolve(TASK);
    List<String> arguments =
        new ArrayList<>(configuration.driver().withTimeLimit(deadline).words());
    if (!options.isOf2014() && isDriverScript()) {
      arguments.add(TASK);
    }
    arguments.addAll(configuration.search());
    return run(SEARCH, arguments, input, deadline);
  }

  private Path preprocess(Deadline deadline) {
    int code = run(PREPROCESS, List.of(), folder.resolve(TASK), deadline);
    Path output = folder.resolve("output");
    if (code != 0) {
      throw log.failure(describe(PREPROCESS) + " failed with exit code " + code);
    } else if (!Files.isRegularFile(output)) {
      throw log.failure(describe(PREPROCESS) + " did not write the file 'output'");
    }
    return output;
  }

  private int run(String setting, List<String> arguments, Path input, Deadline deadline) {
    List<String> words = new ArrayList<>(List.of(program(setting)));
    words.addAll(arguments);
    Invocation command = new Invocation(words, folder, options.environment()).reading(input);
    try {
      return Subprocess.run(command, log, log, deadline);
    } catch (IOException e) {
      throw log.failure("cannot run " + describe(setting) + ": " + Sources.reason(e));
    }
  }

  // The planner runs in its own folder, so a relative path is resolved here. A bare name is looked
  // for in the working directory first, as the original tools did, and then in the PATH.
  private String program(String setting) {
    String name = options.setting(setting);
    Path file = options.workingDirectory().resolve(name).toAbsolutePath();
    return name.contains("/") || Files.isRegularFile(file) ? file.toString() : name;
  }

  private boolean isDriverScript() {
    String program = options.setting(SEARCH);
    return program.startsWith("fast-downward", program.lastIndexOf('/') + 1);
  }

  String describe(String setting) {
    return setting + " (" + Printable.of(options.setting(setting)) + ")";
  }
}
