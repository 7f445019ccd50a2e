package dev.sfpc.cli;

import dev.sfpc.InputException;
import dev.sfpc.Limit;
import dev.sfpc.LimitException;
import dev.sfpc.ToolException;
import dev.sfpc.lsp.EditorServer;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;

/** One run of the command: from words to an exit status, with every failure put into words. */
final class Command {
  private final Surroundings surroundings;
  private Reporter reporter;

  private Command(Surroundings surroundings) {
    this.surroundings = surroundings;
    this.reporter = new Reporter(surroundings, Set.of());
  }

  static Exit run(List<String> words, Surroundings surroundings) {
    Command command = new Command(surroundings);
    try {
      return command.perform(Arguments.parse(words));
    } catch (RuntimeException | Error failure) {
      return command.report(failure);
    } finally {
      command.reporter.clearProgress();
    }
  }

  private Exit perform(Arguments arguments) {
    if (arguments.has(Flag.HELP) || arguments.has(Flag.VERSION)) {
      new Output(surroundings.out(), null)
          .print(arguments.has(Flag.HELP) ? Help.text() : Help.version());
      return Exit.DONE;
    }
    Mode mode = Mode.of(arguments);
    Usage.check(arguments, mode);
    reporter = new Reporter(surroundings, arguments.flags());
    Request request = new Request(arguments, surroundings, reporter);
    request.checkOutput(mode);
    return switch (mode) {
      case FMT -> new Formatting(request).format();
      case LSP -> serveEditor(request);
      case SYNTAX -> new Compiling(request).checkSyntax();
      case TYPES -> new Compiling(request).listTypes();
      case CHECK -> new Compiling(request).check();
      case JSON -> new Compiling(request).printJson();
      case STATE -> new Compiling(request).printState();
      case SAS -> new Compiling(request).exportSas();
      case PDDL -> new Compiling(request).exportPddl();
      case PLAN -> new Planning(request).plan();
      case DECODE -> new Planning(request).decode();
      case VALIDATE -> new Planning(request).validate();
      case CONVERT -> new Planning(request).convert();
      case EXECUTE -> new Running(request).execute();
      case ROLLBACK -> new Running(request).rollBack();
      case SOLVE_EXECUTE -> new Running(request).solveAndExecute();
    };
  }

  /** The protocol asks for the status 1 if the editor did not shut the server down. */
  private Exit serveEditor(Request request) {
    String dialect = request.arguments().value(Flag.DIALECT).orElse(null);
    return EditorServer.serve(surroundings.in(), surroundings.out(), request.libraries(), dialect)
        ? Exit.DONE
        : Exit.REFUTED;
  }

  private Exit report(Throwable failure) {
    if (failure instanceof Failure own) {
      reporter.error(String.valueOf(own.getMessage()));
      if (own.exit() == Exit.USAGE) {
        reporter.say("Try 'sfpc --help'.");
      }
      return own.exit();
    } else if (failure instanceof InputException input) {
      reporter.report(input.diagnostics());
      return Exit.BAD_INPUT;
    } else if (failure instanceof InvalidPathException path) {
      reporter.error("cannot use the file name " + path.getInput() + ": " + path.getReason());
      return Exit.BAD_INPUT;
    } else if (failure instanceof ToolException) {
      reporter.error(String.valueOf(failure.getMessage()));
      return Exit.PROGRAM_FAILED;
    } else if (failure instanceof LimitException limit) {
      return report(Failure.gaveUp(limit.limit(), List.of()));
    } else if (failure instanceof OutOfMemoryError) {
      return report(Failure.gaveUp(Limit.MEMORY, List.of()));
    } else if (failure instanceof CancellationException) {
      reporter.say("sfpc: interrupted");
      return Exit.INTERRUPTED;
    }
    reporter.fault(failure);
    return Exit.FAULT;
  }
}
