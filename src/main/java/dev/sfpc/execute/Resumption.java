package dev.sfpc.execute;

import dev.sfpc.execute.ExecutionOptions.InDoubt;
import dev.sfpc.execute.ExecutionOptions.Start;
import dev.sfpc.execute.journal.Event;
import dev.sfpc.execute.journal.Journal;
import dev.sfpc.execute.journal.JournalPlace;
import dev.sfpc.execute.journal.RunHistory;
import dev.sfpc.execute.journal.Survivors;
import dev.sfpc.render.json.JsonValues;
import dev.sfpc.render.steps.Steps;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Printable;
import dev.sfpc.source.Problem;
import dev.sfpc.workflow.Step;
import dev.sfpc.workflow.Workflow;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Where a run starts, given what the journal says and what the user asked for. */
final class Resumption {
  private static final String RESTART = "--restart forgets that run, and runs every step";

  private final Workflow workflow;
  private final List<StepContext> steps;
  private final ExecutionOptions options;
  private final RunHistory history;
  private final String journal;
  private final List<StepStatus> results;
  private final List<StepContext> doubtful = new ArrayList<>();

  /** Throws {@link BadInput} if the run must not start. */
  Resumption(
      Workflow workflow, List<StepContext> steps, ExecutionOptions options, RunHistory history) {
    this.workflow = workflow;
    this.steps = steps;
    this.options = options;
    this.history = history;
    JournalPlace place = options.journal();
    this.journal = place == null ? "" : place.path().toString();
    this.results = new ArrayList<>(Collections.nCopies(steps.size(), StepStatus.LEFT));
    Workflow recorded = history.workflow();
    if (options.start() != Start.RESTART) {
      requireSound(history);
    }
    if (options.start() == Start.RESUME && recorded == null) {
      throw nothingToResume(journal);
    } else if (recorded != null) {
      refuseSurvivors(recorded);
      if (options.start() == Start.RESUME) {
        requireSame(recorded);
        carryOver();
      } else if (options.start() == Start.FRESH && history.isUnfinished()) {
        throw new BadInput(
            ExecuteMessage.UNFINISHED
                .error(null, journal, history.settled(), Steps.count(recorded.steps().size()))
                .withHint("--resume goes on from there")
                .withHint(RESTART));
      }
    }
  }

  static void requireSound(RunHistory history) {
    Problem damage = history.damage();
    if (damage != null) {
      throw new BadInput(damage.withHint(RESTART));
    }
  }

  static BadInput nothingToResume(String journal) {
    return new BadInput(
        ExecuteMessage.NOTHING_TO_RESUME
            .error(null, journal)
            .withHint("--journal FILE names a journal that is elsewhere")
            .withHint("leave out --resume to start from the first step"));
  }

  List<StepContext> steps() {
    return steps;
  }

  List<StepStatus> results() {
    return results;
  }

  List<StepContext> left() {
    return steps.stream().filter(step -> !results.get(step.index()).isSettled()).toList();
  }

  /** Starts the journal anew, or adds the user's choice for the steps in doubt. */
  void writeTo(Journal opened, String source) throws IOException {
    if (!resumes()) {
      opened.begin(workflow, source);
    }
    for (StepContext step : doubtful) {
      opened.record(
          options.inDoubt() == InDoubt.SKIP ? Event.SKIPPED : Event.RETRY, step.index(), "");
    }
  }

  List<String> notices() {
    List<String> notices = new ArrayList<>();
    if (options.start() == Start.RESUME && history.torn()) {
      notices.add("The last line of the journal was cut short, and is passed over.");
    }
    if (resumes()) {
      notices.add("Resuming: " + history.settled() + " of " + Steps.count(steps.size()) + " done.");
      JournalPlace place = options.journal();
      if (place != null && !place.source().isEmpty() && history.source().isEmpty()) {
        notices.add(
            Printable.of(
                journal
                    + " does not say which file its run came from; it is taken to be "
                    + place.source()
                    + "."));
      }
    }
    String choice = options.inDoubt() == InDoubt.SKIP ? "Skipping" : "Retrying";
    doubtful.forEach(
        step -> notices.add(choice + " step " + step.label() + ", which was in doubt."));
    return notices;
  }

  private boolean resumes() {
    return options.start() == Start.RESUME;
  }

  private void refuseSurvivors(Workflow recorded) {
    boolean same = difference(recorded) == null;
    List<Problem> problems = new ArrayList<>();
    for (Map.Entry<Integer, RunHistory.Entry> step : history.latest().entrySet()) {
      RunHistory.Entry entry = step.getValue();
      if (entry.isSettled()) {
        continue;
      }
      int index = step.getKey();
      String label =
          same ? steps.get(index).label() : index + " " + Steps.call(recorded.steps().get(index));
      Optional<Long> script =
          entry.isInDoubt() ? Survivors.script(entry.attempt()) : Optional.empty();
      // A step that is skipped may well have started a server.
      boolean runsAgain = !resumes() || !entry.isInDoubt() || options.inDoubt() == InDoubt.RETRY;
      if (script.isPresent()) {
        problems.add(ExecuteMessage.STILL_RUNNING.error(null, label, script.get()));
      } else if (runsAgain) {
        Survivors.any(entry.attempt())
            .ifPresent(pid -> problems.add(ExecuteMessage.LEFT_A_PROCESS.error(null, label, pid)));
      }
    }
    refuse(
        problems,
        "wait for it, or end it; then use --resume, with --in-doubt retry or skip if asked");
  }

  private void carryOver() {
    for (Map.Entry<Integer, RunHistory.Entry> step : history.latest().entrySet()) {
      RunHistory.Entry entry = step.getValue();
      if (entry.isInDoubt()) {
        doubtful.add(steps.get(step.getKey()));
      }
      if (entry.event() == Event.DONE) {
        results.set(step.getKey(), StepStatus.DONE);
      } else if (entry.isSettled() || (entry.isInDoubt() && options.inDoubt() == InDoubt.SKIP)) {
        results.set(step.getKey(), StepStatus.SKIPPED);
      }
    }
    if (options.inDoubt() == InDoubt.ASK) {
      refuse(
          doubtful.stream().map(step -> ExecuteMessage.IN_DOUBT.error(null, step.label())).toList(),
          "look at the system, then add --in-doubt retry to run it again,"
              + " or --in-doubt skip to count it as done");
    }
  }

  private void requireSame(Workflow recorded) {
    String difference = difference(recorded);
    if (difference != null) {
      throw new BadInput(
          ExecuteMessage.CHANGED
              .error(null, journal, difference)
              .withHint("line 2 of the journal is the workflow that can be resumed")
              .withHint(RESTART));
    }
  }

  /** The first difference that a script or the order could show; null if there is none. */
  private @Nullable String difference(Workflow recorded) {
    if (recorded.steps().size() != steps.size()) {
      return "it had " + Steps.count(recorded.steps().size()) + ", and has " + steps.size();
    }
    for (StepContext now : steps) {
      Step then = recorded.steps().get(now.index());
      if (!then.path().equals(now.step().path())
          || !arguments(then).equals(arguments(now.step()))) {
        return "step "
            + now.id()
            + " was "
            + Steps.call(then)
            + ", and is "
            + Steps.call(now.step());
      } else if (!effects(then).equals(effects(now.step()))
          || !then.schemas().equals(now.step().schemas())) {
        return "step " + now.label() + " has other effects or schemas";
      } else if (!Steps.predecessors(recorded, now.index())
          .equals(Steps.predecessors(workflow, now.index()))) {
        return "step " + now.label() + " waits for other steps";
      }
    }
    return null;
  }

  private static String arguments(Step step) {
    return JsonValues.object(step.parameters());
  }

  private static String effects(Step step) {
    return JsonValues.object(new TreeMap<>(step.effect()));
  }

  private static void refuse(List<Problem> problems, String hint) {
    if (!problems.isEmpty()) {
      List<Problem> hinted = new ArrayList<>(problems);
      hinted.add(hinted.remove(hinted.size() - 1).withHint(hint));
      throw new BadInput(hinted);
    }
  }
}
