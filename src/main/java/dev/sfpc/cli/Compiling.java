package dev.sfpc.cli;

import dev.sfpc.Document;
import dev.sfpc.Input;
import dev.sfpc.Specification;
import dev.sfpc.Task;
import java.util.ArrayList;
import java.util.List;

/** The uses of the command that check, print or export a specification. */
record Compiling(Request request) {
  Exit checkSyntax() {
    request.readFiles().forEach(this::load);
    return Exit.DONE;
  }

  Exit check() {
    request.reporter().report(Task.check(request.readFiles(), request.loadOptions()));
    return Exit.DONE;
  }

  Exit listTypes() {
    List<String> lines = new ArrayList<>();
    for (Input input : request.readFiles()) {
      request.reporter().report(Task.check(List.of(input), request.loadOptions()));
      lines.addAll(Specification.load(input, request.loadOptions()).types(printOptions()));
    }
    request.output().printLines(lines);
    return Exit.DONE;
  }

  Exit printJson() {
    return print(load(request.readFiles().get(0)).json(printOptions()));
  }

  Exit printState() {
    return print(load(request.readFiles().get(0)).state());
  }

  Exit exportSas() {
    Task task = request.loadTask();
    request.output().write(out -> task.writeSas(request.workOptions(), out));
    return Exit.DONE;
  }

  Exit exportPddl() {
    Task task = request.loadTask();
    request
        .output()
        .write(
            "domain.pddl",
            "problem.pddl",
            (domain, problem) -> {
              if (request.has(Flag.LIFTED)) {
                task.writeLiftedPddl(request.workOptions(), domain, problem);
              } else {
                task.writePddl(request.workOptions(), domain, problem);
              }
            });
    return Exit.DONE;
  }

  private Specification load(Input input) {
    Specification specification = Specification.load(input, request.loadOptions());
    request.reporter().report(specification.warnings());
    return specification;
  }

  private Specification.Option[] printOptions() {
    List<Specification.Option> options = new ArrayList<>();
    if (request.has(Flag.ROOT)) {
      options.add(Specification.Option.ROOT);
    }
    if (request.has(Flag.SKIP_GLOBALS)) {
      options.add(Specification.Option.SKIP_GLOBAL_CONSTRAINTS);
    }
    return options.toArray(new Specification.Option[0]);
  }

  private Exit print(Document document) {
    request.reporter().report(document.warnings());
    Document.Notation notation =
        request.has(Flag.YAML)
            ? Document.Notation.YAML
            : request.has(Flag.PRETTY) ? Document.Notation.PRETTY_JSON : Document.Notation.JSON;
    request.write(out -> document.write(notation, out));
    return Exit.DONE;
  }
}
