package dev.sfpc.cli;

import dev.sfpc.Limit;
import dev.sfpc.Outcome;
import dev.sfpc.SasTask;
import dev.sfpc.Task;
import dev.sfpc.Validation;
import dev.sfpc.Workflow;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The uses of the command that make, check or print a workflow. */
record Planning(Request request) {
  Exit plan() {
    String file = request.arguments().files().get(0);
    return print(
        Usage.isSas(file)
            ? SasTask.load(request.read(file), request.loadOptions()).plan(request.planOptions())
            : request.loadTask().plan(request.planOptions()));
  }

  Exit print(Outcome outcome) {
    // A file is replaced only on success.
    if (outcome instanceof Outcome.NoPlan none && request.output().isStandard()) {
      request.write(out -> none.render(request.format(), request.renderOptions(), out));
    }
    return ifPlanned(outcome, this::print);
  }

  Exit decode() {
    Task task = request.loadTask();
    return ifValid(task.decode(request.read(Flag.DECODE), request.planOptions()), this::print);
  }

  Exit validate() {
    Workflow workflow = request.loadWorkflow(Flag.VALIDATE);
    Validation validation =
        new Running(request).posed(request.loadTask()).validate(workflow, request.workOptions());
    return ifValid(validation, request.has(Flag.FORMAT) ? this::print : this::confirm);
  }

  Exit convert() {
    return print(request.loadWorkflow(Flag.CONVERT));
  }

  /** Goes on with the workflow, or says why there is none. */
  Exit ifPlanned(Outcome outcome, Function<Workflow, Exit> next) {
    if (outcome instanceof Outcome.Planned planned) {
      return next.apply(planned.workflow());
    } else if (outcome instanceof Outcome.NoPlan none) {
      request.reporter().say(none.reason());
      return Exit.REFUTED;
    }
    Limit limit = ((Outcome.GaveUp) outcome).limit();
    List<String> advice = new ArrayList<>();
    if (request.usesFastDownward() && limit == Limit.INCOMPLETE_SEARCH) {
      advice.add("choose a complete search in FD_OPTIONS, or use --backend builtin");
    } else if (limit == Limit.INCOMPLETE_SEARCH) {
      advice.add("narrow the parameters with a condition, such as 'to.zone = this.zone'");
    }
    if (request.has(Flag.OPTIMAL)) {
      advice.add("or leave out --optimal: a good plan is far easier to find than the best");
    }
    if (request.usesFastDownward() && limit != Limit.INCOMPLETE_SEARCH) {
      advice.add("or try --backend builtin");
    }
    advice.addAll(((Outcome.GaveUp) outcome).notes());
    throw Failure.gaveUp(limit, advice);
  }

  /** Goes on with the checked workflow, or says what is wrong. */
  Exit ifValid(Validation validation, Function<Workflow, Exit> next) {
    if (validation instanceof Validation.Valid valid) {
      return next.apply(valid.workflow());
    } else if (validation instanceof Validation.Invalid invalid) {
      request.reporter().show(invalid.fault());
      return Exit.REFUTED;
    }
    request.reporter().show(((Validation.Undecided) validation).doubt());
    return Exit.GAVE_UP;
  }

  private Exit print(Workflow workflow) {
    request.reporter().report(workflow.warnings(request.format()));
    request.write(out -> workflow.render(request.format(), request.renderOptions(), out));
    return Exit.DONE;
  }

  private Exit confirm(Workflow workflow) {
    request.output().print("valid: " + workflow + "\n");
    return Exit.DONE;
  }
}
